"""Turns the parameters of English units into those of the foreign parts that they stand in for."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from intercom.compiled import Floats
from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.anchors import NEPERS_PER_DB, usual_knots
from intercom.speech.controls.instrument import Instrument
from intercom.speech.foreign.table import PhonePart
from intercom.speech.klatt import parameters as p
from intercom.speech.units import is_vowel

# The tables' hertz are for a man whose vowels in "heed hid head had hod hud hood" average this.
_SAMPLE_VOWELS = ("IY1", "IH1", "EH1", "AE1", "AA1", "AH1", "UH1")
_SAMPLE_HZ = np.array([490, 1_540, 2_520])
_VOWEL_HOLD = np.array([0.45, 0.8, 0.92, 0.8, 0.45])[:, None]  # edges keep their transitions
_CONSONANT_HOLD = np.array([0.75, 0.9, 0.95, 0.9, 0.75])[:, None]
_EDGE_FADE = np.array([1.0, 0.25, 0.0, 0.0, 0.0])[:, None]
_VOICE_BAR_DB = -15.0  # against a nasal's murmur
_BURST_DB = np.array([0, 0, -5, -12, -24])[:, None]
_NASALITY = np.array([0.4, 0.6, 0.8, 1.0, 1.0])

_FORMANTS, _WIDTHS = slice(p.F1, p.F1 + 3), slice(p.B1, p.B1 + 3)
_VOICED, _NOISY, _LEVELS = (
    slice(p.VOICING, p.ASPIRATION),
    slice(p.ASPIRATION, p.PITCH),
    slice(p.VOICING, p.PITCH),
)


class _Anchors(NamedTuple):
    """What the tables' values are measured from, in one voice. All are logarithms."""

    shift: np.ndarray  # of F1 to F3 from the average man's
    murmur: float  # the level of a nasal
    hiss: float  # the level of an s


def reshape(knots: Floats, parts: Sequence[PhonePart | None], instrument: Instrument) -> None:
    """Change in place each unit that has a part, then the pairs that it makes with neighbours."""
    anchors = _anchors(instrument)
    for unit, part in zip(knots, parts, strict=True):
        if part:
            _reshape_unit(unit, part, anchors)
    for index, part in enumerate(parts):
        for other, outwards in ((index - 1, -1), (index + 1, 1)) if part else ():
            neighbour = parts[other]
            if part and (neighbour is None or neighbour.phone != part.phone):
                _bend_edge(knots[other, ::outwards, _FORMANTS], part, anchors)


def _bend_edge(formants: Floats, part: PhonePart, anchors: _Anchors) -> None:
    """`formants` are a neighbour's, from its nearest knot outwards."""
    if part.locus:
        formants += part.locus * _EDGE_FADE * (np.log(part.hertz) + anchors.shift - formants[0])
    if part.bend:
        formants += _EDGE_FADE * np.log(part.bend)


def _reshape_unit(unit: Floats, part: PhonePart, anchors: _Anchors) -> None:
    shift, murmur, hiss = anchors
    if part.hertz:
        hold = _VOWEL_HOLD if is_vowel(part.like) and not part.shape_db else _CONSONANT_HOLD
        unit[:, _FORMANTS] += hold * (np.log(part.hertz) + shift - unit[:, _FORMANTS])
    if part.bend:
        unit[:, _FORMANTS] += np.log(part.bend)
    if part.widths:
        unit[:, _WIDTHS] += np.log(part.widths)
    if part.voice_bar:
        unit[:, p.MURMUR] = np.maximum(unit[:, p.MURMUR], murmur + _VOICE_BAR_DB * NEPERS_PER_DB)
    if part.nasal:
        # The nose damps F1, and adds a pole below it and a zero above it.
        unit[:, p.B1] += _NASALITY * np.log(2.2)
        unit[:, p.NASAL_POLE] += _NASALITY * (np.log(300) + shift[0] - unit[:, p.NASAL_POLE])
        unit[:, p.NASAL_ZERO] += _NASALITY * (np.log(400) + shift[0] - unit[:, p.NASAL_ZERO])
    unit[:, _VOICED] += part.voicing_db * NEPERS_PER_DB
    unit[:, _NOISY] += part.noise_db * NEPERS_PER_DB
    unit[:, p.ASPIRATION] += part.breath_db * NEPERS_PER_DB
    if part.hiss_db:
        unit[:, p.A2 : p.PITCH] = hiss + np.array(part.hiss_db) * NEPERS_PER_DB
        if part.like.endswith("+"):
            unit[:, p.A2 : p.PITCH] += _BURST_DB * NEPERS_PER_DB
    if part.shape_db:
        unit[:, _LEVELS] += np.array(part.shape_db)[:, None] * NEPERS_PER_DB
    unit[:, p.PITCH] += part.semitones * np.log(2) / 12 * np.array([0.4, 0.8, 1, 0.8, 0.4])


@lru_cache(maxsize=8)
def _anchors(instrument: Instrument) -> _Anchors:
    words: list[ctx.Spelt] = [(("HH", vowel, "D"), True) for vowel in _SAMPLE_VOWELS]
    words.append((("AH0", "S", "AA1", "N", "AH0"), True))
    contexts = ctx.describe(words, instrument.speaker)
    middles = usual_knots(contexts, instrument.networks)[:, p.KNOTS // 2]
    middles += instrument.offsets[contexts[:, ctx.UNIT]]
    vowels = middles[1 : 4 * len(_SAMPLE_VOWELS) : 4, _FORMANTS]
    hum = np.logaddexp(middles[-2, p.MURMUR], middles[-2, p.VOICING])
    shift = vowels.mean(axis=0) - np.log(_SAMPLE_HZ)
    return _Anchors(shift, float(hum), float(middles[-4, p.A2 :].max()))
