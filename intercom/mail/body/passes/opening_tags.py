"""Sets aside the [urgent] or "URGENT:" that opens a body, so that no later pass can lose it."""

import re

from intercom.mail.body.evidence import Evidence
from intercom.mail.body.lines import Line
from intercom.mail.subject.tags import split_opening, without_tags
from intercom.mail.subject.urgency import is_alarm

SET_ASIDE = "set aside"
"""In place of a reason for omitting it. Such a line goes back at the head of the body."""

_FIRST_WORDS = re.compile(r"\W{0,9}\w[\w ]{0,40}([^\w ]+(?= |$)|$)")


def set_opening_tags_aside(lines: list[Line], _: Evidence) -> list[Line]:
    if not lines:
        return lines
    opening = split_opening(lines[0].text)[0]
    if without_tags(opening) == opening.strip():
        words = _FIRST_WORDS.match(lines[0].text)
        opening = words[0] if words and is_alarm(words[0]) else ""
    tags, rest = lines[0].cut(len(opening))
    return [tags.omit(SET_ASIDE), rest, *lines[1:]]
