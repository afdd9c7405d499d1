"""The stock voices: a speaker of the corpus each, and how an announcer departs from a reader."""

from dataclasses import dataclass

import numpy as np

from intercom.compiled import Floats
from intercom.speech.controls.enunciation import enunciation
from intercom.speech.controls.tables import tables
from intercom.speech.klatt import parameters as p
from intercom.speech.units import MANNER_OF, SONORANT, UNIT_INDEX, UNITS
from intercom.speech.voice import Base


@dataclass(frozen=True)
class Stock:
    speaker: int
    pitch_hz: float
    open_quotient: float
    slowing: float  # against the speaker's own reading
    open_vowels_db: float  # they would boom where a narrow F1 and F2 stand close together


STOCK: dict[Base, Stock] = {
    "female": Stock(speaker=0, pitch_hz=180, open_quotient=0.6, slowing=1.18, open_vowels_db=0),
    "male": Stock(speaker=2, pitch_hz=115, open_quotient=0.5, slowing=1.17, open_vowels_db=-4),
}
OPEN_VOWELS = [UNIT_INDEX[unit] for unit in ("AA1", "AE1", "AH1", "AO1", "AW1", "AY1")]

# Fitting averages over formants that differ a little each time, which widens them and adds noise.
_BANDWIDTH = np.array([-0.6, -0.85, -0.85, -0.85, -0.6, -0.6, -0.3])
_BREATH = -0.5


def polish() -> Floats:
    """Log offsets to the tables, by unit."""
    offsets = np.zeros((len(UNITS), p.PARAMETERS), np.float32)
    sonorant = np.array([MANNER_OF[unit] in SONORANT for unit in UNITS])
    offsets[:, :3] += enunciation()[:, :3]
    offsets[:, p.B1 : p.B1 + 7] += _BANDWIDTH
    offsets[sonorant, p.ASPIRATION] += _BREATH
    offsets[[UNIT_INDEX[unit] for unit in ("B", "D", "DH")], p.ASPIRATION] += _BREATH
    return offsets


def stretch(stock: Stock) -> Floats:
    """What multiplies each unit's duration."""
    return np.asarray(np.exp(enunciation()[:, 3]) * stock.slowing, np.float32)


def equaliser(base: Base) -> Floats:
    """Log amplitudes at EQUALISER_HZ."""
    return np.asarray(tables().equalisers[STOCK[base].speaker])
