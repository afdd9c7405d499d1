"""A message as the queue holds it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from intercom.omission import Omission


class State(StrEnum):
    QUEUED = "queued"
    HELD = "held"
    SPEAKING = "speaking"
    SPOKEN = "spoken"
    REFUSED = "refused"
    EXPIRED = "expired"
    CANCELLED = "cancelled"
    FAILED = "failed"


class Kind(StrEnum):
    """What a message asks for. Only an announcement is ever played."""

    ANNOUNCEMENT = "announcement"
    PREVIEW = "preview"
    CANCEL = "cancel"
    ENROL = "enrol"


class Told(StrEnum):
    """The last thing that a receipt has said about a message."""

    NOTHING = "nothing"
    WAITING = "waiting"
    OUTCOME = "outcome"


URGENT = 1
"""The priority that interrupts, and that nothing holds."""


@dataclass(frozen=True, kw_only=True)
class Entry:
    """One message and what became of it."""

    id: int = 0  # given by the queue, rising, and never used twice
    kind: Kind = Kind.ANNOUNCEMENT
    sender: str
    subject: str
    text: str  # as received
    script: str = ""  # the part that is to be read out
    omitted: tuple[Omission, ...] = ()  # and the parts that are not
    message_id: str = ""
    received_at: datetime  # by the mail server's clock
    play_at: datetime | None = None  # the time that its sender asked for
    due_at: datetime | None = None  # when its hold ends or ended; None waits for an administrator
    priority: int = 0  # higher plays first
    zones: tuple[str, ...] = ()  # none means everywhere
    options: Mapping[str, object] = field(default_factory=dict)  # anything that JSON can hold
    attachment: Mapping[str, object] = field(default_factory=dict)  # where a recording is
    state: State = State.QUEUED
    reason: str = ""
    released: bool = False  # an administrator has let it through, so it is not held again
    cut_offs: int = 0  # how often a crash or a fault has ended it early
    spoken: str = ""  # the words that were heard
    censored: tuple[str, ...] = ()  # and those that were not
    outputs: Mapping[str, str] = field(default_factory=dict)  # each one's "played", or its fault
    answerable: bool = False  # its sender is vouched for, listed, and gets receipts
    told: Told = Told.NOTHING
    finished_at: datetime | None = None

    @property
    def urgent(self) -> bool:
        return self.priority >= URGENT
