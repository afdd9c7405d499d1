"""The data and callbacks that the daemon gives the status page."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import tzinfo
from pathlib import Path

from intercom.clock import Clock
from intercom.health import Health
from intercom.schedule.timetable import Timetable
from intercom.voice.profiles.library import VoiceLibrary
from intercom.voice.profiles.profile import Profile


@dataclass(frozen=True, kw_only=True)
class Source:
    """The callables run on the server's threads, and must not wait for a device."""

    health: Callable[[], Health]
    screen_png: Callable[[], bytes]  # empty if there is no picture
    sample_wav: Callable[[Profile], bytes]  # see `intercom.web.sample`
    voices: VoiceLibrary
    # The queue is read through a second connection, so a search never delays an announcement.
    state_dir: Path
    clock: Clock
    time_zone: tzinfo | None = None  # None is the system's
    timetable: Timetable | None = None
