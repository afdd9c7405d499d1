"""A time of day, with or without a day, as a teacher would type it."""

import re
from dataclasses import dataclass, field
from datetime import time

from intercom.mail.subject.days import Day, take_day

_NAMED = {"noon": 12, "midday": 12, "12 noon": 12, "12noon": 12, "midnight": 0, "12 midnight": 0}
_CLOCK = re.compile(
    r"(?P<hour>\d\d?)(?:(?: ?[:.h] ?| )?(?P<minute>[0-5]\d)(?::00)?)? ?(?:o['’ ]?clock)? ?"
    r"(?:(?P<half>[ap])\.? ?m?\.?|(?P<hours>h|hrs?|hours))?"
)
# Nobody means an announcement for two in the morning.
_AFTERNOON = range(1, 7)


@dataclass(frozen=True)
class When:
    """A time on the school's wall clock. Which date it falls on is for the scheduler to say."""

    time: time
    day: Day = field(default_factory=Day)

    def __str__(self) -> str:
        return f"{self.day} {self.time:%H:%M}".lstrip()


def parse_when(text: str) -> When | None:
    """'2pm', 'Fri 08:00', '8.15 a.m. tomorrow', '12 Jan 09:00'. None for anything else."""
    day, rest = take_day(text) or (Day(), "")
    clock = parse_clock(rest)
    return None if clock is None else When(clock, day)


def parse_clock(text: str) -> time | None:
    if text in _NAMED:
        return time(_NAMED[text])
    found = _CLOCK.fullmatch(text)
    if not found:
        return None
    hour, half = int(found["hour"]), found["half"]
    if hour > 23 or (half == "a" and hour > 12) or (half == "p" and hour == 0):
        return None
    if half:
        hour = hour % 12 + (12 if half == "p" else 0)
    elif hour in _AFTERNOON and len(found["hour"]) == 1 and not found["hours"]:
        hour += 12
    return time(hour, int(found["minute"] or 0))
