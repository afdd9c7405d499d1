"""The few settings that tuning may move, and how far. The limits keep to what a throat can do."""

from dataclasses import dataclass

import numpy as np

from intercom.compiled import Floats
from intercom.speech.klatt import parameters as p
from intercom.speech.klatt.sources import EQUALISER_HZ
from intercom.speech.units import MANNER_OF, UNITS

VOWEL_WIDTHS_HZ = np.array([75, 75, 95, 150])
"""The median B1 to B4 of stressed vowels. Not tuned: the opinion model would make them ring."""


def _units(*manners: str) -> np.ndarray:
    return np.array([MANNER_OF[unit] in manners for unit in UNITS])


def _columns(first: int, end: int | None = None) -> Floats:
    columns = np.zeros(p.PARAMETERS, np.float32)
    columns[first : end or first + 1] = 1
    return columns


STRESSED = _units("stressed")
_VOWELS = _units("stressed", "unstressed", "liquid", "glide")
_NASALS = _units("nasal")
_VOICELESS = _units("voiceless fricative", "aspirate")
_VOICED = _units("voiced fricative", "flap")
_CLOSURES = _units("voiceless stop", "voiced stop")
_RELEASES = _units("voiceless release", "voiced release")
SONORANTS = _VOWELS | _NASALS

CHANGES = {
    "F1": _columns(p.F1),
    "F2": _columns(p.F1 + 1),
    "F3": _columns(p.F1 + 2),
    "low widths": _columns(p.B1, p.B1 + 3),
    "high widths": _columns(p.B1 + 4, p.B1 + p.FORMANTS),
    "hiss widths": _columns(p.PARALLEL_B2, p.TILT),
    "tilt": _columns(p.TILT),
    "voicing": _columns(p.VOICING, p.ASPIRATION),
    "murmur": _columns(p.MURMUR),
    "breath": _columns(p.ASPIRATION),
    "hiss": _columns(p.A2, p.PARAMETERS),
}
"""The ways in which a unit's log parameters may move together."""


@dataclass(frozen=True)
class Setting:
    """One change to a class of units, in nepers."""

    units: np.ndarray
    change: str
    least: float
    most: float


QUALITY = (
    Setting(_VOWELS, "high widths", -1.3, -0.5),
    Setting(_VOWELS, "tilt", -1.2, 0.6),
    Setting(_VOWELS, "murmur", -1, 1),
    Setting(_VOWELS, "breath", -2, 0),
    Setting(_NASALS, "low widths", -0.2, 1),
    Setting(_NASALS, "high widths", -1, 0),
    Setting(_NASALS, "voicing", -0.6, 0.6),
    Setting(_NASALS, "breath", -2, 0),
    Setting(~SONORANTS, "low widths", -0.2, 1),
    Setting(~SONORANTS, "high widths", -0.7, 0.7),
    Setting(~SONORANTS, "hiss widths", -0.7, 0.7),
    *(
        Setting(units, change, *limits)
        for units in (_VOICELESS, _VOICED, _CLOSURES, _RELEASES)
        for change, limits in (
            ("voicing", (-0.7, 0.7)),
            ("breath", (-1.5, 0.5)),
            ("hiss", (-0.7, 0.7)),
        )
    ),
)
"""Each voice has its own."""

_BANDS = 7
COLOURS = np.array(
    [
        0.6 * np.interp(np.linspace(0, _BANDS - 1, len(EQUALISER_HZ)), range(_BANDS), band)
        for band in np.eye(_BANDS)
    ]
)
"""Broad bands, of which each voice adds from -1 to 1 times each to its equaliser."""

ENUNCIATION = {"F1": 0.15, "F2": 0.1, "F3": 0.08, "voicing": 0.5, "hiss": 0.6}
"""The most that each unit may move by itself. The voices share these."""
