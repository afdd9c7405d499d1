"""The mute switches of the school and of each output, which survive a restart and end in time."""

import json
import threading
from collections.abc import Collection
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any

from intercom.clock import Clock
from intercom.schedule.timetable import Timetable
from intercom.store.queue import MUTE_NOTE, Queue

_JITTER = timedelta(seconds=1)  # between readings of the two clocks
_SCHOOL = ""  # in place of an output's name


class Mute:
    """Switching waits for no disk, and works on a full one. `sync` then makes it last.

    It is timed by the monotonic clock, so setting the date neither ends nor prolongs it.
    """

    def __init__(self, queue: Queue, clock: Clock) -> None:
        self._queue = queue
        self._clock = clock
        self._ends_s: dict[str, float] = {}  # replaced, never changed
        self._until: dict[str, datetime] = {}
        self._stored: dict[str, Any] = {}
        self._wanted: dict[str, Any] = {}
        self._switching = threading.Lock()
        self._syncing = threading.Lock()
        self.sync()

    @property
    def active(self) -> bool:
        """Whether the whole school is muted."""
        return self._left_s(_SCHOOL) > 0

    @property
    def until(self) -> datetime | None:
        return self.until_on(_SCHOOL)

    @property
    def outputs(self) -> frozenset[str]:
        """Those that are muted on their own."""
        return frozenset(name for name in self._ends_s if name and self._left_s(name) > 0)

    def until_on(self, output: str) -> datetime | None:
        """The same at each asking, unless the mute or the date has been set meanwhile."""
        if (left_s := self._left_s(output)) <= 0:
            return None
        until = self._clock.now() + timedelta(seconds=left_s)
        if output not in self._until or abs(until - self._until[output]) > _JITTER:
            self._until[output] = until
        return self._until[output]

    def set(self, minutes: float, outputs: Collection[str] = ()) -> None:
        """Mute these outputs, or else the school, for this long. Zero ends it.

        Ending the school's leaves a room's own in force.
        """
        names = outputs or [_SCHOOL]
        note = {"until": self._clock.now().timestamp() + 60 * minutes, "minutes": minutes}
        with self._switching:
            ends_s = self._clock.monotonic() + 60 * minutes
            self._ends_s = self._ends_s | dict.fromkeys(names, ends_s)
            self._wanted = self._wanted | dict.fromkeys(names, note)

    def sync(self) -> None:
        """Store a change made here, or else take up one that another process has stored."""
        with self._syncing:
            with self._switching:
                # One that has ended is dropped, or a clock that boots behind would revive it.
                wanted = {name: it for name, it in self._wanted.items() if self._left_s(name) > 0}
                self._wanted = wanted
            if wanted != self._stored:
                self._queue.set_note(MUTE_NOTE, _as_note(wanted))
                self._stored = wanted
            elif (found := _from_note(self._queue.note(MUTE_NOTE) or "")) != wanted:
                with self._switching:
                    if self._wanted is wanted:
                        self._wanted = found
                        self._ends_s = {name: self._end_s(it) for name, it in found.items()}
                self._stored = found

    def _left_s(self, name: str) -> float:
        return self._ends_s.get(name, 0) - self._clock.monotonic()

    def _end_s(self, stored: Any) -> float:
        left_s = stored["until"] - self._clock.now().timestamp()
        return self._clock.monotonic() + float(min(left_s, 60 * stored["minutes"]))


def mutes_in_words(mute: Mute, timetable: Timetable, now: datetime) -> dict[str, str]:
    """When the mute of each output that has its own will end."""
    ends = ((name, mute.until_on(name)) for name in sorted(mute.outputs))
    return {name: timetable.say_when(until, now) for name, until in ends if until}


def _as_note(mutes: dict[str, Any]) -> str:
    outputs = {name: it for name, it in mutes.items() if name}
    note = mutes.get(_SCHOOL, {}) | ({"outputs": outputs} if outputs else {})
    return json.dumps(note) if note else ""


def _from_note(note: str) -> dict[str, Any]:
    with suppress(ValueError):
        school = json.loads(note)
        return dict(school.pop("outputs", {})) | ({_SCHOOL: school} if school else {})
    return {}
