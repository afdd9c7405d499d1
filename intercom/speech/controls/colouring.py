"""Finds the equaliser and the levels that give each family of sounds a wanted spectrum.

The equaliser takes what the vowels share. Each family then moves a few of its own parameters, by
Gauss-Newton steps on the kernel's closed-form spectrum, pulled towards the stock voice's.
"""

import numpy as np

from intercom.compiled import Floats, Ints, compiled
from intercom.speech.controls.anchors import FAMILY_UNITS, SONORANTS
from intercom.speech.klatt import parameters as p
from intercom.speech.klatt.sources import EQUALISER_HZ
from intercom.speech.klatt.spectrum import GRID_HZ, NOISY, PERIODIC, WORK_ROWS, evaluate
from intercom.speech.units import UNITS
from intercom.speech.voice import FAMILIES

_ROOT = 0.3  # spectra are means of this power of power, so that no one sound decides them

# How much of running speech each family of vowels is.
_VOWEL_SHARES = {"front": 0.33, "open": 0.27, "back": 0.2, "weak": 0.1, "rhotic": 0.1}
VOWEL_SHARES = np.array([_VOWEL_SHARES.get(name, 0) for name in FAMILIES])

# Parameters that move together, and how far they usually do between people, in nepers.
_Move = tuple[list[int], float]
_LEVEL: _Move = list(range(p.VOICING, p.PARAMETERS)), 0.6
_MURMUR: _Move = [p.MURMUR], 0.6
_VOWEL: list[_Move] = [_LEVEL, _MURMUR, ([p.TILT], 0.4)]
_NASAL: list[_Move] = [*_VOWEL, ([p.NASAL_POLE], 0.1), ([p.NASAL_ZERO], 0.1), ([p.B1], 0.3)]
_SOURCES = p.VOICING, *range(p.ASPIRATION, p.PARAMETERS)
_OBSTRUENT: list[_Move] = [_LEVEL, _MURMUR, *(([column], 0.5) for column in _SOURCES)]
_MOVES = {name: _VOWEL if name in _VOWEL_SHARES else _OBSTRUENT for name in FAMILIES}
_MOVES["nasal"] = _NASAL

_STEPS, _NUDGE, _MOST_SPREADS = 2, 0.1, 2.5
_DOUBT = 0.35  # nepers: how closely a band's level is worth matching
_BINS = np.rint((np.geomspace(700 + 60, 700 + 7_700, 96) - 700) / GRID_HZ[1]).astype(np.int32)
_BANDS = np.array([np.interp(GRID_HZ[_BINS], EQUALISER_HZ, b) for b in np.eye(len(EQUALISER_HZ))])
_BANDS = (_BANDS / _BANDS.sum(axis=1, keepdims=True)).astype(np.float32)


def spectra_of(sounds: np.ndarray) -> np.ndarray:
    """Each family's log amplitudes at EQUALISER_HZ, from each unit's log parameters."""
    return np.array([_spectrum(sounds[units]) for units in FAMILY_UNITS.values()])


def colour(sounds: np.ndarray, wanted: np.ndarray) -> tuple[Floats, np.ndarray]:
    """Further offsets by unit, and an equaliser, that bring the sounds near the wanted spectra."""
    offsets = np.zeros((len(UNITS), p.PARAMETERS), np.float32)
    equaliser = VOWEL_SHARES @ (wanted - spectra_of(sounds))
    for (name, units), spectrum in zip(FAMILY_UNITS.items(), wanted, strict=True):
        offsets[units] = _closest(sounds[units], _MOVES[name], spectrum - equaliser)
    offsets[SONORANTS, p.A2 :] = 0
    return offsets, VOWEL_SHARES @ (wanted - spectra_of(sounds + offsets))


def _closest(sounds: np.ndarray, moves: list[_Move], wanted: np.ndarray) -> np.ndarray:
    """One row of offsets for all of a family's sounds."""
    directions = np.zeros((len(moves), p.PARAMETERS), np.float32)
    for direction, (columns, spread) in zip(directions, moves, strict=True):
        direction[columns] = spread
    amounts, nudges = np.zeros(len(moves)), _NUDGE * np.eye(len(moves) + 1, len(moves), -1)
    for _ in range(_STEPS):
        found, *nudged = _spectrum(sounds + ((amounts + nudges) @ directions)[:, None])
        slopes = (nudged - found) / _NUDGE / _DOUBT
        pull = slopes @ (wanted - found) / _DOUBT - amounts
        amounts += np.linalg.solve(slopes @ slopes.T + np.eye(len(moves)), pull)
        amounts = amounts.clip(-_MOST_SPREADS, _MOST_SPREADS)
    return np.asarray(amounts @ directions)


def _spectrum(sounds: np.ndarray) -> np.ndarray:
    """The mean spectrum over the last axis but one."""
    rows = sounds.reshape(-1, p.PARAMETERS).astype(np.float32)
    roots = (_powers(rows, _BINS) @ _BANDS.T) ** _ROOT
    return np.asarray(np.log(roots.reshape(*sounds.shape[:-1], -1).mean(axis=-2)) / (2 * _ROOT))


@compiled
def _powers(sounds: Floats, bins: Ints) -> Floats:
    work = np.zeros((WORK_ROWS, len(bins)), np.float32)
    powers = np.empty((len(sounds), len(bins)), np.float32)
    for row in range(len(sounds)):
        evaluate(sounds[row], bins, work)
        for k in range(len(bins)):
            powers[row, k] = work[PERIODIC, k] + work[NOISY, k]
    return powers
