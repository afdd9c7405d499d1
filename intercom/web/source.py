"""What the page needs from the daemon."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import tzinfo
from pathlib import Path

from intercom.clock import Clock
from intercom.voice.profiles.library import VoiceLibrary
from intercom.voice.profiles.profile import Profile


@dataclass(frozen=True)
class Check:
    """How one part is doing. Its name is also a Prometheus label, so it should not change."""

    name: str  # "Mailbox", "Disk", "Output library"
    ok: bool
    detail: str = ""  # if not ok, the cause and the remedy


@dataclass(frozen=True)
class Health:
    """The daemon at one moment. Any check that fails makes /health answer 503."""

    checks: tuple[Check, ...]
    warnings: tuple[str, ...] = ()  # worth mending, but announcements still play
    muted: bool = False
    note: str = ""  # "Quiet until 13:00"

    @property
    def failures(self) -> list[Check]:
        return [check for check in self.checks if not check.ok]


@dataclass(frozen=True, kw_only=True)
class Source:
    """The callables run on the server's threads, and must not wait for a device."""

    health: Callable[[], Health]
    screen_png: Callable[[], bytes]  # empty if there is no picture
    sample_wav: Callable[[Profile], bytes]  # see `intercom.web.sample`
    voices: VoiceLibrary  # its faults are shown without being among the warnings
    # The queue is read through a second connection, so a search never delays an announcement.
    state_dir: Path
    clock: Clock
    time_zone: tzinfo | None = None  # None is the system's
