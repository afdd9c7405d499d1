"""Fetches the subscribed calendar, on a thread of its own so that a slow server delays nothing."""

from intercom.schedule.calendar import Calendar
from intercom.service.context import Context
from intercom.worker import Worker

_FIRST_RETRY_S = 15.0  # the network may come up after the daemon does
_LOOK_EVERY_S = 15.0


class Subscriber(Worker):
    def __init__(self, context: Context, calendar: Calendar) -> None:
        super().__init__("Calendar", context.clock, patience_s=15 * 60)
        section = context.config.timetable.calendar
        assert section  # only it can be subscribed to
        self._calendar = calendar
        self._ca_file = context.config.mailbox.ca_file
        self._every_s = 60 * section.refresh_minutes
        self._again_s = _FIRST_RETRY_S
        self._fetch_at = context.clock.monotonic()

    def step(self) -> float:
        if self._clock.monotonic() >= self._fetch_at:
            if self._calendar.fetch(self._ca_file):
                wait_s, self._again_s = self._every_s, _FIRST_RETRY_S
                self._calendar.keep_copy()
            else:
                wait_s, self._again_s = self._again_s, min(2 * self._again_s, self._every_s)
            self._fetch_at = self._clock.monotonic() + wait_s
        return _LOOK_EVERY_S
