"""`intercom unmute`: let the queue play again."""

from pathlib import Path

import click

from intercom.cli._config import config_option
from intercom.cli._state import load_despite_faults, set_mute, zones_option


@click.command()
@config_option
@zones_option
def command(config_file: Path | None, zones: tuple[str, ...]) -> None:
    """End a mute. An interrupted message plays from its start."""
    click.echo(f"{set_mute(load_despite_faults(config_file), 0, zones)}.")
