"""The queue, clock, settings and devices that the daemon's workers share."""

from dataclasses import dataclass
from pathlib import Path

from intercom.audio.rooms import Rooms
from intercom.clock import Clock, ClockCheck
from intercom.mail.mailbox import Mailbox
from intercom.panel.panel import Panel
from intercom.schedule.mute import Mute
from intercom.schedule.planner import Planner
from intercom.schedule.timetable import Timetable
from intercom.service.alerts.state import AlertState
from intercom.service.config import Config
from intercom.service.narrator import Narrator
from intercom.store.queue import Queue
from intercom.voice.profiles.library import VoiceLibrary


@dataclass(frozen=True, kw_only=True)
class Context:
    config: Config
    config_file: Path | None
    clock: Clock
    clock_check: ClockCheck
    mailbox: Mailbox
    queue: Queue
    timetable: Timetable
    mute: Mute
    alerts: AlertState
    planner: Planner
    voices: VoiceLibrary
    narrator: Narrator
    rooms: Rooms
    panel: Panel
