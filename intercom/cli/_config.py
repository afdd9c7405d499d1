"""The --config option."""

import os
from contextlib import suppress
from pathlib import Path

import click

from intercom.admin import installation
from intercom.errors import IntercomError

LOCAL_CONFIG = Path("intercom.yaml")  # what `setup` writes where nothing is installed


def _or_found(context: click.Context, _: click.Parameter, path: Path | None) -> Path | None:
    path = path or next(filter(os.path.lexists, (installation.CONFIG, LOCAL_CONFIG)), None)
    context.call_on_close(lambda: _tidy_after_root(path))
    return path


def _tidy_after_root(path: Path | None) -> None:
    """Whatever a command made under sudo, the service must be able to read and replace it."""
    if os.geteuid() == 0 and (account := installation.account_for(path)):
        from intercom.service.config import load_config

        folders = {installation.STATE, installation.CONFIG.parent / "voices"}
        with suppress(IntercomError):
            config = load_config(path)
            folders |= {config.state_dir, config.voices_dir}
        for folder in folders:
            installation.hand_back(folder, account)


config_option = click.option(
    "--config",
    "config_file",
    type=click.Path(path_type=Path),
    envvar="INTERCOM_CONFIG",
    callback=_or_found,
    metavar="FILE",
    help=(
        f"The configuration. Without it: $INTERCOM_CONFIG, then {installation.CONFIG}, "
        f"then ./{LOCAL_CONFIG}, then the built-in one, working in the current folder."
    ),
)
