"""Whether a bell should be ringing, where, and with what sound."""

import threading
from contextlib import suppress
from datetime import datetime, timedelta

from intercom.audio.own_tones import own_bell
from intercom.audio.speaker import Samples
from intercom.schedule.timetable import Timetable
from intercom.service.context import Context
from intercom.store.database import StorageError

_NOTE = "last_bell"
_LATEST = timedelta(seconds=10)


def sound_of(bell: datetime, timetable: Timetable) -> Samples:
    settings = timetable.settings
    kind = settings.kinds.get(timetable.plan(timetable.date_of(bell)).kind)
    return own_bell((kind and kind.bell_sound) or settings.bell_sound).samples


class Bells:
    """A bell rings once, on time, or not at all. Any thread may use it."""

    def __init__(self, context: Context) -> None:
        self.outputs = context.config.outputs_of(context.config.timetable.bell_zones)
        self._context = context
        self._rung = context.queue.note(_NOTE)
        self._lock = threading.Lock()

    def due(self) -> datetime | None:
        context = self._context
        now = context.clock.now()
        bell = context.timetable.last_bell(now)
        if not bell or now - bell > _LATEST or bell.isoformat() == self._rung:
            return None
        return None if context.mute.active or context.clock_check.doubt else bell

    def take(self) -> datetime | None:
        """The bell that is due, which the caller must now ring."""
        with self._lock:
            if not (bell := self.due()):
                return None
            self._rung = bell.isoformat()
        with suppress(StorageError):  # a full disk must not stop the bell
            self._context.queue.set_note(_NOTE, bell.isoformat())
        return bell
