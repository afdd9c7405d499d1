"""`intercom queue`: see and change what is waiting."""

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path

import click
from click.core import ParameterSource

from intercom.cli._config import config_option
from intercom.cli._listing import print_as_json, print_for_reading
from intercom.cli._state import has_run, load_despite_faults, mute_note, open_queue
from intercom.errors import IntercomError
from intercom.schedule.recurring import without_timing
from intercom.service import control
from intercom.service.config import Config
from intercom.store.entry import Entry, Kind, State
from intercom.store.queue import Queue

_number = click.argument("number", type=click.IntRange(1, 2**62), metavar="ID")
_json_option = click.option("--json", "as_json", is_flag=True, help="Print a JSON list.")


@click.group(invoke_without_command=True)
@config_option
@_json_option
@click.pass_context
def command(context: click.Context, config_file: Path | None, as_json: bool) -> None:
    """List the waiting messages, or cancel, release or replay one."""
    context.obj = config_file
    if context.invoked_subcommand is None:
        context.invoke(list_, config_file=config_file, as_json=as_json)


@command.command("list")
@config_option
@_json_option
def list_(config_file: Path | None, as_json: bool) -> None:
    """Show what is speaking, queued or held."""
    config = _load(config_file)
    entries: list[Entry] = []
    if has_run(config):
        with open_queue(config) as queue:
            entries = queue.unfinished()
    if as_json:
        print_as_json(entries)
    else:
        print_for_reading(entries, config.zone, "Nothing is waiting.")


@command.command()
@config_option
@_number
def cancel(config_file: Path | None, number: int) -> None:
    """Withdraw a message, even one that is being spoken."""
    with _changing(_load(config_file), number) as (queue, entry):
        if entry.finished_at:
            raise IntercomError(f"Message {number} is already {entry.state}. See 'intercom queue'.")
        queue.move(entry, State.CANCELLED, "An administrator cancelled it.")
    click.echo(f"Cancelled message {number}.")


@command.command()
@config_option
@_number
def release(config_file: Path | None, number: int) -> None:
    """Lift what holds a message, but not a mute. Profanity stays silenced."""
    config = _load(config_file)
    with _changing(config, number) as (queue, entry):
        if not (released := queue.release(entry)):
            raise IntercomError(
                f"Message {number} is {entry.state}, not held. See 'intercom queue'."
            )
    click.echo(f"Released message {number}.{_still_held(config, released)}")


@command.command()
@config_option
@_number
def replay(config_file: Path | None, number: int) -> None:
    """Play a finished message again now, as a new one that is not urgent."""
    config = _load(config_file)
    with _changing(config, number) as (queue, entry):
        if not entry.finished_at:
            raise IntercomError(f"Message {number} is still {entry.state}. Wait, or release it.")
        if entry.state is State.REFUSED or entry.kind is not Kind.ANNOUNCEMENT:
            raise IntercomError(
                f"Message {number} was never accepted for playing. Ask its sender to send it again."
            )
        copy = queue.add(_copy(entry), key=f"replay\0{uuid.uuid4()}")
    assert copy  # its key is new
    note = _still_held(config, copy)
    click.echo(f"Message {number} is queued again, as message {copy.id}.{note}")


def _load(config_file: Path | None) -> Config:
    """--config may come before the subcommand or after it."""
    context = click.get_current_context()
    given_here = context.get_parameter_source("config_file") is ParameterSource.COMMANDLINE
    return load_despite_faults(config_file if given_here else context.obj)


@contextmanager
def _changing(config: Config, number: int) -> Iterator[tuple[Queue, Entry]]:
    """A message, which nothing else can change meanwhile. The daemon is told afterwards."""
    with open_queue(config) as queue, queue.together():
        if not (entry := queue.get(number)):
            raise IntercomError(f"There is no message {number}. See 'intercom history'.")
        yield queue, entry
    control.ask(config.state_dir, {"do": "look"})


def _still_held(config: Config, entry: Entry) -> str:
    """What keeps a released message from playing now, and how to lift that too."""
    if entry.urgent:
        return ""
    timetable, now = config.open_timetable(), datetime.now(UTC)
    quiet = timetable.wait_at(now, routine=False)
    with open_queue(config) as queue:
        if note := mute_note(config, queue):
            again = " and release it again" if quiet else ""
            return f" {note}; to hear it now, run 'intercom unmute'{again}."
    if quiet and not entry.excused_at:
        return (
            f" Quiet until {timetable.say_when(quiet.end, now)}; to hear it now, release it again."
        )
    return ""


def _copy(entry: Entry) -> Entry:
    kept = {name: it for name, it in without_timing(entry.options).items() if name != "urgent"}
    now = datetime.now(UTC)
    return Entry(
        sender=entry.sender,
        subject=entry.subject,
        text=entry.text,
        script=entry.script,
        omitted=entry.omitted,
        received_at=now,
        zones=entry.zones,
        options=kept,
        released=True,
        excused_at=now,
        approved=entry.approved or entry.state is State.SPOKEN,
    )
