"""`intercom room`: the service of a room box."""

import signal
import time
from pathlib import Path

import click

from intercom.admin import installation
from intercom.config import yamlfile
from intercom.room.box import RoomBox
from intercom.room.settings import BoxSettings
from intercom.service.logs import log_as_a_service
from intercom.service.systemd import Notifier

_TICK_S = 0.25


@click.command()
@click.option(
    "--config",
    "config_file",
    type=click.Path(path_type=Path),
    default=installation.ROOM_CONFIG,
    show_default=True,
    metavar="FILE",
    help="The room's name, the hub's address and the panel.",
)
@click.option("--check", is_flag=True, help="Only check the file.")
def command(config_file: Path, check: bool) -> None:
    """Be a room box: play and show what the hub sends, until stopped."""
    settings = yamlfile.load(config_file.absolute(), BoxSettings)
    if check:
        click.echo(f"This box is {settings.name}, and its hub is {settings.hub}.")
        return
    signals: list[int] = []
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda received, _: signals.append(received))
    log_as_a_service()
    systemd, box = Notifier(), RoomBox(settings)
    with box.running():
        systemd.ready()
        while not signals:
            if not (box.stalled or box.player.stalled):
                systemd.feed_watchdog()
            systemd.status(box.state)
            time.sleep(_TICK_S)
        systemd.stopping()
