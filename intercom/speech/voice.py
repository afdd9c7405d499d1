"""How a voice sounds, apart from whose it is."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

Base = Literal["female", "male"]

SCHWA = "AX"  # in a table of vowels: AH without its stress

FAMILIES = {
    "front": "IY1 IH1 EY1 IY0 IH0 EY0 Y",
    "open": "EH1 AE1 AA1 AH1 AY1 AW1 EH0 AE0 AA0 AY0 AW0",
    "back": "AO1 OW1 OY1 UH1 UW1 AO0 OW0 OY0 UH0 UW0 W L",
    "weak": "AH0",
    "rhotic": "ER1 ER0 R",
    "nasal": "M N NG",
    "hiss": "S Z",
    "hush": "SH ZH CH+ JH+",
    "faint": "F TH HH",
    "buzz": "V DH DX",
    "closure": "P T K CH B D G JH",
    "burst": "P+ T+ K+ B+ D+ G+",
}
"""The units that share a spectrum in a timbre."""

Rows = tuple[tuple[float, ...], ...]
"""One for each family."""

Vowels = tuple[tuple[str, tuple[float, float, float]], ...]
"""Vowels by their ARPAbet names, each with F1 to F3 in hertz."""


def as_rows(table: np.ndarray) -> Rows:
    return tuple(map(tuple, table.tolist()))


@dataclass(frozen=True)
class Timbre:
    """What enrolment measured, in terms that do not depend on the stock voices. See `anchors`."""

    formants_hz: Rows  # F1 to F7
    bandwidths_hz: Rows  # B1 to B3
    spectra_db: Rows  # at EQUALISER_HZ
    own_pace: float  # as they read


@dataclass(frozen=True)
class Format1Timbre:
    """What a profile of format 1 holds instead. `controls.format1` makes a Timbre of it."""

    equaliser: tuple[float, ...]  # log amplitudes at EQUALISER_HZ
    sounds: tuple[tuple[str, tuple[float, ...]], ...]  # by family: log parameters, then log seconds
    detail: bytes  # how each unit departed from its family; kept, but not played


@dataclass(frozen=True)
class Intonation:
    """The size of each part of the tune, in semitones. The defaults are the stock voices'."""

    accent_st: float = 3.0  # the peak on a one-syllable noun
    declination_st: float = 2.2  # the drift down across a phrase
    final_fall_st: float = 3.2  # the drop at the end of a statement


@dataclass(frozen=True)
class Voice:
    """A stock voice and the departures from it. The defaults are the stock voice itself."""

    base: Base = "female"
    pitch_hz: float | None = None  # the median; 60 to 400
    pitch_range: float = 1.0  # scales every rise and fall; 0 is a monotone, up to 2.5
    pace: float = 1.0  # scales words per minute; 0.5 to 2
    volume_db: float = 0.0  # -20 to 6
    breathiness_db: float = 0.0  # breath noise in vowels; -20 to 20
    intonation: Intonation = Intonation()
    vowels: Vowels = ()
    timbre: Timbre | Format1Timbre | None = None
