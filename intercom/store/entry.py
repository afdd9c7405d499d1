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
    """What a message asks for. Only an announcement takes a turn in the queue."""

    ANNOUNCEMENT = "announcement"
    PREVIEW = "preview"
    CANCEL = "cancel"
    ENROL = "enrol"
    ALERT = "alert"  # or the all-clear


class Hold(StrEnum):
    """Why a message waits for an administrator. Releasing it lifts that cause and no other."""

    PROFANITY = "profanity"
    PRIVATE = "private"  # it may hold text that was not meant for the room
    RESCUED = "rescued"  # from a damaged queue, and it may have played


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
    hold: Hold | None = None
    released: bool = False  # an administrator has asked for it now, so no lesson holds it
    excused_at: datetime | None = None  # nor do the quiet hours or the exam of this moment
    approved: bool = False  # an administrator has seen its profanity
    enrolled: bool = False  # it became its sender's voice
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

    @property
    def outcome(self) -> str:
        """Its state, for a person. `state` has no word for an enrolment that worked."""
        return "enrolled" if self.enrolled else self.state.value
