"""Messages that recur, and dated ones that must not fall on a holiday.

A recurring message stays `held` under one number. As each of its times comes, one transaction
queues a copy and notes that time as done, so no restart plays it twice. At its last time the
message itself is played, and so ends as any other does.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from typing import Any, Self

from intercom.errors import IntercomError
from intercom.mail.subject.options import TIMING, Options
from intercom.mail.subject.recurrence import End, Every
from intercom.schedule.periods import DAY
from intercom.schedule.timetable import JUST_MISSED, Timetable, date_meant
from intercom.store.entry import Entry, State, Told
from intercom.store.queue import Queue

# Keys of a message's `options`.
SERIES, OCCURRENCE_OF, DATED = "series", "occurrence_of", "dated"
OF_ITS_TIMING = (*TIMING, SERIES, OCCURRENCE_OF, DATED)

_USUAL_DAYS = 90
_MOST_DAYS = 366
_LONGEST_HOLIDAY_DAYS = 120


@dataclass(frozen=True)
class Series:
    weekdays: tuple[int, ...]  # none means each school day
    at: time
    after: datetime  # the times up to this one are done with
    last: date

    @classmethod
    def of(cls, entry: Entry) -> Self:
        stored: Any = entry.options[SERIES]
        after, last = datetime.fromisoformat(stored["after"]), date.fromisoformat(stored["last"])
        return cls(tuple(stored["weekdays"]), time.fromisoformat(stored["at"]), after, last)

    def as_json(self) -> dict[str, object]:
        moments: dict[str, date | time] = {"at": self.at, "after": self.after, "last": self.last}
        return {"weekdays": list(self.weekdays)} | {n: it.isoformat() for n, it in moments.items()}

    def times(self, timetable: Timetable) -> Iterator[datetime]:
        """Those still to come, without any in a holiday."""
        first = timetable.date_of(self.after)
        for day in (first + DAY * ahead for ahead in range((self.last - first).days + 1)):
            if day.weekday() in self.weekdays if self.weekdays else timetable.is_school_day(day):
                moment = timetable.moment(day, self.at)
                if moment > self.after and not timetable.is_holiday(moment):
                    yield moment


def timed(entry: Entry, options: Options, timetable: Timetable) -> Entry:
    """A new message with the times that its tags ask for. Raises IntercomError to refuse it."""
    sent = entry.received_at
    if options.every:
        series = _series(options.every, sent, timetable)
        if not (first := next(series.times(timetable), None)):
            raise IntercomError(
                f"It would never play: [every {options.every}] has no time outside a holiday by "
                f"{_written(series.last)}. Give a later end, as in [until 26 Mar]."
            )
        return replace(entry, play_at=first, options={**entry.options, SERIES: series.as_json()})
    if not options.at:
        return entry
    asked = timetable.next_time(options.at, sent)
    if options.at.day.is_dated and timetable.date_of(asked) > timetable.date_of(sent):
        entry = replace(entry, options={**entry.options, DATED: asked.isoformat()})
    return replace(entry, play_at=asked)


def times_of(entry: Entry, timetable: Timetable) -> list[datetime]:
    """When a waiting message is expected to play."""
    if SERIES in entry.options and entry.due_at:
        return list(Series.of(entry).times(timetable))
    return [entry.due_at] if entry.due_at else []


def without_timing(options: Mapping[str, object]) -> dict[str, object]:
    return {name: it for name, it in options.items() if name not in OF_ITS_TIMING}


def _series(every: Every, sent: datetime, timetable: Timetable) -> Series:
    assert every.at is not None  # the tags are refused without it
    today = timetable.date_of(sent)
    first = date_meant(every.start, today) if every.start else today
    after = max(sent - JUST_MISSED, timetable.moment(first, time())) - timedelta(seconds=1)
    series = Series(tuple(sorted(every.weekdays)), every.at, after, first + DAY * _MOST_DAYS)
    end = every.end or End()
    if end.day:
        return replace(series, last=date_meant(end.day, today if end.day.is_dated else first))
    # From its first time, so that one sent on the last day of a term is for the next term.
    first = timetable.date_of(next(series.times(timetable), after))
    if not end.days:
        return replace(series, last=timetable.end_of_term(first) or first + DAY * (_USUAL_DAYS - 1))
    if end.days > _MOST_DAYS:
        raise IntercomError("A message can recur for a year at most. Give an earlier end.")
    return replace(series, last=first + DAY * (end.days - 1))


def _written(day: date) -> str:
    return f"{day:%a} {day.day} {day:%b %Y}"


class Recurrences:
    """The planner calls this in its transaction, before it reviews the other messages."""

    def __init__(self, queue: Queue, timetable: Timetable) -> None:
        self._queue = queue
        self._timetable = timetable

    def advance(self, now: datetime, trusted: bool) -> list[Entry]:
        """Queue what has fallen due, if the clock is `trusted`. Returns what changed."""
        changed: list[Entry | None] = []
        for entry in self._queue.waiting():
            if OCCURRENCE_OF in entry.options:
                changed.append(self._follow_its_series(entry))
            elif entry.state is State.HELD and entry.due_at is None:
                continue  # only an administrator can let it go
            elif SERIES in entry.options:
                changed += self._advance(entry, now, trusted)
            elif DATED in entry.options:
                changed.append(self._keep_out_of_holidays(entry, now))
        return [entry for entry in changed if entry]

    def _advance(self, entry: Entry, now: datetime, trusted: bool) -> Iterator[Entry | None]:
        series, due, coming = Series.of(entry), None, None
        for moment in series.times(self._timetable):
            if moment > now or not trusted:
                coming = moment
                break
            due = moment  # of several that were missed, only the latest can still matter
        if entry.play_at is None and not due:  # an administrator has released it
            yield from self._drop_overtaken(entry)
            yield self._queue_copy(entry, now, released=True, excused_at=now)
        if due:
            yield from self._drop_overtaken(entry)
            series = replace(series, after=due)
        if due and not coming:
            options = {name: it for name, it in entry.options.items() if name != SERIES}
            yield self._queue.move(entry, State.QUEUED, options=options, play_at=due, due_at=due)
            return
        if due:
            yield self._queue_copy(entry, due, play_at=due)
        yield self._hold(entry, series, coming)

    def _hold(self, entry: Entry, series: Series, coming: datetime | None) -> Entry | None:
        if not coming:
            return self._queue.move(entry, State.CANCELLED, "Its remaining days are holidays.")
        if (entry.state, entry.play_at, entry.due_at) == (State.HELD, coming, coming):
            return None
        days = Every(frozenset(series.weekdays), series.at)
        reason = (
            f"It plays every {days} until {_written(series.last)}, except in holidays. "
            "To stop it, send [cancel] with its subject."
        )
        options = {**entry.options, SERIES: series.as_json()}
        return self._queue.move(
            entry,
            State.HELD,
            reason,
            options=options,
            play_at=coming,
            due_at=coming,
            excused_at=None,
        )

    def _queue_copy(self, entry: Entry, moment: datetime, **changes: Any) -> Entry | None:
        whole = self._queue.get(entry.id) or entry
        options = without_timing(entry.options) | {OCCURRENCE_OF: entry.id}
        fresh = {"state": State.QUEUED, "reason": "", "released": False, "excused_at": None}
        fresh |= {"play_at": None, "due_at": moment, "told": Told.WAITING, "options": options}
        copy = replace(whole, **fresh | changes)  # type: ignore[arg-type]
        return self._queue.add(copy, f"occurrence\0{entry.id}\0{moment.timestamp()}")

    def _drop_overtaken(self, series: Entry) -> Iterator[Entry | None]:
        """After a week of exams, a daily notice is read once and not five times."""
        for entry in self._queue.waiting():
            if _is_occurrence(entry, series):
                yield self._queue.move(entry, State.EXPIRED, "Its next time came before it played.")

    def _follow_its_series(self, entry: Entry) -> Entry | None:
        series = self._queue.get(int(str(entry.options[OCCURRENCE_OF])))
        if series and series.state is State.CANCELLED and _is_occurrence(entry, series):
            return self._queue.move(entry, State.CANCELLED, series.reason, answerable=False)
        return None

    def _keep_out_of_holidays(self, entry: Entry, now: datetime) -> Entry | None:
        """It moves to the same time on the next school day, and back if the holiday is lifted."""
        if entry.play_at is None or (entry.state is State.QUEUED and entry.due_at):
            return None  # released, or its time has come
        timetable = self._timetable
        moment = asked = datetime.fromisoformat(str(entry.options[DATED]))
        if timetable.is_holiday(moment):
            local = moment.astimezone(timetable.zone)
            days = Series((), local.time(), moment, local.date() + DAY * _LONGEST_HOLIDAY_DAYS)
            moment = next(days.times(timetable), moment)
        if moment == entry.play_at or moment < min(now, entry.play_at):
            return None
        cause = "Its day is a holiday, so it" if moment != asked else "It"
        reason = f"{cause} waits until {timetable.say_when(moment, entry.received_at)}."
        changes = {"play_at": moment, "due_at": moment, "told": Told.NOTHING}  # a new receipt
        return self._queue.move(entry, State.HELD, reason, **changes)


def _is_occurrence(entry: Entry, series: Entry) -> bool:
    """Not by number alone, since the rescue of a damaged queue gives new ones."""
    same_mail = (entry.sender, entry.received_at) == (series.sender, series.received_at)
    return same_mail and entry.options.get(OCCURRENCE_OF) == series.id
