"""Has a voice read what its owner read, measures both alike, and closes the gap."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from intercom.compiled import Floats
from intercom.speech.controls.instrument import NEPERS_PER_DB
from intercom.speech.klatt.parameters import RATE
from intercom.speech.klatt.sources import EQUALISER_HZ
from intercom.speech.synthesis import speak
from intercom.speech.voice import Voice, Vowels
from intercom.voice.enrolment.background import background_like
from intercom.voice.enrolment.formants import ceiling_for
from intercom.voice.enrolment.measures import Measures, measure
from intercom.voice.enrolment.pitch import track_pitch
from intercom.voice.enrolment.reading import Listener, Take
from intercom.voice.profiles.fitted import HIGHEST_HZ, LOWEST_HZ

ROUNDS = 3
# Speech through a fair microphone. A person is within _COLOUR_DB of it; beyond that is equipment.
_USUAL_DB = np.interp(
    EQUALISER_HZ, (300, 600, 1_000, 2_000, 4_000, 7_000), (7, 4, -6, -13, -17, -22)
)
_COLOUR_DB, _LOST_DB, _USUAL_FROM_HZ = 11, 30, 300
_BRIGHT_DB = 3  # more is allowed above it, since that does no harm to hearing
_DOUBT_TOKENS = 2.5  # with this many, half of a vowel's gap is believed
_MOST_SHARED, _MOST_OWN = 0.12, 0.13  # how far tuning may move a log formant


def top_hz(real: Measures) -> float:
    """The highest frequency that the recording kept."""
    return float(EQUALISER_HZ[real.spectrum_db > _USUAL_DB - _LOST_DB].max())


def imitate(voice: Voice, takes: Sequence[Take], listener: Listener) -> list[tuple[Take, Take]]:
    """Each take, and the same words in this voice as the same aligner finds them."""
    pairs = []
    for take in takes:
        sound = _say(voice, take)
        # Noise hides the faint ends of words, so the copy is timed through the same noise.
        copy = listener.take(take.sentence, sound + background_like(take.samples, sound))
        if copy.words:
            sound = sound[: len(copy.samples)]
            pairs.append((take, replace(copy, samples=sound, pitch_hz=track_pitch(sound))))
    return pairs


def _say(voice: Voice, take: Take) -> Floats:
    chunks = speak([take.sentence], voice, clarity=0)
    sound = np.pad(np.concatenate([chunk.samples for chunk in chunks]), RATE // 5)
    # The aligner has never heard digital silence.
    return sound + np.random.default_rng(0).normal(0, 1e-4, len(sound)).astype(np.float32)


def tune(
    voice: Voice, pairs: Sequence[tuple[Take, Take]], advance: Callable[[], object] = lambda: None
) -> Voice:
    """`pairs` come from `imitate`. `advance` is called after each of ROUNDS rounds."""
    real, copies, fitted = measure([take for take, _ in pairs]), [c for _, c in pairs], voice.vowels
    ceiling_hz = ceiling_for(real.pitch_hz)
    for count in range(ROUNDS):
        if count:  # the timing has not changed, so the alignment still holds
            sounds = [_say(voice, copy)[: len(copy.samples)] for copy in copies]
            copies = [
                replace(copy, samples=sound, pitch_hz=track_pitch(sound))
                for copy, sound in zip(copies, sounds, strict=True)
            ]
        made = measure(copies, ceiling_hz)
        voice = _with_melody(_with_spectrum(voice, made, top_hz(real)), real, made)
        if top_hz(real) > ceiling_hz:  # or the predictor spends its poles on the empty band
            voice = replace(voice, vowels=_closer_vowels(voice.vowels, fitted, real, made))
        advance()
    return replace(voice, pace=_scaled(voice.pace, real.phones_per_s / made.phones_per_s, 0.5, 2))


def _scaled(value: float, factor: float, least: float, most: float) -> float:
    return min(max(value * factor, least), most)


def _with_melody(voice: Voice, real: Measures, made: Measures) -> Voice:
    wider = real.range_semitones / max(made.range_semitones, 0.1)
    return replace(
        voice,
        pitch_hz=_scaled(voice.pitch_hz or made.pitch_hz, real.pitch_hz / made.pitch_hz, 60, 400),
        pitch_range=_scaled(voice.pitch_range, wider, 0.5, 2.2),
    )


def _with_spectrum(voice: Voice, made: Measures, kept_hz: float) -> Voice:
    """Take back what only a microphone can have done: muffling, shrillness, or a missing top."""
    assert voice.timbre
    spread_db = np.where(kept_hz < EQUALISER_HZ, _COLOUR_DB / 3, _COLOUR_DB)
    wanted = made.spectrum_db.clip(_USUAL_DB - spread_db, _USUAL_DB + spread_db + _BRIGHT_DB)
    gap = np.where(EQUALISER_HZ < _USUAL_FROM_HZ, 0, wanted - made.spectrum_db)
    smooth = np.convolve(np.pad(gap, 1, "edge"), (0.25, 0.5, 0.25), "valid") * NEPERS_PER_DB
    equaliser = tuple((voice.timbre.equaliser + smooth).tolist())
    return replace(voice, timbre=replace(voice.timbre, equaliser=equaliser))


def _closer_vowels(vowels: Vowels, fitted: Vowels, real: Measures, made: Measures) -> Vowels:
    """All move together, then each by itself as far as its count of tokens warrants."""
    first, now = (np.log([hertz for _, hertz in table]) for table in (fitted, vowels))
    gaps, counts = np.zeros_like(now), np.zeros((len(now), 1))
    for row, (vowel, _) in enumerate(vowels):
        if vowel in real.vowels_hz and vowel in made.vowels_hz:
            said, copied = real.vowels_hz[vowel], made.vowels_hz[vowel]
            gaps[row] = np.log(np.median(said, axis=0) / np.median(copied, axis=0))
            counts[row] = min(len(said), len(copied))
    wanted, trust = now - first + gaps.clip(-0.25, 0.25), counts / (counts + _DOUBT_TOKENS)
    shared = ((wanted * trust).sum(axis=0) / (trust.sum() + 0.5)).clip(-_MOST_SHARED, _MOST_SHARED)
    target = first + shared + (trust * (wanted - shared)).clip(-_MOST_OWN, _MOST_OWN)
    moved = np.exp(now + 0.8 * (target - now))
    return in_order(
        tuple((vowel, tuple(row)) for (vowel, _), row in zip(vowels, moved, strict=True))
    )


def in_order(vowels: Vowels) -> Vowels:
    """Formants within a profile's bounds, and far enough apart to be heard as two."""
    rows = []
    for vowel, hertz in vowels:
        first, second, third = np.clip(hertz, LOWEST_HZ, HIGHEST_HZ).tolist()
        second = max(second, 1.15 * first)
        rows.append((vowel, (first, second, max(third, 1.06 * second))))
    return tuple(rows)
