"""A body as a teacher sends it, and what is made of it."""

from datetime import UTC, datetime

from intercom.mail.parse import read_message
from intercom.mail.settings import MailboxSettings

NOTICE = "The library closes at noon."
JO = "Jo Park <jpark@school.example>"
OUTLOOK = (
    "From: Sam Lee <sam@school.example>\nSent: Monday, May 4, 2026 9:15 AM\n"
    "To: Staff <staff@school.example>; Office\n<office@school.example>\nSubject: {}\n\n"
)


def read(text, subject="Notice", *, sender=JO, subtype="plain", headers="", **settings):
    head = f"From: {sender}\nSubject: {subject}\n{headers}Content-Type: text/{subtype}"
    raw = f"{head}; charset=utf-8\n\n{text}".encode(errors="replace")
    return read_message(raw, MailboxSettings(**settings), datetime.now(UTC))


def spoken(text, subject="Notice", **changes):
    """The script of a message that is not held."""
    mail = read(text, subject, **changes)
    assert not mail.held
    return mail.script
