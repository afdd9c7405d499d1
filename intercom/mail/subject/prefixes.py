"""The RE: and FW: that mail programs put before a subject."""

import re

_REPLY = frozenset({"re", "aw", "sv", "antw", "رد", "جواب"})
_FORWARD = frozenset({"fw", "fwd", "wg", "tr", "rv", "enc", "إعادة توجيه", "اعادة توجيه"})


def subject_mark(subject: str) -> str:
    """'forward', 'reply' or '', from the first of a subject's prefixes, tags aside."""
    prefix, colon, _ = re.sub(r"\[[^\[\]]*\]", "", subject).partition(":")
    mark = prefix.strip().lower() if colon else ""
    return "forward" if mark in _FORWARD else "reply" if mark in _REPLY else ""


def without_reply_marks(subject: str) -> str:
    """'RE: Fwd: Lunch' -> 'Lunch'."""
    pieces = subject.split(":")
    while len(pieces) > 1 and pieces[0].strip().lower() in _REPLY | _FORWARD:
        del pieces[0]
    return ":".join(pieces).strip()
