"""A day as a teacher would type it: `Friday`, `tomorrow`, `12 Jan`, `Tuesday 12 January 2027`."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, timedelta

DAY_NAMES = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_MONTH_NAMES = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)


def _shortenings(names: Iterable[str], first: int) -> dict[str, int]:
    return {name[:end]: at for at, name in enumerate(names, first) for end in range(3, 10)}


WEEKDAYS = _shortenings(DAY_NAMES, 0) | {"weds": 2}
_MONTHS = _shortenings(_MONTH_NAMES, 1)
_AHEAD = {"today": 0, "اليوم": 0, "آج": 0}
_AHEAD |= dict.fromkeys(("tomorrow", "tommorow", "tomorow", "tommorrow", "tmrw", "tmr"), 1)
_AHEAD |= dict.fromkeys(("غدا", "غدًا", "غداً", "کل"), 1)

_MONTH = rf"(?P<month>{'|'.join(_MONTHS)})\b\.?"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_YEAR = r"(?:,?[ -](?P<year>20\d\d)\b)?"
_DATES = (
    re.compile(r"\b(?P<year>\d{4})[-/](?P<month>\d\d?)[-/](?P<day>\d\d?)\b"),
    re.compile(rf"(?<![\w:.]){_DAY}(?: of |[ -]?){_MONTH}{_YEAR}"),
    re.compile(rf"\b{_MONTH} (?:the )?{_DAY}\b(?![:.]\d| ?[ap]\.?m){_YEAR}"),
)
_LEAP_YEAR = 2028


@dataclass(frozen=True)
class Day:
    """A weekday, a number of days ahead, or a date. The others may also name their weekday."""

    weekday: int | None = None
    """Monday is 0, as in `date.weekday`."""
    ahead: int | None = None
    month_and_day: tuple[int, int] | None = None
    year: int | None = None

    def __str__(self) -> str:
        words = [] if self.weekday is None else [DAY_NAMES[self.weekday][:3].title()]
        if self.ahead is not None:
            words.append("tomorrow" if self.ahead else "today")
        if self.month_and_day:
            month, day = self.month_and_day
            words += [str(day), _MONTH_NAMES[month - 1][:3].title(), str(self.year or "")]
        return " ".join(words).strip()

    @property
    def is_dated(self) -> bool:
        return self.ahead is not None or self.month_and_day is not None

    def on_or_after(self, today: date) -> date:
        """Its next date. Only one that has its year can be earlier than `today`."""
        if self.month_and_day:
            for year in [self.year] if self.year else range(today.year, today.year + 9):
                with suppress(ValueError):  # 29 February
                    if (found := date(year, *self.month_and_day)) >= today or self.year:
                        return found
        if self.ahead is None and self.weekday is not None:
            return today + timedelta(days=(self.weekday - today.weekday()) % 7)
        return today + timedelta(days=self.ahead or 0)


def parse_day(text: str) -> Day | None:
    """None unless the whole text is a day."""
    day, rest = take_day(text) or (Day(), "")
    return day if day != Day() and not rest else None


def take_day(text: str) -> tuple[Day, str] | None:
    """The day in a text, and its other words. None if it names two, or one that does not exist."""
    text, day = " ".join(text.lower().split()), Day()
    if found := next(filter(None, (pattern.search(text) for pattern in _DATES)), None):
        month = _MONTHS.get(found["month"]) or int(found["month"])
        year = int(found["year"]) if found["year"] else None
        try:
            date(_LEAP_YEAR if year is None else year, month, int(found["day"]))
        except ValueError:
            return None
        day = Day(month_and_day=(month, int(found["day"])), year=year)
        text = f"{text[: found.start()]} {text[found.end() :]}"
    words = re.sub(r"(?<=[a-z]{3})\.|,|@|\b(at|on|the|this)\b", " ", text).split()
    weekdays = [WEEKDAYS[word] for word in words if word in WEEKDAYS]
    ahead = [_AHEAD[word] for word in words if word in _AHEAD]
    if len(weekdays) > 1 or len(ahead) + bool(found) > 1:
        return None
    day = replace(day, weekday=next(iter(weekdays), None), ahead=next(iter(ahead), None))
    return day, " ".join(word for word in words if word not in WEEKDAYS and word not in _AHEAD)
