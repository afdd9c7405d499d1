"""Speaks sentences, one at a time, so that neither the wait nor the memory grows with the text."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from intercom.compiled import Floats
from intercom.language.utterance import Sentence
from intercom.speech.controls.anchors import probe
from intercom.speech.controls.articulation import score_of
from intercom.speech.controls.colouring import spectra_of
from intercom.speech.controls.instrument import Instrument, instrument_for
from intercom.speech.controls.stock import STOCK
from intercom.speech.controls.tracks import Score
from intercom.speech.klatt.parameters import RATE
from intercom.speech.performer import CALIBRATION, Performer, gains
from intercom.speech.prosody.score import prosody_of, with_lead_ins
from intercom.speech.voice import Voice

__all__ = ["DEFAULT_CLARITY", "RATE", "Chunk", "prepare", "scores", "speak", "warm_up"]

DEFAULT_CLARITY = 0.7


@dataclass(frozen=True, slots=True)
class Chunk:
    """Up to a second of sound."""

    samples: Floats
    sentence: Sentence
    progress: float  # the share of the sentence spoken before this chunk


def speak(
    sentences: Iterable[Sentence],
    voice: Voice,
    clarity: float = DEFAULT_CLARITY,
    bleep: bool = False,
) -> Iterator[Chunk]:
    """The sound of the sentences. A censored word leaves a silence, or a bleep."""
    instrument = instrument_for(voice, clarity)
    performer = Performer(instrument, clarity)
    for sentence, score in scores(sentences, instrument):
        samples = performer.play(score, bleep)
        for start in range(0, len(samples), RATE):
            yield Chunk(samples[start : start + RATE], sentence, start / len(samples))


def scores(
    sentences: Iterable[Sentence], instrument: Instrument
) -> Iterator[tuple[Sentence, Score]]:
    """Each sentence with the parameters that speak it."""
    for sentence, lead_in_s in with_lead_ins(sentences, instrument.pace):
        yield sentence, score_of(prosody_of(sentence, instrument, lead_in_s), instrument)


def prepare(voice: Voice, clarity: float = DEFAULT_CLARITY) -> None:
    """Do the slow part of starting to speak in a voice. The result is small, and is kept."""
    gains(instrument_for(voice, clarity), clarity)


def warm_up() -> None:
    """Load the tables and compile every kernel, so that the first announcement does not wait."""
    for _ in speak([CALIBRATION], Voice()):
        pass
    for base in STOCK.values():  # what an enrolled voice is measured against
        spectra_of(probe(base.speaker).means)
