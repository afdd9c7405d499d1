"""The `Mailbox` interface that IMAP and a folder both implement."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, Protocol, TypeAlias

from intercom.mail.announcement import Announcement, Attachment, Refusal

PATIENCE_S = 30 * 60
"""How long a message that cannot be fetched is tried again, unless the caller says."""

Position: TypeAlias = str
"""How far a mailbox has been read. Opaque, versioned text: store it and hand it back."""

Step: TypeAlias = tuple[Announcement | Refusal | None, Position]
"""A message and the position after it. With None, only the position has moved."""


@dataclass(frozen=True)
class Status:
    """How a mailbox is doing, in words for a screen. It never holds a secret."""

    state: Literal["connecting", "ready", "trouble", "stopped"]
    summary: str
    remedy: str = ""

    def __str__(self) -> str:
        return f"{self.summary} {self.remedy}".strip()


class Mailbox(Protocol):
    """A source of mail. It stores no mail, and changes or deletes no message."""

    def watch(self, position: Position | None) -> Iterator[Step]:
        """Yield each message after `position`, waiting for more until `stop` is called.

        Store a step's message and position together before asking for the next. None means the
        first start: what is in the mailbox already, even in a folder, is never announced, and
        the first steps mark where new mail begins. A message may come twice, with the same key.
        MailError is never raised: it shows in `status`, and the mailbox keeps trying.
        """

    def stop(self) -> None:
        """End `watch` promptly and for good. Any thread may call this."""

    @property
    def status(self) -> Status:
        """Any thread may read this. Mail that arrives once it has been `ready` is not backlog."""

    @property
    def heartbeat(self) -> float:
        """`time.monotonic()` when `watch` last made progress, which includes waiting to retry.

        It is normally under two seconds old, and a few times `timeout_s` when a server hangs.
        """

    def fetch(self, attachment: Attachment, max_bytes: int) -> bytes:
        """An attachment's content, from any thread. IntercomError if it is gone or too large."""
