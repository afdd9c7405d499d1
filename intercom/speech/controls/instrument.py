"""A voice made ready to play: its settings turned into the synthesizer's terms."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from intercom.compiled import Floats
from intercom.speech.controls import anchors, format1, stock
from intercom.speech.controls.anchors import NEPERS_PER_DB as NEPERS_PER_DB
from intercom.speech.controls.colouring import colour, spectra_of
from intercom.speech.controls.effort import at_ease, effort_at, full_effort, kind_of
from intercom.speech.controls.knots import Blend
from intercom.speech.controls.network import Network
from intercom.speech.controls.projection import projected
from intercom.speech.klatt import parameters as p
from intercom.speech.klatt.sources import Sources, make_sources
from intercom.speech.voice import Base, Format1Timbre, Intonation, Timbre, Voice

VOICES_KEPT = 256  # ready to play: more than a school has teachers


@dataclass(frozen=True, eq=False)
class Instrument:
    speaker: int  # whose rows of the tables it starts from
    offsets: Floats  # added to the tables' log parameters, by unit
    stretch: Floats  # multiplies the tables' durations, by unit
    equaliser: np.ndarray  # that of the sources
    open_s: float  # how long the glottis is open in each period
    pitch_hz: float
    pitch_range: float
    intonation: Intonation
    pace: float
    volume_db: float
    effort: float
    enrolled: bool
    networks: Blend  # those that shape it at full effort and at none

    @property
    def sources(self) -> Sources:
        """Made when asked for, since they are fifty times the size of the rest."""
        return make_sources(self.equaliser, self.open_s)


def stock_offsets(base: Base) -> Floats:
    """How a stock voice departs from the tables, by unit and parameter."""
    return stock.offsets(base)


@lru_cache(maxsize=VOICES_KEPT)
def instrument_for(voice: Voice, clarity: float = 0, trained: bool = True) -> Instrument:
    """`clarity` is that of the performer who will play it.

    Enrolment and training ask for the voice without what `effort.py` adds.
    """
    effort = effort_at(clarity) * trained
    base, timbre, stored = stock.STOCK[voice.base], voice.timbre, voice
    offsets, equaliser = stock_offsets(voice.base), np.array(stock.equaliser(voice.base), float)
    if isinstance(timbre, Format1Timbre):
        timbre = format1.measured(timbre, voice, base.speaker)
    if timbre:
        voice, timbre = projected(voice, timbre, base.speaker, offsets, clarity)
        offsets = anchors.with_throat(base.speaker, offsets, timbre)
    offsets = anchors.with_vowels(base.speaker, offsets, voice.vowels)
    offsets[anchors.SONORANTS, p.ASPIRATION] += voice.breathiness_db * NEPERS_PER_DB
    if timbre:
        sounds = anchors.probe(base.speaker).means + offsets
        levels, equaliser = colour(sounds, np.array(timbre.spectra_db) * NEPERS_PER_DB)
        offsets += levels
    relaxed: Network | None = stock.stock_model().network
    full = full_effort(timbre is not None)
    shares = [(effort, full)] if effort else []
    if trained and effort < 1 and isinstance(stored.timbre, Timbre):
        shares, relaxed = [*shares, (1 - effort, at_ease())], at_ease().network
    kind, (own, tone) = kind_of(voice), departures(voice, offsets, equaliser)
    for share, change in shares:
        offsets += np.float32(share) * (change.offsets[kind] - change.offsets_lost * own)
        equaliser = equaliser + share * (change.equalisers[kind] - change.equaliser_lost * tone)
    if isinstance(old := stored.timbre, Format1Timbre):
        offsets += np.float32(1 - effort) * (
            format1.offsets_of(old, stored, base.speaker) - offsets
        )
        equaliser, relaxed = equaliser + (1 - effort) * (old.equaliser - equaliser), None
    pitch_hz = voice.pitch_hz or base.pitch_hz
    return Instrument(
        speaker=base.speaker,
        offsets=offsets,
        stretch=stock.stretch(base) / np.float32(voice.pace),
        equaliser=equaliser,
        open_s=min(base.open_quotient / pitch_hz, 0.006),
        pitch_hz=pitch_hz,
        pitch_range=voice.pitch_range,
        intonation=voice.intonation,
        pace=voice.pace,
        volume_db=voice.volume_db,
        effort=effort,
        enrolled=timbre is not None,
        networks=[each for each in ((effort, full.network), (1 - effort, relaxed)) if each[0]],
    )


def departures(voice: Voice, offsets: Floats, equaliser: np.ndarray) -> tuple[Floats, np.ndarray]:
    """How far enrolment has moved these from the stock voice's."""
    enrolled, colour = voice.timbre is not None, equaliser - stock.equaliser(voice.base)
    return enrolled * (offsets - stock_offsets(voice.base)), enrolled * (colour - colour.mean())


def spectra_played(voice: Voice) -> np.ndarray:
    """Each family's log amplitudes at EQUALISER_HZ, untrained: what it gets for what it asks."""
    instrument = instrument_for(voice, trained=False)
    sounds = anchors.probe(instrument.speaker).means + instrument.offsets
    return np.asarray(spectra_of(sounds) + instrument.equaliser)
