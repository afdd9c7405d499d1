"""Holidays and exams, from an iCalendar file."""

import re
import threading
import warnings
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from pathlib import Path
from typing import Any

from intercom.errors import IntercomError
from intercom.files import decode_text

_EXAM = re.compile(r"\bexam(s|inations?)?\b|امتحان|اختبار", re.IGNORECASE)
_HOLIDAY = re.compile(r"\bholidays?\b", re.IGNORECASE)
_TIMING = ("DTSTART", "DTEND", "DURATION", "RRULE", "RDATE", "EXDATE", "RECURRENCE-ID")
_TOO_OFTEN = ("SECONDLY", "MINUTELY", "HOURLY")
_FOLD = re.compile(rb"\r?\n[ \t]")
_REMEDY = "Correct it, or export the calendar again as an .ics file."


@dataclass(frozen=True)
class Event:
    start: datetime  # in UTC, as is the end
    end: datetime
    title: str
    exam: bool  # otherwise a holiday


class Calendar:
    """A file, followed as it is replaced. A broken version leaves the last good one in use."""

    def __init__(self, path: Path, zone: tzinfo, words: Sequence[str] = ()) -> None:
        self.fault = ""
        self._path = path
        self._zone = zone
        self._words = [word.casefold() for word in words]
        self._stamp: object = "never read"
        self._query: Any = None
        self._lock = threading.Lock()
        self.refresh()

    def refresh(self) -> bool:
        """Read the file if it has changed, and say whether it had."""
        stamp = None
        with suppress(OSError):
            status = self._path.stat()
            stamp = status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
        if stamp == self._stamp:
            return False
        self._stamp = stamp
        try:
            self._query, self.fault = _load(self._path), ""
        except IntercomError as error:
            self.fault = str(error)
        return True

    def between(self, start: datetime, end: datetime) -> list[Event]:
        """The events that overlap a stretch of time."""
        if self._query is None:
            return []
        margin = timedelta(days=1)  # the library cannot know which zone a bare date is in
        try:
            with self._lock:
                found = self._query.between(start - margin, end + margin)
            events = [self._event(each) for each in found if self._counts(each)]
        except Exception as error:  # repeats are only worked out now, and raise many kinds
            self.fault = f"{self._path}: an event cannot be placed ({error}). {_REMEDY}"
            return []
        return [each for each in events if max(start, each.start) < min(end, each.end)]

    def _counts(self, event: Any) -> bool:
        if str(event.get("STATUS", "")).strip().upper() == "CANCELLED":
            return False
        return not self._words or any(word in _labels(event).casefold() for word in self._words)

    def _event(self, event: Any) -> Event:
        start, end = self._local(event["DTSTART"].dt), self._local(event["DTEND"].dt)
        labels = _labels(event)
        # Outlook can write a whole day as midnight to midnight.
        holiday = start.time() == end.time() == time() or _HOLIDAY.search(labels)
        exam = bool(_EXAM.search(labels)) or not holiday
        return Event(start.astimezone(UTC), end.astimezone(UTC), _title(event), exam)

    def _local(self, moment: date) -> datetime:
        if not isinstance(moment, datetime):
            return datetime.combine(moment, time(), self._zone)
        return moment.astimezone(self._zone) if moment.tzinfo else moment.replace(tzinfo=self._zone)


def _title(event: Any) -> str:
    return " ".join(str(event.get("SUMMARY", "")).split())[:80]


def _labels(event: Any) -> str:
    return " ".join([str(event.get("SUMMARY", "")), *map(str, event.categories)])


def _load(path: Path) -> Any:
    # Imported here, so that a school with no calendar does not pay for them.
    import icalendar
    import recurring_ical_events

    text = _text(path)
    try:
        with warnings.catch_warnings(action="ignore"):
            first, *others = icalendar.Calendar.from_ical(text.encode(), multiple=True)
        for other in others:  # two exports, joined into one file
            first.subcomponents += other.subcomponents
        for event in first.walk("VEVENT"):
            if fault := _fault_in(event):
                raise IntercomError(f"{path}: the event {_title(event)!r} {fault}. {_REMEDY}")
        return recurring_ical_events.of(first)
    except IntercomError:
        raise
    except Exception as error:  # the libraries raise many kinds for a malformed file
        cause = " ".join(str(error).split())[:200]
        raise IntercomError(f"{path}: cannot be understood ({cause}). {_REMEDY}") from error


def _text(path: Path) -> str:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise IntercomError(
            f"{path}: cannot be read ({error.strerror}). Check timetable.calendar_file."
        ) from error
    if b"\0" not in data:  # a long line may be folded within a character (RFC 5545, 3.1)
        data = _FOLD.sub(b"", data)
    text = decode_text(data, str(path))
    unfolded = re.sub(r"\n[ \t]", "", text.strip("\x1a \t\n"))
    text = "\n".join(line.rstrip() for line in unfolded.split("\n"))
    if not re.fullmatch(r"BEGIN:VCALENDAR\n.*END:VCALENDAR", text, re.DOTALL | re.IGNORECASE):
        raise IntercomError(f"{path}: this is not a whole calendar. {_REMEDY}")
    return text


def _fault_in(event: Any) -> str:
    """What the libraries would pass over, leaving an exam unprotected."""
    for name, _ in event.errors:
        if name is None or name.upper() in _TIMING:
            return f"has a {name or 'line'} that cannot be read"
    if "DTSTART" not in event:
        return "has no start"
    start = event["DTSTART"]
    if "TZID" in start.params and isinstance(start.dt, datetime) and not start.dt.tzinfo:
        return f"is in the unknown time zone {start.params['TZID']!r}"
    rules = event.get("RRULE", [])
    for rule in rules if isinstance(rules, list) else [rules]:
        if not rule.get("FREQ") or rule["FREQ"][0] in _TOO_OFTEN:
            return "must repeat daily or less often"
    return ""
