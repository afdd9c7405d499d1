"""Text that was in a message and is not spoken, with the reason."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

_MOST_CHARACTERS = 20_000
_MOST_OMISSIONS = 200


class Reason(StrEnum):
    """The values are stored, printed as JSON and shown to teachers. Add to them; change none."""

    SIGNATURE = "signature"
    BELOW_SIGNATURE = "below the signature"
    FOOTER = "school footer"
    BANNER = "mail system's banner"
    DISCLAIMER = "disclaimer"
    HEADERS = "mail headers"
    EARLIER = "earlier message"
    DECORATION = "picture or divider"
    HIDDEN = "hidden or struck out"
    OFFICE = "addressed to the office"
    COURTESY = "only a greeting or thanks"
    END = "after [end]"
    ASIDE = "marked as not for reading"
    PERSONAL = "note to one person"
    LANGUAGE = "a language that cannot be spoken"


_ROUTINE = (Reason.SIGNATURE, Reason.FOOTER, Reason.BANNER, Reason.DECORATION)
_EXPECTED = (
    *_ROUTINE,
    *(Reason.DISCLAIMER, Reason.HIDDEN, Reason.HEADERS, Reason.EARLIER),
    *(Reason.OFFICE, Reason.COURTESY, Reason.END, Reason.ASIDE),
)


@dataclass(frozen=True)
class Omission:
    text: str
    reason: str

    @property
    def routine(self) -> bool:
        """Whether it comes with every message, so that the page and receipts do not list it."""
        return self.reason in _ROUTINE

    @property
    def expected(self) -> bool:
        """Whether its sender cannot have meant it to be heard. Any other counts as a problem."""
        return self.reason in _EXPECTED


def abridged(omitted: Iterable[Omission]) -> tuple[Omission, ...]:
    """Small enough to store with each message. The longest texts are cut, and end in '…'."""
    kept = list(omitted)[:_MOST_OMISSIONS]
    room, longest = _MOST_CHARACTERS, _MOST_CHARACTERS
    for left, size in zip(range(len(kept), 0, -1), sorted(len(o.text) for o in kept), strict=True):
        if size * left > room:
            longest = room // left
            break
        room -= size
    return tuple(
        each if len(each.text) <= longest else Omission(f"{each.text[: longest - 1]}…", each.reason)
        for each in kept
    )
