"""`intercom mute`: silence the rooms and hold the queue."""

from pathlib import Path

import click

from intercom.cli._config import config_option
from intercom.cli._state import load_despite_faults, set_mute, zones_option
from intercom.service.config import LONGEST_MUTE_MINUTES


@click.command()
@config_option
@zones_option
@click.option(
    "--minutes",
    type=click.IntRange(1, LONGEST_MUTE_MINUTES),
    metavar="N",
    help="For how long. Without it, mute_minutes from the configuration.",
)
def command(config_file: Path | None, zones: tuple[str, ...], minutes: int | None) -> None:
    """Silence messages and bells, and hold the queue. Urgent messages still play."""
    config = load_despite_faults(config_file)
    note = set_mute(config, minutes or config.mute_minutes, zones)
    click.echo(f"{note}. Urgent messages still play.")
