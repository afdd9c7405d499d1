"""Which of a sender's own messages a [cancel] means."""

from datetime import timedelta

from intercom.errors import IntercomError
from intercom.mail.announcement import Announcement
from intercom.mail.subject.prefixes import without_reply_marks
from intercom.mail.subject.tags import without_tags
from intercom.store.entry import Entry
from intercom.store.queue import Queue

_RECALLED_FOR = timedelta(days=1)


def meant_by(mail: Announcement, queue: Queue) -> Entry:
    """The one that it replies to or names, else the latest. Raises IntercomError if unclear."""
    sent = queue.sent_by(mail.sender, since=mail.arrived - _RECALLED_FOR)
    topic = _topic(mail.subject)
    named = [entry for entry in sent if entry.message_id and entry.message_id in mail.refers_to]
    named = named or [entry for entry in sent if topic and _topic(entry.subject) == topic]
    waiting = [entry for entry in named or sent if not entry.finished_at]
    if named and not waiting:
        raise IntercomError(f"It is too late to cancel: that message is already {named[-1].state}.")
    if not waiting:
        raise IntercomError("There is nothing to cancel: none of your messages is waiting.")
    if not named and (mail.refers_to or (topic and len(waiting) > 1)):
        subjects = "; ".join(repr(_topic(entry.subject)[:60]) for entry in waiting[-10:])
        raise IntercomError(
            "It is not clear which message to cancel. Send a new message with [cancel] and "
            f"the subject of one of these: {subjects}."
        )
    return waiting[-1]


def _topic(subject: str) -> str:
    return without_reply_marks(without_tags(subject)).casefold().strip(" .!")
