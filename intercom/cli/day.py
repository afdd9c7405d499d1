"""`intercom day`: show or choose the kind of day."""

import difflib
from datetime import UTC, date, datetime
from pathlib import Path

import click

from intercom.cli._config import config_option
from intercom.cli._state import require_state_dir
from intercom.errors import IntercomError
from intercom.mail.subject.days import parse_day
from intercom.mail.subject.urgency import folded
from intercom.schedule.settings import HOLIDAY, USUAL
from intercom.schedule.timetable import date_meant
from intercom.service import control
from intercom.service.config import load_config
from intercom.service.logs import printable


@click.command()
@config_option
@click.argument("words", nargs=-1, metavar="[KIND]")
@click.option("--date", "when", metavar="DAY", help="Another day: tomorrow, Friday, 2027-01-12.")
@click.option("--clear", is_flag=True, help="Leave the day to the timetable and calendar again.")
def command(
    config_file: Path | None, words: tuple[str, ...], when: str | None, clear: bool
) -> None:
    """Show today's kind and bells, or make it another kind: a half day, usual or holiday."""
    if words and clear:
        raise IntercomError("Give a kind of day or --clear, but not both.")
    config = load_config(config_file)
    timetable = config.open_timetable()
    today = timetable.date_of(datetime.now(UTC))
    day, kinds = _date(when, today), [*config.timetable.kinds, USUAL, HOLIDAY]
    if words or clear:
        name = None if clear else _kind(" ".join(words), kinds)
        require_state_dir(config)
        assert timetable.choices
        timetable.choices.choose(day, name, today)
        control.ask(config.state_dir, {"do": "look"})
    plan = timetable.plan(day)
    bells = ", ".join(timetable.say_when(bell, bell) for bell in timetable.bells(day))
    click.echo(printable(f"{day:%A} {day.day} {day:%B %Y}: {plan}."))
    click.echo(f"Bells: {bells or 'none'}.")
    if not (words or clear):
        click.echo(printable(f"Kinds of day: {', '.join(kinds)}."))
    if trouble := timetable.fault or timetable.warning:
        click.echo(f"intercom: warning: {printable(trouble)}", err=True)


def _date(text: str | None, today: date) -> date:
    if text is None:
        return today
    if not (day := parse_day(text)):
        raise IntercomError(f"{text[:60]!r} is not a day. Write tomorrow, Friday or 2027-01-12.")
    return date_meant(day, today)


def _kind(typed: str, kinds: list[str]) -> str:
    known = {"normal": USUAL} | {folded(name).replace(" ", ""): name for name in kinds}
    if (key := folded(typed).replace(" ", "")) in known:
        return known[key]
    close = difflib.get_close_matches(key, known, n=1)
    guess = f" Did you mean {known[close[0]]!r}?" if close else ""
    raise IntercomError(
        printable(f"There is no kind of day called {typed[:60]!r}.{guess} Use: {', '.join(kinds)}.")
    )
