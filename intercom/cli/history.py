"""`intercom history`: what became of each message."""

from functools import partial
from pathlib import Path

import click

from intercom.cli._config import config_option
from intercom.cli._listing import print_as_json, print_for_reading
from intercom.cli._state import has_run, load_despite_faults, open_queue


@click.command()
@config_option
@click.option("--json", "as_json", is_flag=True, help="Print a JSON list, with each whole text.")
@click.option("--last", type=click.IntRange(1, 10**9), metavar="N", help="Only the newest N.")
def command(config_file: Path | None, as_json: bool, last: int | None) -> None:
    """List each message and what became of it, oldest first."""
    config = load_despite_faults(config_file)
    show = print_as_json if as_json else partial(print_for_reading, zone=config.zone)
    if not has_run(config):
        show([])
        return
    with open_queue(config) as queue:
        show(queue.history(last))
