"""Has a voice read what its owner read, measures both alike, and closes the gap."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from intercom.compiled import Floats
from intercom.speech.controls import anchors
from intercom.speech.controls.colouring import VOWEL_SHARES, spectra_of
from intercom.speech.controls.instrument import instrument_for
from intercom.speech.klatt.parameters import RATE
from intercom.speech.klatt.sources import EQUALISER_HZ
from intercom.speech.synthesis import speak
from intercom.speech.voice import Timbre, Voice, Vowels, as_rows
from intercom.voice.enrolment.background import background_like
from intercom.voice.enrolment.families import Spectra, family_spectra
from intercom.voice.enrolment.formants import ceiling_for
from intercom.voice.enrolment.measures import Measures, measure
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
_DOUBT_S = 0.15  # and with this much of a family of sounds, half of its own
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
        copy = listener.take(take.sentence, sound, background_like(take.samples, sound))
        if copy.words:
            pairs.append((take, copy))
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
    takes, copies = zip(*pairs, strict=True)
    real, spectra, fitted = measure(takes), family_spectra(takes), voice.vowels
    ceiling_hz = ceiling_for(real.pitch_hz)
    for count in range(ROUNDS):
        if count:  # neither the timing nor the tune has changed
            copies = tuple(replace(c, samples=_say(voice, c)[: len(c.samples)]) for c in copies)
        made = measure(copies, ceiling_hz)
        timbre = _closer_timbre(voice, _gaps(spectra, family_spectra(copies), real))
        vowels = voice.vowels
        if top_hz(real) > ceiling_hz:  # or the predictor spends its poles on the empty band
            vowels = _closer_vowels(vowels, fitted, real, made)
        voice = replace(voice, timbre=timbre, vowels=vowels)
        advance()
    assert isinstance(voice.timbre, Timbre)
    pace = float(np.clip(voice.pace * real.phones_per_s / made.phones_per_s, 0.5, 2))
    return replace(
        voice,
        pitch_hz=float(np.clip((voice.pitch_hz or 0) * real.pitch_hz / made.pitch_hz, 60, 400)),
        pace=pace,
        timbre=replace(voice.timbre, own_pace=pace),
    )


def _gaps(said: Spectra, copied: Spectra, real: Measures) -> np.ndarray:
    """How far each family's spectrum should move, in decibels."""
    kept = top_hz(real) >= EQUALISER_HZ
    seconds = np.minimum(said.seconds, copied.seconds)
    # Below the lowest harmonic there is only rumble.
    gaps = (said.levels_db - copied.levels_db) * (0.7 * real.pitch_hz < EQUALISER_HZ)
    shared = np.average(gaps, axis=0, weights=VOWEL_SHARES * seconds + 1e-9)
    own = (gaps - shared) * kept * (seconds / (seconds + _DOUBT_S))[:, None]
    # Take back what only a microphone can have done: muffling, shrillness, or a missing top.
    likely_db = real.spectrum_db.clip(_USUAL_DB - _COLOUR_DB, _USUAL_DB + _COLOUR_DB + _BRIGHT_DB)
    shared += (likely_db - real.spectrum_db) * (EQUALISER_HZ > _USUAL_FROM_HZ)
    return np.asarray(own + np.interp(EQUALISER_HZ, EQUALISER_HZ[kept], shared[kept]) * kept)


def _closer_timbre(voice: Voice, gaps_db: np.ndarray) -> Timbre:
    """Counted from the spectra that the voice reaches, so that none runs away out of reach."""
    assert isinstance(voice.timbre, Timbre)
    played = instrument_for(voice, 0)
    reached = spectra_of(anchors.probe(played.speaker).means + played.offsets) + played.equaliser
    spectra_db = reached / anchors.NEPERS_PER_DB + gaps_db
    return replace(voice.timbre, spectra_db=as_rows(spectra_db))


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
