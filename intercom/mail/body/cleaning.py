"""The message, and only the message."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from intercom.mail.body import layout, quotes, signatures
from intercom.mail.body.boilerplate import without_boilerplate
from intercom.mail.body.lines import Line
from intercom.mail.settings import MailboxSettings


def clean(lines: Sequence[Line], subject: str, settings: MailboxSettings) -> str:
    """What the sender wrote, then what they forward, with a line break wherever a pause belongs."""
    sections = quotes.sections(lines, subject)
    return "\n".join(text for section in sections for text in _clean(section, settings))


def _clean(section: Sequence[Line], settings: MailboxSettings) -> Iterator[str]:
    paragraphs = list(layout.unwrapped(signatures.without_marked_signature(section)))
    own = without_boilerplate(paragraphs, settings.banners, settings.footers)
    plain = [
        replace(line, text=layout.without_link_clutter(line.text)) for line in own if line.text
    ]
    for line in signatures.without_signature(plain):
        if text := layout.without_bullet(line.text):
            yield text
