"""The school's days: when bells ring, and when messages wait.

Wall-clock times become UTC as soon as they have a date. Python compares two times of one zone by
their wall clocks, which is wrong across a change of daylight saving.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from enum import StrEnum
from functools import lru_cache

from intercom.mail.subject.times import When
from intercom.schedule.calendar import Calendar
from intercom.schedule.periods import DAY, Slot
from intercom.schedule.settings import TimetableSettings

_EVERY_DAY = frozenset(range(7))
_JUST_MISSED = timedelta(minutes=5)  # mail is slow: [at 10:30] that arrives at 10:32 means today
_HORIZON = timedelta(days=14)


class SpanKind(StrEnum):
    BELL = "bell"
    LESSON = "lesson"
    QUIET = "quiet"
    EXAM = "exam"
    HOLIDAY = "holiday"


_SILENT = (SpanKind.QUIET, SpanKind.EXAM)


@dataclass(frozen=True, order=True)
class Period:
    start: datetime
    end: datetime  # the first moment after it; a bell's is its start
    part: SpanKind
    title: str = ""
    outputs: tuple[str, ...] = ()  # of an exam that leaves the rest of the school alone

    def covers(self, moment: datetime) -> bool:
        return self.start <= moment < self.end


class Timetable:
    """Any thread may use it."""

    def __init__(self, settings: TimetableSettings, zone: tzinfo) -> None:
        self.zone = zone
        self._settings = settings
        path = settings.calendar_file
        self._calendar = Calendar(path, zone, settings.calendar_words) if path else None
        self.day = lru_cache(maxsize=32)(self._day)

    @property
    def fault(self) -> str:
        return self._calendar.fault if self._calendar else ""

    def refresh(self) -> None:
        """Follow a change to the calendar's file."""
        if self._calendar and self._calendar.refresh():
            self.day.cache_clear()

    def date_of(self, moment: datetime) -> date:
        return moment.astimezone(self.zone).date()

    def say_when(self, moment: datetime, now: datetime) -> str:
        """`10:30`, or `Fri 15 Jan 08:00` on another day."""
        local = moment.astimezone(self.zone)
        day = "" if local.date() == self.date_of(now) else f"{local:%a} {local.day} {local:%b} "
        return f"{day}{local:%H:%M}"

    def last_bell(self, now: datetime) -> datetime | None:
        """Today's latest bell that is not in the future."""
        bells = (each.start for each in self.day(self.date_of(now)) if each.part is SpanKind.BELL)
        return max((bell for bell in bells if bell <= now), default=None)

    def wait_at(
        self, moment: datetime, routine: bool = True, excused: datetime | None = None
    ) -> Period | None:
        """What keeps a message from playing, lasting until it may.

        Lessons keep only a `routine` one. Periods that cover the moment `excused` do not count.
        """
        parts = (*_SILENT, SpanKind.LESSON) if routine else _SILENT
        first, end = None, moment
        while end - moment < _HORIZON:
            day = self.day(self.date_of(end))
            covering = [each for each in day if each.part in parts and each.covers(end)]
            covering = [each for each in covering if not (excused and each.covers(excused))]
            if not covering:
                break
            longest = max(covering, key=lambda each: each.end)
            first, end = first or longest, longest.end
        return first and Period(first.start, end, first.part, first.title)

    def next_time(self, when: When, sent: datetime) -> datetime:
        """The moment that an [at] tag means. With no weekday: today, or the next school day."""
        today = self.date_of(sent)
        offset = timedelta(hours=when.time.hour, minutes=when.time.minute)
        days = [today + DAY * ahead for ahead in range(8)]
        days = [day for day in days if self._at(day, offset) >= sent - _JUST_MISSED]
        if when.weekday is not None:
            return self._at(next(day for day in days if day.weekday() == when.weekday), offset)
        suitable = (day for day in days if day == today or self._is_school_day(day))
        return self._at(next(suitable, days[0]), offset)

    def _is_school_day(self, day: date) -> bool:
        """Without bells or lessons, nothing says that any day is not one."""
        if not (self._settings.bells or self._settings.lessons):
            return True
        return any(each.part in (SpanKind.BELL, SpanKind.LESSON) for each in self.day(day))

    def _day(self, day: date) -> tuple[Period, ...]:
        """Everything that touches a day, in order, without the bells that will not ring."""
        settings = self._settings
        midnight = self._at(day, timedelta())
        events = self._calendar.between(midnight, self._at(day, DAY)) if self._calendar else []
        special = [
            Period(
                each.start, each.end, SpanKind.EXAM if each.exam else SpanKind.HOLIDAY, each.title
            )
            for each in events
        ]
        holidays = [each for each in special if each.part is SpanKind.HOLIDAY]
        lessons = [
            lesson
            for lesson in self._periods(SpanKind.LESSON, settings.lessons, day)
            if not any(holiday.covers(lesson.start) for holiday in holidays)
        ]
        for begun in (day - DAY, day):
            quiet = self._periods(SpanKind.QUIET, settings.quiet_hours, begun)
            special += [each for each in quiet if each.end > midnight]
        bells = [
            bell
            for bell in self._periods(SpanKind.BELL, settings.bells, day)
            if not any(each.covers(bell.start) for each in special)
        ]
        return tuple(sorted({*special, *lessons, *bells}))

    def _periods(self, part: SpanKind, slots: tuple[Slot, ...], day: date) -> Iterator[Period]:
        usual = _EVERY_DAY if part is SpanKind.QUIET else self._settings.days
        for slot in slots:
            if day.weekday() in (slot.days or usual):
                yield Period(self._at(day, slot.start), self._at(day, slot.end), part)

    def _at(self, day: date, offset: timedelta) -> datetime:
        """A time that the clocks skip falls an hour later; one that they repeat, the first time."""
        return (datetime.combine(day, time(), self.zone) + offset).astimezone(UTC)
