"""How our full voice says each pair of sounds, averaged over real sentences and made-up words."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from intercom.compiled import Floats, Ints
from intercom.language.arabic.phonemes import is_vowel
from intercom.language.utterance import Pause, Sentence, Word
from intercom.speech.controls.articulation import score_of
from intercom.speech.controls.instrument import Instrument, instrument_for
from intercom.speech.controls.tracks import frames_of
from intercom.speech.klatt import parameters as p
from intercom.speech.klatt import spectrum
from intercom.speech.klatt.kernel import Klatt
from intercom.speech.klatt.sources import equaliser_gain
from intercom.speech.multivox.frame import USUAL_MS
from intercom.speech.multivox.inventory import PAIRS, Pair
from intercom.speech.multivox.sounds import BEFORE_Q, SILENCE, place_sounds
from intercom.speech.performer import CALIBRATION, LEVEL
from intercom.speech.performer import loudness as level_of
from intercom.speech.prosody.score import prosody_of
from intercom.speech.voice import Voice
from training.multivox import bands

PER_FRAME = 2  # moments compared in each standard frame
_SAMPLES = np.linspace(0, 1, 65)  # across a pair, for averaging
_SHORTEST = 3  # standard frames
_NARROWING = 0.7  # a unit is a mean of many sounds, which blurs its formants
_SQUEEZE = 0.25  # the share of each change in level that is taken out
_MADE_UP_WEIGHT = 0.1  # against one use in a real sentence


@dataclass(frozen=True)
class Targets:
    """The moments of every pair, end to end, in the order of PAIRS."""

    loudness: Floats
    formants_hz: Floats  # F1 to F5
    starts: Ints  # each pair's first moment, then the count of moments
    weights: Floats  # how much each pair matters


def targets_from(sentences: Iterable[Sentence]) -> Targets:
    instrument = instrument_for(Voice("male"))
    totals: dict[Pair, np.ndarray] = defaultdict(lambda: np.zeros((len(_SAMPLES), p.PITCH + 1)))
    spans_s, counts = defaultdict[Pair, float](float), defaultdict[Pair, float](float)

    def add(pair: Pair, roots: Floats, span_s: float, weight: float) -> None:
        totals[pair] += weight * roots
        spans_s[pair] += weight * span_s
        counts[pair] += weight

    for sentence in sentences:
        for pair, roots, span_s in _pairs_in(sentence, instrument):
            add(pair, roots, span_s, 1)
    for pair in PAIRS:
        add(pair, *_in_a_made_up_word(pair, instrument), _MADE_UP_WEIGHT)
    tracks = [_moments(totals[pair] / counts[pair], spans_s[pair] / counts[pair]) for pair in PAIRS]
    moments = np.concatenate(tracks)
    moments[:, p.B1 : p.B1 + 4] += np.log(_NARROWING)
    weights = np.array([counts[pair] for pair in PAIRS], np.float32) ** 0.6
    return Targets(
        _loudness(moments, instrument),
        np.exp(moments[:, p.F1 : p.F1 + 5]),
        np.cumsum([0, *map(len, tracks)], dtype=np.int32),
        weights / weights.mean(),
    )


def _pairs_in(sentence: Sentence, instrument: Instrument) -> Iterator[tuple[Pair, Floats, float]]:
    """Each pair, with the fourth roots of its parameters, which average well, and its seconds."""
    prosody = prosody_of(sentence, instrument, lead_in_s=0.1)
    roots = frames_of(score_of(prosody, instrument)) ** 0.25
    for first, second in pairwise(place_sounds(sentence, prosody)):
        span_s = second.middle_s - first.middle_s
        rows = ((first.middle_s + span_s * _SAMPLES) / p.FRAME_S).astype(int)
        yield (first.sound, second.sound), roots[rows], span_s


def _in_a_made_up_word(pair: Pair, instrument: Instrument) -> tuple[Floats, float]:
    """The pair between "da" and "da", so that every pair has a target, however rare it is."""
    first, second = ("aˤ" if sound == BEFORE_Q else sound for sound in pair)
    before = [] if first == SILENCE else ["d"] if is_vowel(first) else ["d", "a"]
    after = [] if second == SILENCE else ["d", "a"] if is_vowel(second) else ["a", "d"]
    middle = [first + "ː"] if first == second and is_vowel(first) else [first, second]
    phones = tuple(phone for phone in (*before, *middle, *after) if phone != SILENCE) or ("a",)
    word = Word("", "NN", phones, Pause.SENTENCE, language="ar", syllables=(len(phones),), stress=0)
    found = list(_pairs_in(Sentence((word,), "", language="ar"), instrument))
    index = (second != SILENCE) if first == SILENCE else 2 + len(before)
    return found[index][1:]


def _moments(roots: np.ndarray, span_s: float) -> Floats:
    """Log parameters, PER_FRAME times in each of a whole number of standard frames."""
    count = PER_FRAME * max(round(1_000 * span_s / USUAL_MS), _SHORTEST)
    times = (np.arange(count) + 1) / count
    columns = [np.interp(times, _SAMPLES, column) for column in roots.T[: p.PARAMETERS]]
    return np.asarray(4 * np.log(np.transpose(columns) + 1e-6), np.float32)


def _loudness(moments: Floats, instrument: Instrument) -> Floats:
    sample = frames_of(score_of(prosody_of(CALIBRATION, instrument), instrument))
    gain = LEVEL / level_of(Klatt(instrument.sources).render(sample))
    colour = (gain * equaliser_gain(instrument.equaliser, bands.HERTZ)) ** 2
    widths = np.gradient(bands.HERTZ) / (p.RATE / 2)
    work = np.zeros((spectrum.WORK_ROWS, bands.POINTS), np.float32)
    loudness = np.empty((len(moments), bands.FEATURES), np.float32)
    for parameters, out in zip(moments, loudness, strict=True):
        spectrum.evaluate(parameters, bands.BINS, work)
        powers = work[[spectrum.PERIODIC, spectrum.NOISY]] * colour
        powers *= (powers.sum(axis=0) @ widths / LEVEL**2 + 0.004) ** -_SQUEEZE
        periodic, noisy = powers.astype(np.float32)
        bands.loudness(periodic, noisy, out)
    return loudness
