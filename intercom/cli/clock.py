"""`intercom clock`: show whether the date is believed, or vouch for it."""

import sys
from pathlib import Path

import click

from intercom.admin.doctor.host import check_clock
from intercom.cli._config import config_option
from intercom.cli._state import load_despite_faults, require_state_dir
from intercom.clock import SystemClock


@click.command()
@config_option
@click.option("--trust", is_flag=True, help="Vouch that it is right, until the next boot.")
def command(config_file: Path | None, trust: bool) -> None:
    """Show the time, and whether bells go by it. Exit status 1 if they wait for it to be set."""
    config, clock = load_despite_faults(config_file), SystemClock()
    if trust:
        require_state_dir(config)
        config.check_of(clock).vouch()
    findings = list(check_clock(clock, config))
    for finding in findings:
        click.echo(finding.detail)
    if any(finding.failed for finding in findings):
        sys.exit(1)
