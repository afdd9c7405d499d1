"""A time of day, with or without a weekday, as a teacher would type it."""

import re
from dataclasses import dataclass
from datetime import time

_DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_WEEKDAYS = {day[:end]: number for number, day in enumerate(_DAYS) for end in range(3, 10)}
_WEEKDAYS["weds"] = 2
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
    weekday: int | None = None
    """Monday is 0, as in `date.weekday`."""

    def __str__(self) -> str:
        day = "" if self.weekday is None else f"{_DAYS[self.weekday][:3].title()} "
        return f"{day}{self.time:%H:%M}"


def parse_when(text: str) -> When | None:
    """'10:30', '2pm', 'Fri 08:00', '8.15 a.m. on Friday'. None for anything else."""
    words = re.sub(r"(?<=[a-z]{3})\.|,|\b(at|on)\b", " ", text.lower()).split()
    days = [_WEEKDAYS[word] for word in words if word in _WEEKDAYS]
    clock = _clock(" ".join(word for word in words if word not in _WEEKDAYS))
    if clock is None or len(days) > 1:
        return None
    return When(clock, days[0] if days else None)


def _clock(text: str) -> time | None:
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
