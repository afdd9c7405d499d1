"""The mute switch, which survives a restart and ends by itself."""

import json
import threading
from contextlib import suppress
from datetime import datetime, timedelta

from intercom.clock import Clock
from intercom.store.queue import MUTE_NOTE, Queue

_JITTER = timedelta(seconds=1)  # between readings of the two clocks


class Mute:
    """Switching waits for no disk, and works on a full one. `sync` then makes it last.

    It is timed by the monotonic clock, so setting the date neither ends nor prolongs it.
    """

    def __init__(self, queue: Queue, clock: Clock) -> None:
        self._queue = queue
        self._clock = clock
        self._ends_s = 0.0
        self._until: datetime | None = None
        self._stored = self._wanted = ""
        self._switching = threading.Lock()
        self._syncing = threading.Lock()
        self.sync()

    @property
    def active(self) -> bool:
        return self._clock.monotonic() < self._ends_s

    @property
    def until(self) -> datetime | None:
        """The same at each asking, unless the mute or the date has been set meanwhile."""
        if (left_s := self._ends_s - self._clock.monotonic()) <= 0:
            return None
        until = self._clock.now() + timedelta(seconds=left_s)
        if not self._until or abs(until - self._until) > _JITTER:
            self._until = until
        return self._until

    def set(self, minutes: float) -> None:
        """Mute for this long. Zero ends it."""
        until = self._clock.now().timestamp() + 60 * minutes
        with self._switching:
            self._ends_s = self._clock.monotonic() + 60 * minutes
            self._wanted = json.dumps({"until": until, "minutes": minutes}) if minutes else ""

    def sync(self) -> None:
        """Store a change made here, or else take up one that another process has stored."""
        with self._syncing:
            with self._switching:
                if not self.active:  # or a clock that is behind at the next boot would revive it
                    self._wanted = ""
                wanted = self._wanted
            if wanted != self._stored:
                self._queue.set_note(MUTE_NOTE, wanted)
                self._stored = wanted
            elif (found := self._queue.note(MUTE_NOTE) or "") != wanted:
                with self._switching:
                    if self._wanted == wanted:
                        self._wanted = found
                        self._ends_s = self._clock.monotonic() + self._left_s(found)
                self._stored = found

    def _left_s(self, note: str) -> float:
        with suppress(ValueError):
            stored = json.loads(note)
            left_s = stored["until"] - self._clock.now().timestamp()
            return float(min(left_s, 60 * stored["minutes"]))
        return 0
