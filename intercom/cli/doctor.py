"""`intercom doctor`: what is wrong, and how to mend it."""

import json
import os
import sys
from pathlib import Path

import click

from intercom.admin import installation
from intercom.admin.doctor.checks import examine
from intercom.admin.setup.prompts import report
from intercom.cli._config import config_option


@click.command()
@config_option
@click.option("--json", "as_json", is_flag=True, help="Print a JSON list of the findings.")
def command(config_file: Path | None, as_json: bool) -> None:
    """Check everything, with a remedy for each failure. Exit status 1 if there is one."""
    if (account := installation.account_for(config_file)) and os.geteuid() != account.pw_uid:
        installation.require_root("doctor")
        config_file = installation.CONFIG
        installation.become(account)
    if as_json:
        findings = list(examine(config_file))
        rows = [{"check": it.check, "verdict": it.verdict, "detail": it.detail} for it in findings]
        click.echo(json.dumps(rows, indent=2))
        failures = [each for each in findings if each.failed]
    else:
        failures = report(examine(config_file))
        click.echo(f"\nFailures: {len(failures)}." if failures else "\nNothing failed.")
    if failures:
        sys.exit(1)
