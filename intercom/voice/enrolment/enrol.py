"""Recordings to a voice."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from intercom.compiled import Floats
from intercom.speech.controls import anchors, stock
from intercom.speech.controls.colouring import spectra_of
from intercom.speech.klatt import parameters as p
from intercom.speech.performer import LEVEL
from intercom.speech.voice import Base, Voice
from intercom.voice.enrolment import fitting, tuning
from intercom.voice.enrolment.intonation import intonation_of
from intercom.voice.enrolment.measures import measure
from intercom.voice.enrolment.reading import Listener, Take
from intercom.voice.enrolment.recording import Recording
from intercom.voice.enrolment.screening import ENOUGH_S, screen

Progress = Callable[[float], object]
"""Is told each further share of the work, which add up to 1."""

LEAST_S = 8  # of speech without pauses, which the slowest reader gives in 20 s
_HIGHEST_MALE_HZ = 165
_STOCK_PHONES_PER_S = 9.8  # only a first guess at the pace
_NARROWING = 0.3  # nepers: a fit averages formants that differ a little, which widens them
# A recording's level is as much the microphone's as the speaker's, so it is believed only so far.
_VOLUME_DB = 4
_READER_BREATH_DB = 4  # how much breathier than a stock voice the tables' readers are taken to be


@dataclass(frozen=True)
class Enrolment:
    voice: Voice
    speech_s: float
    warnings: list[str]  # about recordings that were left out


def enrol(recordings: Iterable[Recording], progress: Progress = lambda _: None) -> Enrolment:
    """Raises IntercomError, with the cause, if the recordings will not do."""
    listener = Listener()
    speech = screen(
        recordings, listener, LEAST_S, lambda found_s: progress(0.3 * found_s / ENOUGH_S)
    )
    speech_s = sum(take.speech_s for take in speech.takes)
    progress(0.3 * (1 - speech_s / ENOUGH_S))
    voice = first_voice(speech.takes, lambda: progress(0.4 / fitting.STEPS))
    pairs = tuning.imitate(voice, speech.takes, listener)
    progress(0.15)
    if pairs:
        voice = tuning.tune(voice, pairs, lambda: progress(0.15 / tuning.ROUNDS))
    return Enrolment(voice, speech_s, speech.warnings)


def first_voice(takes: Sequence[Take], advance: Callable[[], object] = lambda: None) -> Voice:
    """The nearer stock voice with the speaker's throat, vowels and tune."""
    real = measure(takes)
    base: Base = "male" if real.pitch_hz < _HIGHEST_MALE_HZ else "female"
    speaker = stock.STOCK[base].speaker
    frames = fitting.analyse(takes, speaker, tuning.top_hz(real))
    fitted, equaliser = fitting.fit(frames, speaker, advance)
    fitted[:, anchors.BANDWIDTHS] -= _NARROWING
    reader, announcer = anchors.probe(speaker, taught=False), anchors.probe(speaker)
    formants, bandwidths = anchors.throat_of(speaker, fitted + reader.means - announcer.means)
    vowels = anchors.vowels_of(speaker, fitted[:, :3] + reader.middles - announcer.middles)
    spectra = spectra_of(reader.means + fitted) + equaliser
    spectra -= tuning.microphone_db(real) * anchors.NEPERS_PER_DB
    pace = float(np.clip(real.phones_per_s / _STOCK_PHONES_PER_S, 0.5, 2))
    return Voice(
        base,
        pitch_hz=float(np.clip(real.pitch_hz, 60, 400)),
        pace=pace,
        volume_db=float(np.clip(20 * np.log10(real.loudness / LEVEL), -_VOLUME_DB, _VOLUME_DB)),
        breathiness_db=_breathiness_db(fitted),
        intonation=intonation_of(takes, base),
        vowels=tuning.in_order(vowels),
        timbre=anchors.timbre_of(formants, bandwidths, spectra, pace),
    )


def _breathiness_db(departures: Floats) -> float:
    change = departures[anchors.EACH_VOWEL].mean(axis=0)
    breath_db = (change[p.ASPIRATION] - change[p.VOICING]) / anchors.NEPERS_PER_DB
    return float(np.clip(breath_db + _READER_BREATH_DB, -15, 15))
