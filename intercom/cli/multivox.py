"""`intercom multivox`: Arabic as frames for the PCF-8200, a speech chip of the 1980s."""

import json
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

import click

from intercom.cli._config import config_option
from intercom.cli.say import deliver
from intercom.errors import IntercomError
from intercom.files import read_bytes, write_atomically
from intercom.language.reader import Reader
from intercom.language.utterance import Sentence
from intercom.service.config import Config, load_config
from intercom.service.logs import printable
from intercom.speech.multivox import encoder, pcf_file, synthesizer
from intercom.speech.multivox.frame import FRAME_BYTES, STANDARD_MS, USUAL_MS, pack
from intercom.speech.multivox.inventory import SHIPPED, load_inventory, pair_line
from intercom.speech.voice import Base

_FILE = click.Path(dir_okay=False, path_type=Path, allow_dash=True)
_STANDARD_STREAM = Path("-")


def _text_options(function: Callable[..., None]) -> Callable[..., None]:
    for option in (
        config_option,
        click.option("--language", type=click.Choice(["ar"]), help="Otherwise it is detected."),
        click.option("--inventory", type=_FILE, default=SHIPPED, help="An edited inventory."),
        click.option(
            "--frame-ms",
            type=click.Choice(STANDARD_MS),
            default=USUAL_MS,
            show_default=True,
            help="The standard frame. A longer one speaks more slowly.",
        ),
        click.option(
            "--voice", type=click.Choice(["male", "female"]), default="male", show_default=True
        ),
        click.argument("text", nargs=-1, required=True),
    ):
        function = option(function)
    return function


@click.group()
def command() -> None:
    """Speak Arabic as MULTIVOX did in 1992, at under 2,500 bits a second."""


@command.command()
@click.option("--output", type=_FILE, required=True, metavar="FILE.pcf", help="Where to write.")
@_text_options
def encode(
    text: tuple[str, ...],
    output: Path,
    voice: Base,
    frame_ms: float,
    inventory: Path,
    language: str | None,
    config_file: Path | None,
) -> None:
    """Write TEXT as five-byte frames, with profanity silenced."""
    sentences = _read(text, language, config_file)
    data = pcf_file.to_bytes(
        encoder.encode(sentences, load_inventory(inventory), voice, frame_ms).speech
    )
    try:
        if output == _STANDARD_STREAM:
            click.echo(data, nl=False)
        elif output.exists() and not output.is_file():  # a pipe or device must not be replaced
            output.write_bytes(data)
        else:
            write_atomically(output.resolve(), data)
    except OSError as error:
        raise IntercomError(
            f"{output}: cannot be written ({error.strerror}). Check the folder and its permissions."
        ) from error


@command.command()
@click.argument("file", type=_FILE, metavar="FILE.pcf")
@click.option("--output", type=_FILE, help="Write a 16 kHz WAV file instead of playing.")
@config_option
def play(file: Path, output: Path | None, config_file: Path | None) -> None:
    """Play a file that `encode` wrote; - is standard input."""
    if file == _STANDARD_STREAM:
        speech = pcf_file.from_bytes(sys.stdin.buffer.read(), "standard input")
    else:
        speech = pcf_file.from_bytes(read_bytes(file), str(file))
    deliver(synthesizer.play(speech), output, _config(config_file).speaker)


@command.command()
@click.option("--json", "as_json", is_flag=True, help="Print a JSON object.")
@_text_options
def explain(
    text: tuple[str, ...],
    as_json: bool,
    voice: Base,
    frame_ms: float,
    inventory: Path,
    language: str | None,
    config_file: Path | None,
) -> None:
    """Show the pairs of sounds in TEXT, and the units that join each."""
    sentences = _read(text, language, config_file)
    encoding = encoder.encode(sentences, load_inventory(inventory), voice, frame_ms)
    shown, speech = " ".join(sentence.shown for sentence in sentences), encoding.speech
    if as_json:
        report = {
            "text": shown,
            "pairs": [{"sounds": join.pair, "units": join.units} for join in encoding.joins],
            "units": encoding.units,
            "frames": [pack(frame).hex() for frame in speech.frames],
            "duration_s": round(speech.duration_s, 3),
            "bits_per_s": round(speech.bits_per_s),
        }
        click.echo(json.dumps(report))
        return
    click.echo(printable(shown))
    for join in encoding.joins:
        click.echo(pair_line(join.pair, join.units))
    click.echo(
        f"{len(speech.frames)} frames, {FRAME_BYTES * len(speech.frames)} bytes, "
        f"{speech.duration_s:.2f} s, {speech.bits_per_s:.0f} bits a second"
    )


def _config(path: Path | None) -> Config:
    return load_config(path) if path else Config.model_validate({})


def _read(text: tuple[str, ...], language: str | None, path: Path | None) -> Sequence[Sentence]:
    config = _config(path)
    reader = Reader(config, config.profanity, config.lexicon_dir)
    for fault in reader.refresh():
        click.echo(f"intercom: {printable(fault)}", err=True)
    return encoder.read_arabic(reader, " ".join(text), language)
