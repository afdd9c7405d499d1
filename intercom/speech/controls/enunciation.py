"""Clear speech: each sound moves away from those that it is mistaken for.

The tables average relaxed reading, in which vowels fall short and places of articulation blur.
"""

import numpy as np

from intercom.speech.units import UNIT_INDEX, UNITS

# Percentages of F1, F2, F3 and duration.
_CHANGES = {
    # Open vowels are more open and longer, and close ones closer.
    "AE1": (11, 0, -2, 25),
    "EH1": (11, 2, 0, 4),
    "AA1": (11, 0, 0, 15),
    "AO1": (4, -4, 0, 10),
    "AW1": (7, 0, 0, 0),
    "AY1": (7, 0, 0, 8),
    "EY1": (6, 0, 0, 10),
    "OW1": (0, 0, 0, 8),
    "IH1": (-3, 1, 0, 0),
    "UW1": (-3, 0, 0, 4),
    # The lips lower F2 and F3, the tongue's tip raises F3, and its back draws the two together.
    "W": (0, -7, -6, -4),
    "M": (-3, -3, -5, 0),
    "P+": (0, -5, 0, 0),
    "T T+ N DX": (0, 0, 3, 0),
    "TH": (0, 3, 2, 0),
    "K K+": (0, 4, -8, 0),
    "G G+ NG": (0, 3, -6, 0),
    "R": (0, 0, -5, 0),
    "ER1": (2, 0, -3, 0),
    "L": (0, -2, 0, 0),
    # Faint sounds take time from those that are never missed.
    "D D+": (-2, 0, 3, 12),
    "DH": (-2, -6, 0, 10),
    "V HH": (0, 0, 0, 8),
    "S SH Z": (0, 0, 0, -8),
    "AH0": (0, -2, 0, -6),
}


def enunciation() -> np.ndarray:
    """Log offsets to F1, F2, F3 and duration, by unit."""
    percent = np.zeros((len(UNITS), 4))
    for units, change in _CHANGES.items():
        percent[[UNIT_INDEX[unit] for unit in units.split()]] = change
    return np.log1p(percent / 100)
