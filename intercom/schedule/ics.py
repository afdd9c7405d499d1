"""Reads iCalendar files as calendar programs really write them."""

import re
import threading
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from typing import Any

from intercom.errors import IntercomError
from intercom.files import decode_text

_DAY = timedelta(days=1)
_TIMING = ("DTSTART", "DTEND", "DURATION", "RRULE", "RDATE", "EXDATE", "RECURRENCE-ID")
_TOO_OFTEN = ("SECONDLY", "MINUTELY", "HOURLY")
_FOLD = re.compile(rb"\r?\n[ \t]")
_EMPTY_RULE = re.compile(r"^(RRULE|EXRULE|RDATE|EXDATE)(;[^:\n]*)?:\n", re.MULTILINE | re.I)
_UNUSED = re.compile(
    r"^(DESCRIPTION|X-ALT-DESC|ATTENDEE|ORGANIZER|ATTACH|URL|DTSTAMP|CREATED|LAST-MODIFIED|CLASS"
    r"|TRANSP|PRIORITY|X-MICROSOFT-(?!CDO-ALLDAYEVENT)[\w-]+)[;:].*\n",
    re.MULTILINE | re.IGNORECASE,
)
_REMEDY = "Correct it, or export the calendar again as an .ics file."


@dataclass(frozen=True)
class Labels:
    title: str
    categories: tuple[str, ...] = ()

    def __str__(self) -> str:
        return " ".join([self.title, *self.categories])


@dataclass(frozen=True)
class Event:
    start: datetime  # in UTC, as is the end
    end: datetime
    labels: Labels
    whole_days: bool
    location: str

    @property
    def title(self) -> str:
        return self.labels.title[:80]


class Events:
    """A calendar's `essentials`, without its cancelled events. It raises only IntercomError.

    An event whose labels are not `wanted` may be left out. So is a faulty one, unless it is wanted
    and the reading is `strict`.
    """

    def __init__(
        self,
        text: str,
        source: str,
        zone: tzinfo,
        wanted: Callable[[Labels], bool] = lambda _: True,
        strict: bool = True,
    ) -> None:
        self._strict = strict
        self._source = source
        self._zone = zone
        self._lock = threading.Lock()
        try:
            self._load(text, wanted)
        except IntercomError:
            raise
        except Exception as error:  # the libraries raise many kinds for a malformed file
            cause = " ".join(str(error).split())[:200]
            raise IntercomError(f"{source}: cannot be understood ({cause}). {_REMEDY}") from error

    def between(self, start: datetime, end: datetime) -> list[Event]:
        """The occurrences that begin in a stretch of time or overlap it."""
        try:
            with self._lock:  # with a margin: the library cannot know which zone a bare date is in
                found = self._query.between(start - _DAY, end + _DAY)
            events = [self._event(each) for each in found if not _is_cancelled(each)]
        except Exception as error:  # repeats are only worked out now, and raise many kinds
            raise IntercomError(
                f"{self._source}: an event cannot be placed ({error}). {_REMEDY}"
            ) from error
        return [it for it in events if it.start < end and (it.end > start or it.start >= start)]

    def as_written(self) -> list[Event]:
        """Each event once, whatever its date and however often it repeats."""
        return [self._event(each) for each in self._written if not _is_cancelled(each)]

    def _load(self, text: str, wanted: Callable[[Labels], bool]) -> None:
        # Imported here, so that a school with no calendar does not pay for them.
        import icalendar
        import recurring_ical_events

        with warnings.catch_warnings(action="ignore"):
            whole, *others = icalendar.Calendar.from_ical(text.encode(), multiple=True)
        for other in others:  # two exports, joined into one file
            whole.subcomponents += other.subcomponents
        self._written = self._sound(whole.walk("VEVENT"), wanted)
        whole.subcomponents = [*whole.walk("VTIMEZONE"), *self._written]
        self._query = recurring_ical_events.of(whole)

    def _sound(self, events: list[Any], wanted: Callable[[Labels], bool]) -> list[Any]:
        # One occurrence of a series may be renamed, so a series is kept whole or not at all.
        series = {str(event.get("UID")) for event in events if wanted(_labels(event))}
        kept = []
        for event in events:
            if fault := _fault_in(event):
                if self._strict and wanted(labels := _labels(event)):
                    raise IntercomError(
                        f"{self._source}: the event {labels.title[:80]!r} {fault}. {_REMEDY}"
                    )
            elif str(event.get("UID")) in series:
                kept.append(_mended(event))
        return kept

    def _event(self, event: Any) -> Event:
        start, end = event["DTSTART"].dt, event["DTEND"].dt if "DTEND" in event else event.end
        start, end = self._local(start), self._local(end)
        # Outlook can write a whole day as midnight to midnight.
        whole_days = start.time() == end.time() == time()
        location = " ".join(str(event.get("LOCATION", "")).split())
        return Event(
            start.astimezone(UTC), end.astimezone(UTC), _labels(event), whole_days, location
        )

    def _local(self, moment: date) -> datetime:
        if not isinstance(moment, datetime):
            return datetime.combine(moment, time(), self._zone)
        return moment.astimezone(self._zone) if moment.tzinfo else moment.replace(tzinfo=self._zone)


def _is_cancelled(event: Any) -> bool:
    return str(event.get("STATUS", "")).strip().upper() == "CANCELLED"


def _labels(event: Any) -> Labels:
    title = " ".join(str(event.get("SUMMARY", "")).split())
    return Labels(title, tuple(map(str, event.categories)))


def essentials(data: bytes, source: str) -> str:
    """A calendar's text without the lines that say nothing of what an event is, or when.

    They are most of its size, may be private, and can differ at every fetch.
    """
    if b"\0" not in data:  # a long line may be folded within a character (RFC 5545, 3.1)
        data = _FOLD.sub(b"", data)
    unfolded = re.sub(r"\n[ \t]", "", decode_text(data, source).strip("\x1a \t\n"))
    text = "\n".join(line.rstrip() for line in unfolded.split("\n"))
    if not re.fullmatch(r"BEGIN:VCALENDAR\n.*END:VCALENDAR", text, re.DOTALL | re.IGNORECASE):
        raise IntercomError(f"{source}: this is not a whole calendar. {_REMEDY}")
    return _UNUSED.sub("", _EMPTY_RULE.sub("", text))


def _mended(event: Any) -> Any:
    """An all-day event that ends on its start date lasts that day, as one with no end does."""
    start = event["DTSTART"].dt
    flagged = str(event.get("X-MICROSOFT-CDO-ALLDAYEVENT", "")).upper() == "TRUE"
    if flagged or not isinstance(start, datetime):
        end = event["DTEND"].dt if "DTEND" in event else event.end
        if end == start:
            event.pop("DURATION", None)
            event.pop("DTEND", None)
            event.add("DTEND", start + _DAY)
    return event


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
