"""Has a voice read what its owner read, measures both alike, and closes the gap."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from intercom.compiled import Floats
from intercom.speech.controls.instrument import instrument_for
from intercom.speech.klatt.parameters import RATE
from intercom.speech.klatt.sources import EQUALISER_HZ
from intercom.speech.performer import Performer, loudness
from intercom.speech.synthesis import scores
from intercom.speech.voice import Timbre, Voice, Vowels
from intercom.voice.enrolment.background import background_like
from intercom.voice.enrolment.formants import ceiling_for
from intercom.voice.enrolment.measures import Measures, measure
from intercom.voice.enrolment.reading import Listener, Take
from intercom.voice.enrolment.spectra import closer_spectra, spectra_in
from intercom.voice.profiles.fitted import HIGHEST_HZ, LOWEST_HZ

ROUNDS = 4
# Speech through a fair microphone. A person is within _COLOUR_DB of it; beyond that is equipment.
_USUAL_DB = np.interp(
    EQUALISER_HZ, (300, 600, 1_000, 2_000, 4_000, 7_000), (7, 4, -6, -13, -17, -22)
)
_COLOUR_DB, _LOST_DB, _USUAL_FROM_HZ = 11, 30, 300
_BRIGHT_DB = 3  # more is allowed above it, since that does no harm to hearing
_FAINT_DB = -30  # against the speech
_DOUBT_TOKENS = 2.5  # with this many, half of a vowel's gap is believed
_SLIP = np.array([np.inf, 0.15, 0.12])  # nepers; a high pitch alone can move F1 further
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
    instrument = instrument_for(voice, trained=False)
    ((_, score),) = scores([take.sentence], instrument)
    sound = np.pad(Performer(instrument, 0).play(score), RATE // 5)
    # The aligner has never heard digital silence.
    return sound + np.random.default_rng(0).normal(0, 1e-4, len(sound)).astype(np.float32)


def tune(
    voice: Voice, pairs: Sequence[tuple[Take, Take]], advance: Callable[[], object] = lambda: None
) -> Voice:
    """`pairs` come from `imitate`. `advance` is called after each of ROUNDS rounds."""
    real, copies, fitted = measure([take for take, _ in pairs]), [c for _, c in pairs], voice.vowels
    ceiling_hz = ceiling_for(real.pitch_hz)
    wanted, kept = spectra_in([take for take, _ in pairs]), top_hz(real) >= EQUALISER_HZ
    wanted = replace(wanted, decibels=wanted.decibels - microphone_db(real))
    for count in range(ROUNDS):
        if count:  # neither the timing nor the tune has changed
            copies = [replace(c, samples=_say(voice, c)[: len(c.samples)]) for c in copies]
        made = measure(copies, ceiling_hz)
        noisy = [_in_noise(copy, take) for copy, (take, _) in zip(copies, pairs, strict=True)]
        voice = closer_spectra(voice, wanted, spectra_in(noisy), kept)
        if top_hz(real) > ceiling_hz:  # or the predictor spends its poles on the empty band
            voice = replace(voice, vowels=closer_vowels(voice.vowels, fitted, real, made))
        advance()
    assert isinstance(voice.timbre, Timbre)
    pace = float(np.clip(voice.pace * real.phones_per_s / made.phones_per_s, 0.5, 2))
    return replace(
        voice,
        pitch_hz=float(np.clip((voice.pitch_hz or 0) * real.pitch_hz / made.pitch_hz, 60, 400)),
        pace=pace,
        timbre=replace(voice.timbre, own_pace=pace),
    )


def _in_noise(copy: Take, take: Take) -> Take:
    """So that a noisy room is not learnt as a breathy voice. A faint hiss is left to the voice."""
    noise = background_like(take.samples, copy.samples)
    excess = 1 - 10 ** (_FAINT_DB / 10) * (loudness(copy.samples) / loudness(noise)) ** 2
    return replace(copy, samples=copy.samples + np.float32(max(excess, 0) ** 0.5) * noise)


def microphone_db(real: Measures) -> np.ndarray:
    """The colouring that only a microphone can have given: muffling, or shrillness."""
    likely_db = real.spectrum_db.clip(_USUAL_DB - _COLOUR_DB, _USUAL_DB + _COLOUR_DB + _BRIGHT_DB)
    colour_db, kept = (real.spectrum_db - likely_db), top_hz(real) >= EQUALISER_HZ
    colour_db[EQUALISER_HZ < _USUAL_FROM_HZ] = 0
    return np.asarray(np.interp(EQUALISER_HZ, EQUALISER_HZ[kept], colour_db[kept]))


def closer_vowels(vowels: Vowels, fitted: Vowels, real: Measures, made: Measures) -> Vowels:
    """All move together, then each by itself as far as its count of tokens warrants."""
    first, now = (np.log([hertz for _, hertz in table]) for table in (fitted, vowels))
    gaps, counts = np.zeros_like(now), np.zeros((len(now), 1))
    for row, (vowel, _) in enumerate(vowels):
        if vowel in real.vowels_hz and vowel in made.vowels_hz:
            said, copied = real.vowels_hz[vowel], made.vowels_hz[vowel]
            heard = np.log(np.median(copied, axis=0))
            # The copy's formants are known. Chasing a peak that the predictor made up would drive
            # them ever further off.
            is_found = abs(heard - now[row]) < _SLIP
            gaps[row] = (np.log(np.median(said, axis=0)) - heard) * is_found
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
