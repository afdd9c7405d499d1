"""`intercom login`: sign in to a Microsoft mailbox."""

from pathlib import Path

import click

from intercom.admin.setup.mailbox import sign_in
from intercom.cli._config import config_option
from intercom.service.config import load_config


@click.command()
@config_option
def command(config_file: Path | None) -> None:
    """Sign in to a Microsoft mailbox, with a code to enter on any phone or computer."""
    sign_in(load_config(config_file))
