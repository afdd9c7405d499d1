"""A voice made ready to play: its settings turned into the synthesizer's terms."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from intercom.compiled import Floats
from intercom.speech.controls import anchors, format1, stock
from intercom.speech.controls.anchors import NEPERS_PER_DB as NEPERS_PER_DB
from intercom.speech.controls.colouring import colour
from intercom.speech.controls.projection import projected
from intercom.speech.klatt import parameters as p
from intercom.speech.klatt.sources import Sources, make_sources
from intercom.speech.voice import Base, Format1Timbre, Intonation, Voice


@dataclass(frozen=True, eq=False)
class Instrument:
    speaker: int  # whose rows of the tables it starts from
    offsets: Floats  # added to the tables' log parameters, by unit
    stretch: Floats  # multiplies the tables' durations, by unit
    sources: Sources
    equaliser: np.ndarray  # that of the sources
    pitch_hz: float
    pitch_range: float
    intonation: Intonation
    pace: float
    volume_db: float


def stock_offsets(base: Base) -> Floats:
    """How a stock voice departs from the tables, by unit and parameter."""
    return stock.offsets(base)


@lru_cache(maxsize=8)
def instrument_for(voice: Voice, clarity: float = 0) -> Instrument:
    """`clarity` is that of the performer who will play it."""
    base, timbre = stock.STOCK[voice.base], voice.timbre
    offsets, equaliser = stock_offsets(voice.base), np.array(stock.equaliser(voice.base), float)
    if isinstance(timbre, Format1Timbre):
        timbre = format1.measured(timbre, voice, base.speaker, offsets)
    if timbre:
        voice, timbre = projected(voice, timbre, base.speaker, offsets, clarity)
        offsets = anchors.with_throat(base.speaker, offsets, timbre)
    offsets = anchors.with_vowels(base.speaker, offsets, voice.vowels)
    offsets[anchors.SONORANTS, p.ASPIRATION] += voice.breathiness_db * NEPERS_PER_DB
    if timbre:
        sounds = anchors.probe(base.speaker).means + offsets
        levels, equaliser = colour(sounds, np.array(timbre.spectra_db) * NEPERS_PER_DB)
        offsets += levels
    pitch_hz = voice.pitch_hz or base.pitch_hz
    return Instrument(
        speaker=base.speaker,
        offsets=offsets,
        stretch=stock.stretch(base) / np.float32(voice.pace),
        sources=make_sources(equaliser, min(base.open_quotient / pitch_hz, 0.006)),
        equaliser=equaliser,
        pitch_hz=pitch_hz,
        pitch_range=voice.pitch_range,
        intonation=voice.intonation,
        pace=voice.pace,
        volume_db=voice.volume_db,
    )
