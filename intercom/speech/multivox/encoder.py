"""Turns Arabic text into units, pair by pair, and lays our intonation over them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from intercom.errors import IntercomError
from intercom.language.reader import Reader
from intercom.language.utterance import Sentence
from intercom.speech.controls.instrument import Instrument, instrument_for
from intercom.speech.multivox.frame import INCREMENTS_HZ, NOISE, USUAL_MS, Frame
from intercom.speech.multivox.inventory import Inventory, Pair
from intercom.speech.multivox.pcf_file import Speech
from intercom.speech.multivox.sounds import SILENCE, place_sounds
from intercom.speech.multivox.synthesizer import pitch_after
from intercom.speech.prosody.intonation import knot_times
from intercom.speech.prosody.score import prosody_of, with_lead_ins
from intercom.speech.voice import Base, Voice

_PULSE_CODES = [code for code in range(len(INCREMENTS_HZ)) if code != NOISE]
_ONLY_ARABIC = "MULTIVOX speaks only Arabic"


@dataclass(frozen=True)
class Join:
    """The way from the middle of one sound to the middle of the next."""

    pair: Pair
    units: tuple[int, ...]
    pitches_hz: tuple[float, ...]  # wanted at the end of each unit


@dataclass(frozen=True)
class Encoding:
    joins: tuple[Join, ...]
    speech: Speech

    @property
    def units(self) -> list[int]:
        """The number of each frame's unit."""
        return [number for join in self.joins for number in join.units]


def read_arabic(reader: Reader, text: str, language: str | None = None) -> Sequence[Sentence]:
    """The sentences, with profanity marked. Figures alone are read as Arabic."""
    utterance = reader.read(text, language if any(map(str.isalpha, text)) else "ar")
    foreign = [omission.text for omission in utterance.omitted]
    for sentence in utterance.sentences:
        if sentence.language != "ar":
            foreign.append(sentence.shown)
        foreign += [w.text for w in sentence.words if w.language != "ar" and not w.censored]
    if foreign:
        raise IntercomError(
            f"{_ONLY_ARABIC}, and {foreign[0][:60]!r} reads as another language. Write it in "
            "Arabic, or use `intercom say`. If it is Arabic already, add --language ar."
        )
    if not utterance.sentences:
        raise IntercomError("There is nothing to say. Give an Arabic text with at least one word.")
    return utterance.sentences


def encode(
    sentences: Sequence[Sentence],
    inventory: Inventory,
    voice: Base = "male",
    standard_ms: float = USUAL_MS,
) -> Encoding:
    """Each frame is a unit of the inventory, changed in nothing but its pitch increment."""
    instrument = instrument_for(Voice(voice))
    joins = tuple(
        join
        for sentence, lead_in_s in with_lead_ins(sentences, instrument.pace)
        for join in _joins(sentence, lead_in_s, instrument, inventory)
    )
    start_hz = round(instrument.pitch_hz)
    frames, pitch_hz = [], float(start_hz)
    for join in joins:
        for number, wanted_hz in zip(join.units, join.pitches_hz, strict=True):
            frames.append(_steered(inventory.units[number], wanted_hz - pitch_hz))
            pitch_hz = pitch_after(pitch_hz, frames[-1])
    return Encoding(joins, Speech(tuple(frames), start_hz, voice == "female", standard_ms))


def _joins(
    sentence: Sentence, lead_in_s: float, instrument: Instrument, inventory: Inventory
) -> Iterator[Join]:
    prosody = prosody_of(sentence, instrument, lead_in_s)
    times_s = knot_times(prosody.durations_s).ravel()
    tune_hz = instrument.pitch_hz * 2 ** (prosody.semitones.ravel() / 12)
    for first, second in pairwise(place_sounds(sentence, prosody)):
        pair, span_s = (first.sound, second.sound), second.middle_s - first.middle_s
        units = inventory.pairs[pair]
        if pair == (SILENCE, SILENCE):  # repeated until it fills the pause
            once_ms = USUAL_MS * sum(inventory.units[number].length for number in units)
            units *= round(1_000 * span_s / once_ms)
        if units:
            ends = np.cumsum([inventory.units[number].length for number in units])
            pitches_hz = np.interp(first.middle_s + span_s * ends / ends[-1], times_s, tune_hz)
            yield Join(pair, units, tuple(pitches_hz.tolist()))


def _steered(unit: Frame, change_hz: float) -> Frame:
    """With the increment that comes nearest. What it misses, the next frame makes up."""
    if unit.pitch == NOISE:
        return unit
    each_hz = change_hz / unit.length
    return unit._replace(pitch=min(_PULSE_CODES, key=lambda c: abs(INCREMENTS_HZ[c] - each_hz)))
