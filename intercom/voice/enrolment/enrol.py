"""Recordings to a voice."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import numpy as np

from intercom.speech.controls.anchors import LENGTH, SONORANTS, anchor, timbre_of, vowels_of
from intercom.speech.controls.instrument import NEPERS_PER_DB, stock_offsets
from intercom.speech.controls.stock import STOCK
from intercom.speech.klatt import parameters as p
from intercom.speech.performer import LEVEL
from intercom.speech.voice import Base, Voice
from intercom.voice.enrolment import fitting, tuning
from intercom.voice.enrolment.measures import Measures, measure
from intercom.voice.enrolment.reading import Listener
from intercom.voice.enrolment.recording import Recording
from intercom.voice.enrolment.screening import ENOUGH_S, screen

Progress = Callable[[float], object]
"""Is told each further share of the work, which add up to 1."""

LEAST_S = 8  # of speech without pauses, which the slowest reader gives in 20 s
_HIGHEST_MALE_HZ = 165
_STOCK_PHONES_PER_S = 9.8  # only a first guess at the pace
_POLISH = 0.45  # of the stock voice's
# A recording's level is as much the microphone's as the speaker's, so it is believed only so far.
_VOLUME_DB = 4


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
    speech_s, real = sum(take.speech_s for take in speech.takes), measure(speech.takes)
    progress(0.3 * (1 - speech_s / ENOUGH_S))
    base: Base = "male" if real.pitch_hz < _HIGHEST_MALE_HZ else "female"
    frames = fitting.analyse(speech.takes, STOCK[base].speaker, tuning.top_hz(real))
    fit = fitting.fit(frames, STOCK[base].speaker, lambda: progress(0.4 / fitting.STEPS))
    voice = voice_from(fit, base, real)
    pairs = tuning.imitate(voice, speech.takes, listener)
    progress(0.15)
    if pairs:
        voice = tuning.tune(voice, pairs, lambda: progress(0.15 / tuning.ROUNDS))
    return Enrolment(voice, speech_s, speech.warnings)


def voice_from(fit: fitting.Fit, base: Base, real: Measures) -> Voice:
    """The fit, with part of the stock voice's polish, in a profile's terms."""
    speaker, stock = STOCK[base].speaker, stock_offsets(base)
    offsets = np.column_stack([fit.offsets + _POLISH * stock[:, :LENGTH], stock[:, LENGTH]])
    change = (offsets - stock)[SONORANTS].mean(axis=0)
    breath = float(np.clip(change[p.ASPIRATION] - change[p.VOICING], -2, 2))
    offsets[SONORANTS, p.ASPIRATION] -= breath  # the setting puts it back
    timbre = timbre_of(speaker, offsets, fit.bends, fit.equaliser)
    voice = Voice(
        base,
        pitch_hz=float(np.clip(real.pitch_hz, 60, 400)),
        pace=float(np.clip(real.phones_per_s / _STOCK_PHONES_PER_S, 0.5, 2)),
        volume_db=float(np.clip(20 * np.log10(real.loudness / LEVEL), -_VOLUME_DB, _VOLUME_DB)),
        breathiness_db=breath / NEPERS_PER_DB,
        timbre=timbre,
    )
    vowels = vowels_of(speaker, anchor(speaker, stock, timbre, ()), timbre)
    return replace(voice, vowels=tuning.in_order(vowels))
