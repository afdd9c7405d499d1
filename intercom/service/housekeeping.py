"""Keeps the history, the outbox and the memory within bounds, and follows the calendar's file."""

import logging
from contextlib import suppress
from datetime import timedelta

from intercom.service import memory
from intercom.service.context import Context
from intercom.service.inspection import sound_faults
from intercom.worker import Worker

log = logging.getLogger(__name__)

_PRUNE_EVERY_S = 60
_HISTORY_BYTES = 50_000_000  # for each final state
_RECEIPTS_WAIT = timedelta(days=3)
_LOOK_EVERY_S = 2.0


class Housekeeper(Worker):
    def __init__(self, context: Context) -> None:
        super().__init__("Housekeeper", context.clock)
        self._context = context
        self._prune_at = context.clock.monotonic()
        self._logged: list[str] = []
        self._trimmed_at: object = None

    def step(self) -> float:
        context = self._context
        context.timetable.refresh()
        for calendar in context.timetable.calendars:
            calendar.keep_copy()
        if self._clock.synchronised():  # so that a restart during an outage still believes it
            with suppress(OSError):
                context.clock_check.vouch()
        faults = [context.timetable.fault, context.timetable.warning, context.clock_check.doubt]
        faults += sound_faults(context.config)  # which also has each ready before it is due
        for fault in set(faults) - {"", *self._logged}:
            log.warning("%s", fault)
        self._logged = faults
        if self._clock.monotonic() >= self._prune_at:
            self._prune_at = self._clock.monotonic() + _PRUNE_EVERY_S
            self._prune()
        if (revision := context.queue.revision()) != self._trimmed_at:  # there has been work
            self._trimmed_at = revision
            memory.trim()
        return _LOOK_EVERY_S

    def _prune(self) -> None:
        context = self._context
        context.queue.prune(context.config.limits.history_messages, _HISTORY_BYTES)
        if dropped := context.queue.outbox.prune(self._clock.now() - _RECEIPTS_WAIT):
            log.warning("Gave up on %d receipts that could not be sent.", dropped)
