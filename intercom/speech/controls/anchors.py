"""Ties a voice to sounds, not to one release's tables.

A profile says what its sounds average in a fixed set of syllables. Whatever the tables give for
the same syllables is taken away, and the rest is the voice's offset. Profiles are stored in these
terms, so the families and the syllables must never change.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from intercom.compiled import Floats
from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.table import BY_LENGTH
from intercom.speech.controls.tables import tables
from intercom.speech.klatt import parameters as p
from intercom.speech.units import MANNER_OF, SONORANT, UNIT_INDEX, UNITS, VOWELS
from intercom.speech.voice import FAMILIES, SCHWA, Timbre, Vowels

FAMILY_UNITS = {
    name: [UNIT_INDEX[unit] for unit in units.split()] for name, units in FAMILIES.items()
}
VOWEL_UNITS = {vowel: [UNIT_INDEX[vowel + "1"], UNIT_INDEX[vowel + "0"]] for vowel in VOWELS} | {
    SCHWA: [UNIT_INDEX["AH0"]]
}
SONORANTS = np.array([MANNER_OF[unit] in SONORANT for unit in UNITS])
LENGTH = p.PARAMETERS  # the column after the parameters

CURVES = np.cos(np.pi * np.arange(3)[:, None] * np.linspace(0, 1, p.KNOTS))
"""A unit's departure from its family is a sum of these across its knots: level, slope, arch."""

_DETAILED = [unit for units in FAMILY_UNITS.values() for unit in units]
_DETAIL_STEP = np.where(np.arange(p.PARAMETERS) < p.B1, 0.015, 0.1)  # of one signed byte
_FRAMES = (("HH", "D"), ("HH", "T"), ("B", "D"), ("P", "T"))  # which hardly colour a vowel
_NEIGHBOURS = ("IY1", "EH1", "AA1", "OW1")
_APART = np.log(1.06)  # the least by which a formant above the third clears the one below


@dataclass(frozen=True)
class _Probe:
    means: np.ndarray  # by unit: log parameters, then log seconds
    middles: np.ndarray  # by unit: log F1 to F3 half way through


def timbre_of(
    speaker: int, offsets: np.ndarray, bends: np.ndarray, equaliser: np.ndarray
) -> Timbre:
    """The stored form of offsets by unit and column, and bends by unit, curve and parameter."""
    means = _probe(speaker).means + offsets
    means[:, :LENGTH] += bends[:, 0]
    sounds = [(name, tuple(_mean(means[units]).tolist())) for name, units in FAMILY_UNITS.items()]
    steps = np.round(bends[_DETAILED] / _DETAIL_STEP).clip(-127, 127).astype(np.int8)
    return Timbre(tuple(equaliser.tolist()), tuple(sounds), steps.transpose(1, 2, 0).tobytes())


def _detail(timbre: Timbre | None) -> np.ndarray:
    """By unit, curve and parameter."""
    detail = np.zeros((len(UNITS), len(CURVES), p.PARAMETERS))
    if timbre:
        steps = np.frombuffer(timbre.detail, np.int8).reshape(len(CURVES), p.PARAMETERS, -1)
        detail[_DETAILED] = steps.transpose(2, 0, 1) * _DETAIL_STEP
    return detail


def shapes_of(timbre: Timbre | None) -> Floats:
    """What is added at each knot of each unit, beyond its offset."""
    return np.asarray(CURVES[1:].T @ _detail(timbre)[:, 1:], np.float32)


def vowels_of(speaker: int, offsets: np.ndarray, timbre: Timbre | None) -> Vowels:
    """The vowels that these offsets give."""
    hertz = np.exp(_middles(speaker, timbre) + offsets[:, :3]).tolist()
    return tuple((vowel, tuple(hertz[units[0]])) for vowel, units in VOWEL_UNITS.items())


def _middles(speaker: int, timbre: Timbre | None) -> np.ndarray:
    return np.asarray(_probe(speaker).middles + shapes_of(timbre)[:, p.KNOTS // 2, :3])


def anchor(speaker: int, offsets: np.ndarray, timbre: Timbre | None, vowels: Vowels) -> Floats:
    """Move the offsets, family by family and then vowel by vowel, to give the stored sounds."""
    probe, middles, moved = _probe(speaker), _middles(speaker, timbre), offsets.astype(np.float32)
    moved[:, :LENGTH] += _detail(timbre)[:, 0]
    for name, wanted in timbre.sounds if timbre else ():
        units = FAMILY_UNITS[name]
        moved[units] += wanted - _mean(probe.means[units] + moved[units])
    moved[SONORANTS, p.A2 : LENGTH] = 0
    for vowel, hertz in sorted(vowels, key=lambda row: row[0] == SCHWA):
        units = VOWEL_UNITS[vowel]
        moved[units, :3] += np.log(hertz) - middles[units[0]] - moved[units[0], :3]
        below = np.log(hertz[2])
        for n in range(3, p.FORMANTS):  # two formants that meet would whistle
            moved[units, n] = np.maximum(moved[units, n], below + _APART - probe.means[units[0], n])
            below = min(probe.means[units[0], n] + moved[units[0], n], below + _APART)
    return moved


def _mean(rows: np.ndarray) -> np.ndarray:
    """Amplitudes are averaged as powers, since how silent a silent source is means nothing."""
    mean: np.ndarray = rows.mean(axis=0)
    mean[p.VOICING : LENGTH] = np.log(np.exp(2.0 * rows[:, p.VOICING : LENGTH]).mean(axis=0)) / 2
    return mean


def _syllables(unit: str) -> list[tuple[str, ...]]:
    """Words, each to be said by itself, that have the unit inside them."""
    phone = unit.rstrip("+")
    if phone[-1] == "1":
        return [(before, phone, after) for before, after in _FRAMES]
    if phone[-1] == "0":
        return [("AA1", before, phone, "D", "EY1") for before in ("B", "D", "S", "F")]
    return [(vowel, phone, vowel) for vowel in _NEIGHBOURS]


@lru_cache(maxsize=4)
def _probe(speaker: int) -> _Probe:
    means, middles = np.zeros((len(UNITS), LENGTH + 1)), np.zeros((len(UNITS), 3))
    for index, unit in enumerate(UNITS[1:], 1):
        words = [each for word in _syllables(unit) for each in ((word, True), ctx.SILENCE)]
        contexts = ctx.describe([ctx.SILENCE, *words], speaker)
        contexts = contexts[(contexts[:, ctx.UNIT] == index) & (contexts[:, ctx.EDGE] == 0)]
        log_s = tables().durations.values(contexts)
        scales = np.eye(1, 3, dtype=np.float32).repeat(len(contexts), axis=0)
        scales[:, BY_LENGTH] = (log_s[:, 0] - tables().typical_log_s[speaker, index]).clip(-1, 1)
        knots = tables().acoustics.values(contexts, scales).reshape(-1, p.KNOTS, p.PARAMETERS)
        if SONORANTS[index]:
            knots[:, :, p.A2 :] = p.SILENT
        rows = knots.reshape(-1, p.PARAMETERS), log_s.repeat(p.KNOTS, axis=0)
        means[index] = _mean(np.column_stack(rows))
        middles[index] = knots[:, p.KNOTS // 2, :3].mean(axis=0)
    return _Probe(means, middles)
