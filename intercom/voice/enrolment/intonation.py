"""Fits the size of a speaker's accents, declination and final fall to the pitch of their vowels."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple, replace
from itertools import pairwise

import numpy as np

from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.instrument import Instrument, instrument_for
from intercom.speech.klatt.parameters import KNOTS
from intercom.speech.prosody.score import prosody_of
from intercom.speech.units import PAUSE, UNITS, is_vowel
from intercom.speech.voice import Base, Intonation, Voice
from intercom.voice.enrolment.analysis import HOP_S
from intercom.voice.enrolment.measures import median_pitch_hz
from intercom.voice.enrolment.reading import Take

_LEAST, _MOST = (1.5, 0.5, 1.5), (8.0, 6.0, 6.0)  # beyond these a tune is dull, or a caricature
_DOUBT = 2.5  # a size moves half way to the speaker's on this much evidence
_SLIP_ST = 10  # further from the median than this is creak, or the tracker's slip
_FEWEST_VOWELS = 20
_POINTS = slice(1, KNOTS - 1)  # a vowel's knots, without its edges
_IS_VOWEL = np.array([is_vowel(unit) for unit in UNITS])


def intonation_of(takes: Sequence[Take], base: Base) -> Intonation:
    """The tune is linear in its three sizes, so they are found by regression.

    People accent other words than the rules do, which regression would answer with hardly any
    accents. So those are instead as high as explains the spread that the other two parts leave.
    """
    stock, usual_hz = instrument_for(Voice(base)), median_pitch_hz(takes)
    rows = np.concatenate([_rows(take, stock, usual_hz) for take in takes])
    if len(rows) < _FEWEST_VOWELS * (KNOTS - 2):
        return stock.intonation
    heard, fixed, parts = rows[:, 0], rows[:, 1], rows[:, 2:]
    usual = np.array(astuple(stock.intonation))
    errors = heard - fixed - parts @ usual
    sizes = usual + np.linalg.solve(parts.T @ parts + _DOUBT * np.eye(3), parts.T @ errors)
    sizes = sizes.clip(_LEAST, _MOST)
    slopes = parts[:, 1:] @ sizes[1:]
    heights = np.linspace(_LEAST[0], _MOST[0], 66)
    spreads = np.abs(fixed + heights[:, None] * parts[:, 0]).mean(axis=1)
    sizes[0] = heights[np.abs(spreads - np.abs(heard - slopes).mean()).argmin()]
    return Intonation(*sizes.tolist())


def _rows(take: Take, stock: Instrument, usual_hz: float) -> np.ndarray:
    """For points in each vowel: the semitones heard, the tune without its parts, and each part.

    All are counted from their means in the take, since people start each sentence afresh.
    """
    tunes = [
        prosody_of(take.sentence, replace(stock, intonation=Intonation(*sizes)))
        for sizes in np.eye(4, 3, -1).tolist()
    ]
    semitones = np.stack([tune.semitones[:, _POINTS] for tune in tunes], axis=-1)
    semitones[..., 1:] -= semitones[..., :1]
    contexts, rows = tunes[0].contexts, [np.empty((0, 5))]
    spoken = [index for index, (phones, _) in enumerate(tunes[0].words) if phones != (PAUSE,)]
    for index, heard_hz in zip(spoken, _vowel_pitches(take), strict=True):
        made = semitones[(contexts[:, ctx.WORD] == index) & _IS_VOWEL[contexts[:, ctx.UNIT]]]
        if len(made) == len(heard_hz):  # or it was said another way
            heard = 12 * np.log2(np.maximum(heard_hz.ravel(), 1) / usual_hz)
            rows.append(np.column_stack([heard, made.reshape(-1, 4)])[abs(heard) < _SLIP_ST])
    joined = np.concatenate(rows)
    return np.asarray(joined - joined.sum(axis=0) / max(len(joined), 1))


def _vowel_pitches(take: Take) -> Iterator[np.ndarray]:
    """For each word, by vowel and point."""
    for word in take.words:
        times_s = [
            np.linspace(start, end, KNOTS)[_POINTS]
            for phone, (start, end) in zip(word.phones, pairwise(word.edges_s), strict=True)
            if is_vowel(phone)
        ]
        yield take.pitch_hz.take((np.array(times_s) / HOP_S).astype(int), mode="clip")
