"""Reads what follows "every" in a tag: `Monday at 09:00`, `day at 8:45 until 26 March`."""

import re
from dataclasses import dataclass
from datetime import time

from intercom.mail.subject.days import DAY_NAMES, WEEKDAYS, Day, parse_day
from intercom.mail.subject.times import parse_clock

_CLAUSE = re.compile(r"\b(until|till|til|for|from|starting(?: from)?)\b")
_SCHOOL_DAYS = re.compile(r"\b(?:(?:school |week ?)?day|(?:school |weekday )?morning)s?\b")
_DAY_WORD = re.compile(rf"\b({'|'.join(WEEKDAYS)})(?:s|'s)?\b\.?")
_THROUGH = re.compile(r" ?(?:[-–—]|to|through|thru) ?")
_JOINERS = re.compile(r"[,&/+@]|\b(?:and|at|on|week|morning|afternoon)\b")
_END_OF_TERM = re.compile(r"(the )?(end of (the |this )?term|term ends)")
_LENGTH = re.compile(r"(\d{1,3}|[a-z]+) ?(day|week)s?")
_NUMBERS = ("a", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_OTHER_OPENINGS = {"each": "", "daily": "day", "everyday": "day", "weekdays": "day", "weekly": ""}
_OTHER_OPENINGS |= {f"{name}s": name for name in DAY_NAMES}


@dataclass(frozen=True)
class End:
    """A last day, or a length. With neither, it is the end of term."""

    day: Day | None = None
    days: int | None = None

    def __str__(self) -> str:
        return str(self.day or "the end of term")


@dataclass(frozen=True)
class Every:
    weekdays: frozenset[int]
    """Monday is 0. None at all means each school day."""
    at: time | None = None
    start: Day | None = None
    end: End | None = None

    def __str__(self) -> str:
        names = ", ".join(DAY_NAMES[day].title() for day in sorted(self.weekdays))
        words = [names or "school day"]
        if self.at is not None:
            words.append(f"at {self.at:%H:%M}")
        if self.start:
            words.append(f"from {self.start}")
        if self.end:
            words.append(f"for {self.end.days} days" if self.end.days else f"until {self.end}")
        return " ".join(words)


def with_every(text: str) -> str:
    """'daily at 9' -> 'every day at 9'. 'Daily bulletin', which names no time, stays as it is."""
    word, _, rest = text.partition(" ")
    if word in _OTHER_OPENINGS:
        meant = f"{_OTHER_OPENINGS[word]} {rest}".strip()
        if (found := parse_every(meant)) and (found.at is not None or word == "each"):
            return f"every {meant}"
    return text


def parse_every(text: str) -> Every | None:
    """None for anything else. The time may be missing, since another tag can give it."""
    head, *clauses = _CLAUSE.split(text.lower())
    start = end = None
    for word, rest in zip(clauses[::2], clauses[1::2], strict=True):
        rest, _, late_time = rest.strip(" ,").partition(" at ")
        head += f" {late_time}"
        if word.startswith(("from", "starting")):
            if start or not (start := parse_day(rest)):
                return None
        elif end or not (end := _length(rest) if word == "for" else parse_end(rest)):
            return None
    if re.match(r"\d+ ?[a-z]{3}", head):  # "every 2 days" gives no time
        return None
    weekdays, rest = _take_weekdays(head)
    if not weekdays:
        rest, school_days = _SCHOOL_DAYS.subn(" ", rest)
        if not school_days:
            return None
    if re.search(r"\d\W*(?:[,&/+]|and)\W*\d", rest):  # "9 and 10" is not 09:10
        return None
    rest = " ".join(_JOINERS.sub(" ", rest).split())
    at = parse_clock(rest)
    return None if rest and at is None else Every(weekdays, at, start, end)


def parse_end(text: str) -> End | None:
    """'26 March', 'Friday' or 'the end of term'."""
    if _END_OF_TERM.fullmatch(text):
        return End()
    day = parse_day(text)
    return End(day) if day else None


def _length(text: str) -> End | None:
    if not (found := _LENGTH.fullmatch(text)):
        return None
    number = found[1]
    count = (
        max(1, _NUMBERS.index(number)) if number in _NUMBERS else number.isdecimal() and int(number)
    )
    return End(days=count * (7 if found[2] == "week" else 1)) if count else None


def _take_weekdays(text: str) -> tuple[frozenset[int], str]:
    """'mon-wed, fri at 9' -> {0, 1, 2, 4}, and the other words."""
    rest, *pieces = _DAY_WORD.split(text)
    days: set[int] = set()
    first = None
    for name, after in zip(pieces[::2], pieces[1::2], strict=True):
        last = WEEKDAYS[name]
        first = last if first is None else first
        days |= {(first + step) % 7 for step in range((last - first) % 7 + 1)}
        if not _THROUGH.fullmatch(after):
            first, rest = None, f"{rest} {after}"
    return frozenset(days), rest
