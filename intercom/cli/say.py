"""`intercom say`: speak a text as an announcement would be spoken."""

import gc
import sys
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import TypeVar

import click
import numpy as np

from intercom.audio.outputs import has_sound_card, open_speaker
from intercom.audio.settings import SpeakerSettings
from intercom.audio.wav import write_wav
from intercom.cli._config import config_option
from intercom.cli._output import FILE_OR_DASH, STANDARD_STREAM, save, warn
from intercom.cli._reader import config_or_defaults, open_reader
from intercom.compiled import Floats
from intercom.errors import IntercomError
from intercom.files import read_bytes
from intercom.language.code_page import decode_in_language
from intercom.omission import Omission
from intercom.service.config import Config
from intercom.speech.controls.articulation import score_of
from intercom.speech.controls.instrument import Instrument, instrument_for
from intercom.speech.controls.tracks import Score
from intercom.speech.performer import Performer
from intercom.speech.prosody.pho import read_pho
from intercom.speech.prosody.score import prosody_of, with_lead_ins
from intercom.speech.synthesis import DEFAULT_CLARITY, RATE
from intercom.voice.enrolment.extra import needing_extra
from intercom.voice.profiles.library import find_voice

_FALLBACK = Path("intercom-say.wav")
_LONGEST_RUN = 32  # sentences
_T = TypeVar("_T")


@click.command()
@click.argument("text", nargs=-1)
@click.option("--file", type=FILE_OR_DASH, help="Speak this text file; - is standard input.")
@click.option(
    "--pho", type=FILE_OR_DASH, help="Speak the phones, durations and pitch in this .pho file."
)
@click.option("--voice", default="female", metavar="NAME-or-FILE", show_default=True)
@click.option("--language", metavar="en|ar|ur", help="Otherwise it is detected.")
@click.option("--clarity", type=float, metavar="0..1", help="Shaping for a noisy room.")
@click.option("--output", type=FILE_OR_DASH, help="Write a 16 kHz WAV file instead of playing.")
@click.option(
    "--plot", type=FILE_OR_DASH, help="Also draw the spectrogram, tracks and phones, as a PNG."
)
@config_option
def command(
    text: tuple[str, ...],
    file: Path | None,
    pho: Path | None,
    voice: str,
    language: str | None,
    clarity: float | None,
    output: Path | None,
    plot: Path | None,
    config_file: Path | None,
) -> None:
    """Speak TEXT as an announcement would be spoken, without the chime."""
    if bool(text) + bool(file) + bool(pho) != 1:
        raise IntercomError("Say what to speak: give one of TEXT, --file or --pho.")
    gc.set_threshold(100_000)  # each full collection searches all of numba's objects
    config = config_or_defaults(config_file)
    clarity = next(each for each in (clarity, config.clarity, DEFAULT_CLARITY) if each is not None)
    profile = find_voice(voice, config.voices_dir if config_file else None)
    instrument, language = instrument_for(profile.voice, clarity), language or profile.language
    parts: Iterable[Score]
    if pho:
        parts = (score_of(part, instrument) for part in read_pho(_read(pho), str(pho), instrument))
    else:
        written = _read(file, language) if file else " ".join(text)
        parts = _scores(written, language, config, instrument)
    performer, bleep = Performer(instrument, clarity), config.profanity.action == "bleep"
    gc.freeze()  # all that is loaded stays, so no collection need search it, even at exit
    sound: Iterable[Floats] = (performer.play(part, bleep) for part in parts)
    if plot:
        sound = _draw(plot, parts, performer, bleep)
    deliver(sound, output, config.speaker)


def _read(path: Path, language: str | None = None) -> str:
    if path == STANDARD_STREAM:
        return decode_in_language(sys.stdin.buffer.read(), "standard input", language)
    return decode_in_language(read_bytes(path), str(path), language)


def _scores(
    text: str, language: str | None, config: Config, instrument: Instrument
) -> Iterator[Score]:
    reader = open_reader(config)
    sentences = reader.sentences(text, language, _warn_of)
    first = next(sentences, None)
    if first is None:
        raise IntercomError("There is nothing to say. Give a text with at least one word.")
    led_in = with_lead_ins(_in_runs(chain([first], sentences)), instrument.pace)
    timed = _in_runs(prosody_of(sentence, instrument, lead_in_s) for sentence, lead_in_s in led_in)
    return _in_runs(score_of(prosody, instrument) for prosody in timed)


def _warn_of(omission: Omission) -> None:
    warn(f"left out, as {omission.reason}: {omission.text}")


def _in_runs(items: Iterator[_T]) -> Iterator[_T]:
    """The same items, made in ever longer runs, so that each stage stays in the CPU's cache."""
    size = 1
    while run := list(islice(items, size)):
        yield from run
        size = min(2 * size, _LONGEST_RUN)


def _draw(
    path: Path, parts: Iterable[Score], performer: Performer, bleep: bool
) -> Iterator[Floats]:
    """Plot the opening, and return the whole sound."""
    with needing_extra("plot"):
        from intercom.speech.picture import LONGEST_S, draw
    rest, opening, sound = iter(parts), [], []
    for part in rest:
        opening.append(part)
        sound.append(performer.play(part, bleep))
        if sum(map(len, sound)) >= LONGEST_S * RATE:
            break
    save(path, draw(opening, np.concatenate(sound)[: LONGEST_S * RATE]))
    return chain(sound, (performer.play(part, bleep) for part in rest))


def deliver(sound: Iterable[Floats], output: Path | None, speaker: SpeakerSettings) -> None:
    """Into a file if one is named, else to the sound card, else into a file of our choosing."""
    if output:
        write_wav(Path("/dev/stdout") if output == STANDARD_STREAM else output, sound)
    elif speaker.output == "alsa" and has_sound_card(speaker):
        open_speaker(speaker).play(sound)
    else:
        write_wav(_FALLBACK, sound)
        click.echo(f"There is no sound card to play on, so the speech is in {_FALLBACK.absolute()}")
