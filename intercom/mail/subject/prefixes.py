"""The RE: and FW: that mail programs put before a subject."""

import re

from intercom.mail.subject.urgency import is_alarm

_BRACKETS = re.compile(r"[\[［][^\[\]［］]*[\]］]|\([^()]*\)")
_REPLY = frozenset(
    {"re", "aw", "sv", "antw", "odp", "ynt", "vá", "отв", "ответ", "回复", "رد", "جواب"}
)
_FORWARD = frozenset(
    {"fw", "fwd", "wg", "tr", "rv", "enc", "vb", "vl", "doorst", "videresend", "redir.", "i̇lt"}
    | {"пересл", "转发", "إعادة توجيه", "اعادة توجيه"}
)


def subject_mark(subject: str) -> str:
    """'forward', 'reply' or '', from the first of a subject's prefixes, tags aside."""
    return _first_mark(subject)[0]


def split_at_mark(subject: str) -> tuple[str, str]:
    """What the sender put before RE: or FW:, and what came along from the earlier message."""
    at = _first_mark(subject)[1]
    return subject[:at], subject[at:]


def _first_mark(subject: str) -> tuple[str, int]:
    bare = _BRACKETS.sub(lambda found: " " * len(found[0]), subject)
    for prefix in re.finditer(r"([^:]*)(:|$)", bare):
        word = prefix[1].strip().lower()
        if prefix[2] and word in _FORWARD | _REPLY:
            return "forward" if word in _FORWARD else "reply", prefix.end()
        if word and not is_alarm(word):
            break
    return "", len(subject)


def without_reply_marks(subject: str) -> str:
    """'RE: Fwd: Lunch' -> 'Lunch'."""
    pieces = subject.split(":")
    while len(pieces) > 1 and pieces[0].strip().lower() in _REPLY | _FORWARD:
        del pieces[0]
    return ":".join(pieces).strip()
