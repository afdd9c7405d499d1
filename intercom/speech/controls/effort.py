"""How every voice articulates for a noisy room. `training/speech/effort` rebuilds it."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from intercom.compiled import Floats
from intercom.speech.controls.network import Network
from intercom.speech.controls.stock import STOCK
from intercom.speech.voice import Voice

FILE = Path(__file__).with_name("effort.npz")
ENROLLED_FILE, EASE_FILE = FILE.with_name("enrolled_effort.npz"), FILE.with_name("ease.npz")
FULL_FROM = 0.7
"""The clarity from which the effort is whole."""
KINDS = tuple((base, enrolled) for enrolled in (False, True) for base in STOCK)

_ARRAYS = ("offsets", "equalisers", "offsets_lost", "equaliser_lost", "foreign")


def effort_at(clarity: float) -> float:
    """From 0 to 1."""
    return min(clarity / FULL_FROM, 1)


def kind_of(voice: Voice) -> int:
    """Its place in KINDS."""
    return KINDS.index((voice.base, voice.timbre is not None))


@dataclass(frozen=True)
class Effort:
    """What training changes in a voice, at one end of its range of effort."""

    network: Network  # takes the place of the stock voices'
    offsets: Floats  # added to the log parameters, by kind and unit
    equalisers: Floats  # added to the equaliser, by kind
    # The share of an enrolled voice's departures from its stock voice that it gives up. Below 0,
    # they are heightened.
    offsets_lost: Floats  # by unit and parameter
    equaliser_lost: Floats
    foreign_sounds: dict[str, int]  # the row of `foreign` for each `PhonePart.key`
    foreign: Floats  # added to the log parameters, by row and knot

    def save(self, path: Path) -> None:
        arrays = {name: getattr(self, name).astype(np.float16) for name in _ARRAYS}
        arrays["foreign_sounds"] = np.array([*self.foreign_sounds], str)
        np.savez_compressed(path, allow_pickle=False, **arrays, **self.network.pack())

    @classmethod
    def load(cls, path: Path) -> "Effort":
        with np.load(path) as arrays:
            return cls(
                Network.unpack(arrays),
                foreign_sounds={str(key): row for row, key in enumerate(arrays["foreign_sounds"])},
                **{name: arrays[name].astype(np.float32) for name in _ARRAYS},
            )


@cache
def full_effort(enrolled: bool) -> Effort:
    """The enrolled voices' is the stock voices', trained further to keep people apart."""
    return Effort.load(ENROLLED_FILE if enrolled else FILE)


@cache
def at_ease() -> Effort:
    """For enrolled voices alone, which it brings nearer their owners. It moves no F1 to F3."""
    return Effort.load(EASE_FILE)
