"""`intercom demo`: sample emails through the real daemon."""

import logging
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import click

from intercom.audio.outputs import has_sound_card
from intercom.audio.settings import SpeakerSettings
from intercom.cli._listing import print_for_reading
from intercom.errors import IntercomError
from intercom.files import shipped
from intercom.service.config import Config, load_config
from intercom.service.daemon import Daemon, open_daemon
from intercom.service.logs import log_to_stderr
from intercom.store.entry import Entry

_WAV_DIR = Path("intercom-demo")


@click.command()
@click.option(
    "--output",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="FOLDER",
    help="Write WAV files here instead of playing.",
)
def command(output: Path | None) -> None:
    """Speak sample emails: two voices, one profanity, and a stranger who is refused."""
    log_to_stderr(logging.CRITICAL)  # a fault ends the demo, and is reported then
    if output is None and not has_sound_card():
        click.echo("There is no sound card, so the announcements go to WAV files.")
        output = _WAV_DIR
    speaker = SpeakerSettings(output="wav", wav_dir=output) if output else SpeakerSettings()
    earlier = set(speaker.wav_dir.glob("*.wav"))
    click.echo("Starting the intercom. The first start compiles the synthesizer.")
    with tempfile.TemporaryDirectory(prefix="intercom-demo-") as folder:
        history = _post_samples(_school(Path(folder), speaker))
    click.echo("\nThe history:")
    print_for_reading(history)
    if output:
        click.echo("\nThe announcements are in:")
        for file in sorted(set(output.glob("*.wav")) - earlier):
            click.echo(f"  {file.absolute()}")


def _school(folder: Path, speaker: SpeakerSettings) -> Config:
    """The demo's configuration, with all that it writes kept in a scratch folder."""
    config = load_config(shipped("config") / "demo" / "intercom.yaml")
    mailbox = config.mailbox.model_copy(update={"inbox_dir": folder / "inbox"})
    scratch = {"mailbox": mailbox, "state_dir": folder / "state", "speaker": speaker}
    return config.model_copy(update=scratch)


def _post_samples(config: Config) -> list[Entry]:
    with open_daemon(config) as daemon, daemon.running():
        _wait(daemon, lambda: daemon.ready)
        for sample in sorted((shipped("config") / "demo" / "mail").glob("*.eml")):
            _post(sample, config.mailbox.inbox_dir, daemon)
        return list(daemon.queue.history())


def _post(sample: Path, inbox: Path, daemon: Daemon) -> None:
    """Post one email, and wait until the daemon has finished with it."""

    def finished() -> int:
        return sum(entry.finished_at is not None for entry in daemon.queue.history())

    before = finished()
    click.echo(f"Posting {sample.name}")
    (inbox / sample.name).write_bytes(sample.read_bytes())
    _wait(daemon, lambda: finished() > before)


def _wait(daemon: Daemon, condition: Callable[[], bool]) -> None:
    while not condition():
        faults = [*daemon.outputs.faults.values(), *(worker.fault for worker in daemon.workers)]
        if fault := next(filter(None, faults), ""):
            raise IntercomError(fault)
        if (status := daemon.mailbox.status).state == "trouble":
            raise IntercomError(str(status))
        time.sleep(0.05)
