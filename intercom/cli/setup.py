"""`intercom setup`: from nothing to a working configuration, by questions."""

from pathlib import Path

import click

from intercom.admin import installation
from intercom.admin.setup.wizard import set_up
from intercom.cli._config import LOCAL_CONFIG, config_option
from intercom.errors import IntercomError


@click.command()
@config_option
def command(config_file: Path | None) -> None:
    """Ask what the intercom needs, save it, and try it. Run again, it offers the saved answers."""
    if installation.account_for(config_file):
        installation.require_root("setup")
    try:
        set_up(config_file or LOCAL_CONFIG)
    except click.Abort:
        raise IntercomError(
            "Set-up was stopped. Only what it reported as saved is kept; run it again to finish."
        ) from None
