"""Ties a voice's formants to sounds, not to one release's stock voices.

A profile says what its sounds average in a fixed set of syllables. Whatever the stock voice gives
for the same syllables is taken away, and the rest is the voice's offset. Profiles are stored in
these terms, so the families and the syllables must never change.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from intercom.compiled import Floats, Ints
from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.knots import Blend, table_knots
from intercom.speech.controls.stock import stock_model
from intercom.speech.controls.tables import tables
from intercom.speech.klatt import parameters as p
from intercom.speech.units import MANNER_OF, SONORANT, UNIT_INDEX, UNITS, VOWELS
from intercom.speech.voice import FAMILIES, SCHWA, Timbre, Vowels, as_rows

FAMILY_UNITS = {
    name: [UNIT_INDEX[unit] for unit in units.split()] for name, units in FAMILIES.items()
}
FAMILY_OF = np.array(
    [
        sum(n * (unit in each) for n, each in enumerate(FAMILY_UNITS.values()))
        for unit in range(len(UNITS))
    ]
)
VOWEL_UNITS = {vowel: [UNIT_INDEX[vowel + "1"], UNIT_INDEX[vowel + "0"]] for vowel in VOWELS} | {
    SCHWA: [UNIT_INDEX["AH0"]]
}
EACH_VOWEL = [units[0] for units in VOWEL_UNITS.values()]
SONORANTS = np.array([MANNER_OF[unit] in SONORANT for unit in UNITS])
FORMANTS, BANDWIDTHS = slice(p.F1, p.F1 + p.FORMANTS), slice(p.B1, p.B1 + 3)
NEPERS_PER_DB = float(np.log(10) / 20)

_FRAMES = (("HH", "D"), ("HH", "T"), ("B", "D"), ("P", "T"))  # which hardly colour a vowel
_NEIGHBOURS = ("IY1", "EH1", "AA1", "OW1")
_APART = np.log(1.06)  # the least by which a formant above the third clears the one below


@dataclass(frozen=True)
class Probe:
    """A speaker's units in the fixed syllables, before any offset."""

    means: Floats  # by unit: log parameters
    middles: Floats  # by unit: log F1 to F3 half way through


@lru_cache(maxsize=4)
def probe(speaker: int, taught: bool = True) -> Probe:
    """Without what the stock voices were `taught`, the sounds are those of the real reader."""
    means = np.zeros((len(UNITS), p.PARAMETERS), np.float32)
    middles = np.zeros((len(UNITS), 3), np.float32)
    for index, unit in enumerate(UNITS[1:], 1):
        words = [each for word in _syllables(unit) for each in ((word, True), ctx.SILENCE)]
        contexts = ctx.describe([ctx.SILENCE, *words], speaker)
        knots = usual_knots(contexts, [(1, stock_model().network if taught else None)])[
            (contexts[:, ctx.UNIT] == index) & (contexts[:, ctx.EDGE] == 0)
        ]
        means[index] = mean_sound(knots.reshape(-1, p.PARAMETERS))
        middles[index] = knots[:, p.KNOTS // 2, :3].mean(axis=0)
    return Probe(means, middles)


def usual_knots(contexts: Ints, blend: Blend) -> Floats:
    """The knots of units that are spoken at their usual length and pitch."""
    durations_s = np.exp(tables().durations.values(contexts)[:, 0])
    return table_knots(contexts, durations_s, 0 * durations_s, blend)


def mean_sound(rows: np.ndarray) -> np.ndarray:
    """Amplitudes are averaged as powers, since how silent a silent source is means nothing."""
    mean: np.ndarray = rows.mean(axis=0)
    mean[p.VOICING :] = np.log(np.exp(2.0 * rows[:, p.VOICING :]).mean(axis=0)) / 2
    return mean


def throat_of(speaker: int, offsets: Floats) -> tuple[np.ndarray, np.ndarray]:
    """Each family's mean log formants and bandwidths, with these offsets."""
    sounds = probe(speaker).means + offsets
    means = np.array([sounds[units].mean(axis=0) for units in FAMILY_UNITS.values()])
    return means[:, FORMANTS], means[:, BANDWIDTHS]


def timbre_of(
    formants: np.ndarray, bandwidths: np.ndarray, spectra: np.ndarray, own_pace: float
) -> Timbre:
    """From natural logarithms."""
    hertz, widths = as_rows(np.exp(formants)), as_rows(np.exp(bandwidths))
    return Timbre(hertz, widths, as_rows(spectra / NEPERS_PER_DB), own_pace)


def with_throat(speaker: int, offsets: Floats, timbre: Timbre) -> Floats:
    """The sounds of a family move together, and so keep their contrasts."""
    (formants, bandwidths), moved = throat_of(speaker, offsets), offsets.copy()
    for row, units in enumerate(FAMILY_UNITS.values()):
        moved[units, FORMANTS] += np.log(timbre.formants_hz[row]) - formants[row]
        moved[units, BANDWIDTHS] += np.log(timbre.bandwidths_hz[row]) - bandwidths[row]
    return moved


def vowels_of(speaker: int, offsets: Floats) -> Vowels:
    """The vowels that these offsets give."""
    hertz = np.exp(probe(speaker).middles + offsets[:, :3]).tolist()
    return tuple((vowel, tuple(hertz[units[0]])) for vowel, units in VOWEL_UNITS.items())


def with_vowels(speaker: int, offsets: Floats, vowels: Vowels) -> Floats:
    """The offsets, moved to give each of these vowels."""
    moved = offsets.copy()
    for vowel, hertz in sorted(vowels, key=lambda row: row[0] == SCHWA):
        units = VOWEL_UNITS[vowel]
        means, middle = probe(speaker).means[units[0]], probe(speaker).middles[units[0]]
        moved[units, :3] += np.log(hertz) - middle - moved[units[0], :3]
        below = np.log(hertz[2])
        for n in range(3, p.FORMANTS):  # two formants that meet would whistle
            moved[units, n] = np.maximum(moved[units, n], below + _APART - means[n])
            below = min(means[n] + moved[units[0], n], below + _APART)
    return moved


def _syllables(unit: str) -> list[tuple[str, ...]]:
    """Words, each to be said by itself, that have the unit inside them."""
    phone = unit.rstrip("+")
    if phone[-1] == "1":
        return [(before, phone, after) for before, after in _FRAMES]
    if phone[-1] == "0":
        return [("AA1", before, phone, "D", "EY1") for before in ("B", "D", "S", "F")]
    return [(vowel, phone, vowel) for vowel in _NEIGHBOURS]
