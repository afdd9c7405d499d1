"""Where fitting starts: textbook values for a man's voice, which keep each formant in its place."""

import numpy as np

from intercom.compiled import Floats
from intercom.speech.klatt import parameters as p
from intercom.speech.units import MANNER_OF, SONORANT, UNITS

# F1 to F3 in hertz. A diphthong has its start, then its end.
_FORMANTS = {
    "AA": (720, 1200, 2500),
    "AE": (660, 1650, 2450),
    "AH": (560, 1350, 2500),
    "AO": (570, 900, 2500),
    "AW": (720, 1400, 2450, 520, 1000, 2400),
    "AY": (720, 1200, 2500, 450, 1850, 2500),
    "EH": (560, 1700, 2500),
    "ER": (460, 1300, 1700),
    "EY": (500, 1850, 2550, 350, 2150, 2700),
    "IH": (430, 1850, 2550),
    "IY": (300, 2200, 2850),
    "OW": (540, 1100, 2400, 430, 900, 2400),
    "OY": (520, 850, 2450, 420, 1800, 2450),
    "UH": (450, 1150, 2350),
    "UW": (330, 1250, 2300),
    "L": (400, 1000, 2700),
    "R": (400, 1150, 1650),
    "W": (340, 750, 2300),
    "Y": (290, 2100, 2850),
    "M": (300, 1100, 2300),
    "N": (300, 1500, 2550),
    "NG": (300, 1900, 2500),
    "P B F V": (330, 1100, 2300),
    "TH DH": (330, 1450, 2600),
    "T D DX S Z": (330, 1650, 2650),
    "CH JH SH ZH": (320, 1850, 2600),
    "K G": (320, 1800, 2400),
    "HH _": (520, 1550, 2500),
}
_BY_PHONE = {phone: hertz for phones, hertz in _FORMANTS.items() for phone in phones.split()}
VELAR_SHIFTS = {
    "high front": (1.35, 1.22),
    "front": (1.22, 1.12),
    "back": (0.72, 0.95),
    "high back": (0.7, 0.95),
    "rhotic": (0.8, 0.82),
    "lateral": (0.75, 1.0),
}
"""What multiplies a velar's F2 and F3, by the place of the next sound."""
_STRONG_BANDS = {"S Z T": (3, 4, 5), "SH ZH CH JH": (1, 2, 3), "K": (0, 1)}


def starting_knots() -> Floats:
    """Log parameters, by unit and knot."""
    return np.array([_unit(unit) for unit in UNITS], np.float32)


def _unit(unit: str) -> np.ndarray:
    phone, manner = unit.rstrip("01+"), MANNER_OF[unit]
    hertz = _BY_PHONE[phone]
    knots = np.zeros((p.KNOTS, p.PARAMETERS))
    knots[:, :3] = np.linspace(np.log(hertz[:3]), np.log(hertz[-3:]), p.KNOTS)
    knots[:, 3 : p.B1] = np.log([3500, 4500, 5600, 6700, 400, 700 if manner == "nasal" else 420])
    knots[:, p.B1 : p.PARALLEL_B2] = np.log([90, 110, 160, 250, 350, 500, 700, 250, 250])
    knots[:, p.PARALLEL_B2 : p.TILT] = np.log([250, 350, 450, 600, 800, 1000])
    knots[:, p.TILT] = np.log(2_500)
    voiceless, sonorant = "voiceless" in manner or manner == "aspirate", manner in SONORANT
    knots[:, p.VOICING] = -1 if sonorant else -5 if voiceless else -2.5
    knots[:, p.MURMUR] = -4 if voiceless else -1.5
    knots[:, p.ASPIRATION] = -2.5 if manner in ("aspirate", "voiceless release") else -4
    knots[:, p.A2 :] = p.SILENT if sonorant else -5 if "stop" in manner else -3
    for phones, bands in _STRONG_BANDS.items():
        if phone in phones.split() and "stop" not in manner:
            knots[:, p.A2 + np.array(bands)] = -1
    if not sonorant:
        knots[:, p.B1 : p.B1 + 3] = np.log([200, 180, 250])
        knots[:, p.BYPASS] -= 1.5
    return knots
