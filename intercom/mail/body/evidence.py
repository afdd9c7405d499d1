"""What is known about a body apart from its lines, which the passes use as evidence."""

from dataclasses import dataclass, field

from intercom.mail.body.writer import Writer


@dataclass(frozen=True)
class Ending:
    """How an earlier message began and ended, as checksums from which no text can be read."""

    sender: str
    opening: frozenset[int]
    """The words of its first real line."""
    closing: frozenset[int]
    """Its last lines."""


@dataclass(frozen=True, kw_only=True)
class Evidence:
    writer: Writer = field(default_factory=Writer)
    subject: str = ""
    threaded: bool = False
    """It has In-Reply-To or References, as every reply and some forwards do."""
    recipients: str = ""
    """Its To and Cc headers."""
    banners: tuple[str, ...] = ()
    footers: tuple[str, ...] = ()
    """The school's own patterns, as are `banners`."""
    endings: tuple[Ending, ...] = ()
    forwarder: Writer | None = None
    """Who sent it on, if this is the text of a forwarded message."""
