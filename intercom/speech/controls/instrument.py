"""A voice made ready to play: its settings turned into the synthesizer's terms."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from intercom.compiled import Floats
from intercom.speech.controls.anchors import LENGTH, SONORANTS, anchor, shapes_of
from intercom.speech.controls.projection import projected
from intercom.speech.controls.stock import OPEN_VOWELS, STOCK, polish, stretch
from intercom.speech.controls.tables import tables
from intercom.speech.klatt import parameters as p
from intercom.speech.klatt.sources import Sources, make_sources
from intercom.speech.voice import Base, Intonation, Voice

NEPERS_PER_DB = float(np.log(10) / 20)


@dataclass(frozen=True, eq=False)
class Instrument:
    speaker: int  # whose rows of the tables it starts from
    offsets: Floats  # added to the tables' log parameters, by unit
    stretch: Floats  # multiplies the tables' durations, by unit
    sources: Sources
    pitch_hz: float
    pitch_range: float
    intonation: Intonation
    pace: float
    volume_db: float
    shapes: Floats | None = None  # an enrolled voice's further offsets, by unit and knot


def stock_offsets(base: Base) -> Floats:
    """How a stock voice departs from the tables: by unit, for each parameter and for LENGTH."""
    return np.column_stack([polish(), np.log(stretch(STOCK[base]))])


@lru_cache(maxsize=8)
def instrument_for(voice: Voice, clarity: float = 0) -> Instrument:
    """`clarity` is that of the performer who will play it."""
    voice = projected(voice, clarity)
    stock = STOCK[voice.base]
    pitch_hz = voice.pitch_hz or stock.pitch_hz
    offsets = stock_offsets(voice.base)
    if voice.timbre or voice.vowels:
        offsets = anchor(stock.speaker, offsets, voice.timbre, voice.vowels)
    if not voice.timbre:  # or the levels were fitted with the vowels
        offsets[OPEN_VOWELS, p.VOICING : p.A2] += stock.open_vowels_db * NEPERS_PER_DB
    offsets[SONORANTS, p.ASPIRATION] += voice.breathiness_db * NEPERS_PER_DB
    equaliser = voice.timbre.equaliser if voice.timbre else tables().equalisers[stock.speaker]
    return Instrument(
        speaker=stock.speaker,
        offsets=offsets[:, :LENGTH].copy(),
        stretch=(np.exp(offsets[:, LENGTH]) / voice.pace).astype(np.float32),
        sources=make_sources(
            np.array(equaliser, float), min(stock.open_quotient / pitch_hz, 0.006)
        ),
        pitch_hz=pitch_hz,
        pitch_range=voice.pitch_range,
        intonation=voice.intonation,
        pace=voice.pace,
        volume_db=voice.volume_db,
        shapes=shapes_of(voice.timbre) if voice.timbre else None,
    )
