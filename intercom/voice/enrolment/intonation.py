"""Fits the size of a speaker's accents, declination and final fall to the pitch of their vowels."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple, replace
from itertools import pairwise

import numpy as np

from intercom.language.utterance import Pause, Sentence
from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.instrument import Instrument, instrument_for
from intercom.speech.klatt.parameters import KNOTS
from intercom.speech.prosody.score import prosody_of
from intercom.speech.units import PAUSE, UNITS, is_vowel
from intercom.speech.voice import Base, Intonation, Voice
from intercom.voice.enrolment.analysis import HOP_S
from intercom.voice.enrolment.measures import median_pitch_hz
from intercom.voice.enrolment.reading import Take

_LEAST, _MOST = (1.5, 0.5, 1.0), (10.0, 8.0, 8.0)  # beyond these a tune is dull, or a caricature
_DOUBT = 1.0  # a size moves half way to the speaker's on this much evidence
_SLIP_ST = 10  # further from the median than this is creak, or the tracker's slip
_FEWEST_VOWELS, _ROUNDS, _PAUSE_S = 20, 4, 0.15
_POINTS = slice(1, KNOTS - 1)  # a vowel's knots, without its edges
_IS_VOWEL = np.array([is_vowel(unit) for unit in UNITS])


def intonation_of(takes: Sequence[Take], base: Base) -> Intonation:
    """The tune is linear in its sizes, so the declination and the fall are found by regression.

    People accent other words than the rules do, which regression would answer with hardly any
    accents. So those are instead as high as explains the spread that the other two parts leave.
    """
    stock, usual_hz = instrument_for(Voice(base)), median_pitch_hz(takes)
    rows = np.array([row for take in takes for p in _phrases(take, stock, usual_hz) for row in p])
    if len(rows) < _FEWEST_VOWELS * (KNOTS - 2):
        return stock.intonation
    heard, fixed, parts = rows[:, 0], rows[:, 1], rows[:, 2:]
    usual = np.array(astuple(stock.intonation))
    sizes, accent, slopes = usual.copy(), parts[:, 0], parts[:, 1:]
    heights = np.linspace(_LEAST[0], _MOST[0], 100)
    spreads = np.abs(fixed + heights[:, None] * accent).mean(axis=1)
    for _ in range(_ROUNDS):
        errors = heard - fixed - sizes[0] * accent - slopes @ usual[1:]
        change = np.linalg.solve(slopes.T @ slopes + _DOUBT * np.eye(2), slopes.T @ errors)
        sizes[1:] = np.clip(usual[1:] + change, _LEAST[1:], _MOST[1:])
        sizes[0] = heights[np.abs(spreads - np.abs(heard - slopes @ sizes[1:]).mean()).argmin()]
    return Intonation(*sizes.tolist())


def _phrases(take: Take, stock: Instrument, usual_hz: float) -> Iterator[np.ndarray]:
    """For points in each vowel: the semitones heard, the tune without its parts, and each part.

    All are counted from their means in the phrase, since people start each one afresh.
    """
    sentence = _as_paused(take)
    tunes = [
        prosody_of(sentence, replace(stock, intonation=Intonation(*sizes)))
        for sizes in (1 + np.eye(4, 3, -1)).tolist()  # never 0: the fall is timed by an accent
    ]
    semitones = np.stack([tune.semitones[:, _POINTS] for tune in tunes], axis=-1)
    semitones[..., 1:] -= semitones[..., :1]
    semitones[..., 0] -= semitones[..., 1:].sum(axis=-1)
    contexts, pitches, rows = tunes[0].contexts, _vowel_pitches(take), []
    for index, (phones, _) in enumerate(tunes[0].words):
        if phones != (PAUSE,):
            made = semitones[(contexts[:, ctx.WORD] == index) & _IS_VOWEL[contexts[:, ctx.UNIT]]]
            heard = 12 * np.log2(np.maximum(next(pitches).ravel(), 1) / usual_hz)
            if len(heard) == len(made := made.reshape(-1, 4)):  # or it was said another way
                rows += np.column_stack([heard, made])[abs(heard) < _SLIP_ST].tolist()
        elif rows:
            yield rows - np.mean(rows, axis=0)
            rows = []


def _as_paused(take: Take) -> Sentence:
    """The sentence with a comma wherever the reader paused without one."""
    gaps_s = [b.edges_s[0] - a.edges_s[-1] for a, b in pairwise(take.words)]
    words = (
        replace(word, pause=max(word.pause, Pause.COMMA)) if gap_s > _PAUSE_S else word
        for word, gap_s in zip(take.sentence.words, [*gaps_s, 0], strict=True)
    )
    return replace(take.sentence, words=tuple(words))


def _vowel_pitches(take: Take) -> Iterator[np.ndarray]:
    """For each word, by vowel and point."""
    for word in take.words:
        times_s = [
            np.linspace(start, end, KNOTS)[_POINTS]
            for phone, (start, end) in zip(word.phones, pairwise(word.edges_s), strict=True)
            if is_vowel(phone)
        ]
        yield take.pitch_hz.take((np.array(times_s) / HOP_S).astype(int), mode="clip")
