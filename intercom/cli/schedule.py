"""`intercom schedule`: the day ahead."""

from collections.abc import Iterator
from datetime import UTC, date, datetime
from pathlib import Path

import click

from intercom.cli._config import config_option
from intercom.cli._state import has_run, open_queue
from intercom.errors import IntercomError
from intercom.schedule.periods import DAY
from intercom.schedule.timetable import Period, SpanKind, Timetable
from intercom.service.config import load_config
from intercom.service.logs import printable, shortened
from intercom.store.entry import Entry

_MEANINGS = {
    SpanKind.BELL: "bell",
    SpanKind.LESSON: "lesson: routine messages wait",
    SpanKind.QUIET: "quiet hours: only urgent messages play",
    SpanKind.EXAM: "exam: no bells, and only urgent messages play",
    SpanKind.HOLIDAY: "holiday: no bells or lessons",
}


@click.command()
@config_option
@click.option(
    "--date",
    "first",
    type=click.DateTime(["%Y-%m-%d"]),
    metavar="YYYY-MM-DD",
    help="Begin with this day instead of today.",
)
@click.option("--days", type=click.IntRange(1, 366), default=1, metavar="N", help="Show N days.")
def command(config_file: Path | None, first: datetime | None, days: int) -> None:
    """Show the bells, lessons, quiet hours, exams and timed messages of the day."""
    config = load_config(config_file)
    timetable, waiting = config.open_timetable(), []
    if first and not 1970 < first.year < 3000:
        raise IntercomError(f"{first.year} is too far away. Give a date in this century.")
    if has_run(config):
        with open_queue(config) as queue:
            waiting = queue.waiting()
    start = first.date() if first else timetable.date_of(datetime.now(UTC))
    lines = [
        line for ahead in range(days) for line in _day(timetable, start + DAY * ahead, waiting)
    ]
    if timetable.fault:
        raise IntercomError(printable(timetable.fault))
    for line in lines:
        click.echo(printable(line))


def _day(timetable: Timetable, day: date, waiting: list[Entry]) -> Iterator[str]:
    zone = getattr(timetable.zone, "key", None) or "the system's time zone"
    yield f"{day:%A} {day.day} {day:%B %Y} ({zone})"
    rows = [(each.start, _hours(timetable, day, each), _what(each)) for each in timetable.day(day)]
    for entry in waiting:
        if entry.due_at and timetable.date_of(entry.due_at) == day:
            what = f"message {entry.id} from {entry.sender}: {shortened(entry.subject, 60)}"
            rows.append((entry.due_at, timetable.say_when(entry.due_at, entry.due_at), what))
    for _, hours, what in sorted(rows):
        yield f"  {hours:<12} {what}"
    if not rows:
        yield "  Nothing is scheduled."


def _hours(timetable: Timetable, day: date, period: Period) -> str:
    """The part of it that falls on this day."""
    start, end = (each.astimezone(timetable.zone) for each in (period.start, period.end))
    if period.part is SpanKind.BELL:
        return f"{start:%H:%M}"
    opens = f"{start:%H:%M}" if start.date() == day else "00:00"
    return f"{opens}-{end:%H:%M}" if end.date() == day else f"{opens}-24:00"


def _what(period: Period) -> str:
    return _MEANINGS[period.part] + (f" ({period.title})" if period.title else "")
