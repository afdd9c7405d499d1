"""Which of a sender's own messages a [cancel] means."""

from datetime import timedelta

from intercom.errors import IntercomError
from intercom.mail.announcement import Announcement
from intercom.mail.subject.prefixes import without_reply_marks
from intercom.mail.subject.tags import split_opening, without_tags
from intercom.mail.subject.urgency import folded
from intercom.schedule.recurring import OCCURRENCE_OF
from intercom.store.entry import Entry
from intercom.store.queue import Queue

_RECALLED_FOR = timedelta(days=1)


def meant_by(mail: Announcement, queue: Queue) -> Entry:
    """The one that it replies to or names; if it does neither, the latest.

    Raises IntercomError when that is unclear, or nothing matches.
    """
    sent = queue.sent_by(mail.sender, since=mail.arrived - _RECALLED_FOR)
    sent = [entry for entry in sent if OCCURRENCE_OF not in entry.options]  # they go with theirs
    waiting = _unfinished(sent)
    tags, text = split_opening(mail.body)
    # A body is a name if the tag stands in it. Otherwise it may be no more than "Sorry".
    topic = _topic(mail.subject) or (_topic(text) if tags else "")
    named = _replied_to(mail, sent) or _called(topic or _topic(text), sent)
    if named and not _unfinished(named):
        raise IntercomError(f"It is too late to cancel: that message is already {named[-1].state}.")
    if not waiting:
        raise IntercomError("There is nothing to cancel: none of your messages is waiting.")
    if named or not (topic or mail.refers_to):
        return _unfinished(named or sent)[-1]
    partly = [entry for entry in sent if topic and {*topic.split()} <= {*_name(entry).split()}]
    if len({*map(_name, partly)}) == 1 and _unfinished(partly) and not mail.refers_to:
        return _unfinished(partly)[-1]
    subjects = "; ".join(repr(_title(entry)[:60]) for entry in waiting[-10:])
    raise IntercomError(
        "Nothing was cancelled, because it is not clear which message you mean. Send a new "
        f"message with [cancel] and the subject of one of these: {subjects}."
    )


def _unfinished(entries: list[Entry]) -> list[Entry]:
    return [entry for entry in entries if not entry.finished_at]


def _replied_to(mail: Announcement, sent: list[Entry]) -> list[Entry]:
    """The nearest in its thread."""
    by_id = {entry.message_id: entry for entry in sent}
    return [by_id[each] for each in mail.refers_to if each in by_id][:1]


def _called(topic: str, sent: list[Entry]) -> list[Entry]:
    return [entry for entry in sent if topic and _name(entry) == topic]


def _title(entry: Entry) -> str:
    return without_reply_marks(without_tags(entry.subject)) or entry.script


def _name(entry: Entry) -> str:
    return folded(_title(entry))


def _topic(subject: str) -> str:
    return folded(without_reply_marks(without_tags(subject)))
