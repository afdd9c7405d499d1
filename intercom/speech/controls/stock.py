"""The stock voices: a speaker of the corpus each, and what was learned on top of the tables."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from intercom.compiled import Floats
from intercom.speech.controls.network import Network
from intercom.speech.units import UNITS
from intercom.speech.voice import Base

FILE = Path(__file__).with_name("stock.npz")


@dataclass(frozen=True)
class Stock:
    speaker: int
    pitch_hz: float
    open_quotient: float
    slowing: float  # against the speaker's own reading


STOCK: dict[Base, Stock] = {
    "female": Stock(speaker=0, pitch_hz=190, open_quotient=0.8, slowing=1.22),
    "male": Stock(speaker=2, pitch_hz=110, open_quotient=0.45, slowing=1.2),
}


@dataclass(frozen=True)
class StockModel:
    """`training/speech/stock` rebuilds it."""

    network: Network
    offsets: dict[Base, Floats]  # added to the log parameters, by unit
    equalisers: dict[Base, Floats]
    foreign: Floats  # added as well, in any voice, where the unit stands in for a foreign sound

    def save(self, path: Path) -> None:
        np.savez_compressed(
            path,
            allow_pickle=False,
            offsets=np.array([self.offsets[base] for base in STOCK], np.float32),
            equalisers=np.array([self.equalisers[base] for base in STOCK], np.float32),
            foreign=self.foreign.astype(np.float32),
            **self.network.pack(),
        )

    @classmethod
    def load(cls, path: Path) -> "StockModel":
        with np.load(path) as arrays:
            return cls(
                Network.unpack(arrays),
                dict(zip(STOCK, arrays["offsets"], strict=True)),
                dict(zip(STOCK, arrays["equalisers"], strict=True)),
                arrays["foreign"],
            )


@cache
def stock_model() -> StockModel:
    return StockModel.load(FILE)


def offsets(base: Base) -> Floats:
    """What is added to each log parameter, by unit."""
    return stock_model().offsets[base].copy()


def stretch(stock: Stock) -> Floats:
    """What multiplies each unit's duration."""
    return np.full(len(UNITS), stock.slowing, np.float32)


def equaliser(base: Base) -> Floats:
    """Log amplitudes at EQUALISER_HZ."""
    return stock_model().equalisers[base]
