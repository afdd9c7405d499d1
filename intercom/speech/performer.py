"""Plays scores on an instrument, at the same loudness whatever the voice and the clarity."""

from functools import lru_cache

import numpy as np

from intercom.compiled import Floats, compiled
from intercom.errors import IntercomError
from intercom.language.utterance import Sentence, Word
from intercom.speech.clarity import Compressor, brightened
from intercom.speech.controls.articulation import score_of
from intercom.speech.controls.instrument import VOICES_KEPT, Instrument
from intercom.speech.controls.tracks import Score, frame_edges, frames_of
from intercom.speech.klatt.kernel import Klatt
from intercom.speech.klatt.parameters import FRAME, RATE
from intercom.speech.klatt.sources import Sources
from intercom.speech.prosody.score import prosody_of
from intercom.speech.units import CENSORED

LEVEL = 0.08  # -22 dB of full scale, weighted: room for the peaks of a low voice
_BLEEP_HZ = 1_000
_SOFT_ABOVE = 0.7
_ROUND_SIZE = 4_096  # a transform whose size has a large prime factor is ten times as slow

_CALIBRATION_WORDS = {
    "please": "P L IY1 Z",
    "walk": "W AA1 K",
    "slowly": "S L OW1 L IY0",
    "past": "P AE1 S T",
    "every": "EH1 V R IY0",
    "music": "M Y UW1 Z IH0 K",
    "room": "R UW1 M",
    "during": "D UH1 R IH0 NG",
    "lunch": "L AH1 N CH",
    "time": "T AY1 M",
}
CALIBRATION = Sentence(
    tuple(Word(text, "NN", tuple(phones.split())) for text, phones in _CALIBRATION_WORDS.items()),
    " ".join(_CALIBRATION_WORDS),
)


class Performer:
    """Holds the kernel's and the compressor's state from one score to the next."""

    def __init__(self, instrument: Instrument, clarity: float) -> None:
        if not 0 <= clarity <= 1:
            raise IntercomError(f"A clarity of {clarity:g} is out of range. Give one from 0 to 1.")
        sources, after = calibrated(instrument, clarity)
        self._klatt, self._compressor = Klatt(sources), Compressor(clarity)
        volume = 10 ** (instrument.volume_db / 20)
        self._after, self._bleep = np.float32(after * LEVEL * volume), LEVEL * volume

    def play(self, score: Score, bleep: bool = False) -> Floats:
        """The samples, within -1..1. A censored word leaves a silence, or a bleep."""
        samples = self._klatt.render(frames_of(score))
        _limit(self._compressor.process(samples), self._after)
        if bleep:
            edges = [0, *frame_edges(score.durations_s) * FRAME]
            for label, start, end in zip(score.labels, edges, edges[1:], strict=False):
                if label == CENSORED:
                    samples[start:end] += self._bleep * _tone(end - start)
        return samples


def loudness(samples: Floats) -> float:
    """RMS over the 20 ms frames within 30 dB of the loudest, weighted like ITU-R BS.1770."""
    size = -(-len(samples) // _ROUND_SIZE) * _ROUND_SIZE
    weighted = np.fft.irfft(np.fft.rfft(samples, size) * loudness_weights(size))
    power = (weighted[: len(samples) // 320 * 320].reshape(-1, 320) ** 2).mean(axis=1)
    return float(np.sqrt(power[power >= power.max() / 1_000].mean()))


def loudness_weights(size: int) -> np.ndarray:
    """For each frequency in the spectrum of so many samples."""
    hertz = np.fft.rfftfreq(size, 1 / RATE)
    return np.asarray(hertz / np.hypot(hertz, 60) * (1 + 0.58 * hertz**2 / (hertz**2 + 1_500**2)))


@lru_cache(maxsize=4)
def calibrated(instrument: Instrument, clarity: float) -> tuple[Sources, float]:
    """Sources that speak a sample sentence at a level of 1, and the gain that restores it after."""
    before, after = gains(instrument, clarity)
    return brightened(instrument.sources, clarity).scaled(before), after


@lru_cache(maxsize=VOICES_KEPT)
def gains(instrument: Instrument, clarity: float) -> tuple[float, float]:
    """Those of `calibrated`, before the compressor and after it."""
    frames = frames_of(score_of(prosody_of(CALIBRATION, instrument), instrument))
    plain = instrument.sources
    before = 1 / loudness(Klatt(plain).render(frames))
    bright = Klatt(brightened(plain, clarity).scaled(before)).render(frames)
    return before, 1 / loudness(Compressor(clarity).process(bright))


def _tone(count: int) -> np.ndarray:
    time = np.arange(count) / RATE
    fade = np.clip((np.minimum(time, time[::-1]) - 0.02) / 0.01, 0, 1)
    return np.asarray(fade * np.sin(2 * np.pi * _BLEEP_HZ * time))


@compiled
def _limit(samples: Floats, gain: np.float32) -> None:
    """Scale, and round off the rare peak that would pass full scale."""
    knee, room = np.float32(_SOFT_ABOVE), np.float32(1 - _SOFT_ABOVE)
    for n in range(len(samples)):
        size = abs(samples[n] * gain)
        over = max(size - knee, np.float32(0))
        samples[n] = np.copysign(size - over + room * over / (room + over), samples[n])
