"""Looks up the synthesizer's parameters for units whose timing and pitch are decided."""

import numpy as np

from intercom.compiled import Floats, Ints, compiled
from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.effort import full_effort
from intercom.speech.controls.instrument import Instrument
from intercom.speech.controls.knots import table_knots
from intercom.speech.controls.stock import stock_model
from intercom.speech.controls.tracks import Score
from intercom.speech.foreign.reshaping import reshape
from intercom.speech.klatt import parameters as p
from intercom.speech.prosody.score import Prosody


def score_of(prosody: Prosody, instrument: Instrument) -> Score:
    contexts, octaves = prosody.contexts, prosody.semitones * np.float32(1 / 12)
    stock = table_knots(
        contexts, prosody.durations_s, octaves[:, p.KNOTS // 2], instrument.networks
    )
    knots = _in_voice(stock, contexts, octaves, instrument.offsets, float(instrument.pitch_hz))
    if prosody.parts:
        make_foreign(knots, prosody, instrument, stock_model().foreign)
        if instrument.effort:
            full = full_effort(instrument.enrolled)
            units, rows = foreign_rows(prosody, full.foreign_sounds)
            knots[units, :, : p.PITCH] += np.float32(instrument.effort) * full.foreign[rows]
    return Score(knots, prosody.durations_s, prosody.labels)


def make_foreign(knots: Floats, prosody: Prosody, instrument: Instrument, offsets: Floats) -> None:
    """Reshape the units that stand in for foreign sounds, then add these offsets to them."""
    reshape(knots, prosody.parts, instrument)
    rows = np.nonzero([part is not None for part in prosody.parts])[0]
    knots[rows, :, : p.PITCH] += offsets[prosody.contexts[rows, ctx.UNIT], None]


def foreign_rows(prosody: Prosody, sounds: dict[str, int]) -> tuple[list[int], list[int]]:
    """The units that are one of these foreign sounds, and the row of each."""
    keys = {
        unit: part.key for unit, part in enumerate(prosody.parts) if part and part.key in sounds
    }
    return [*keys], [sounds[key] for key in keys.values()]


@compiled
def _in_voice(
    stock: Floats, contexts: Ints, octaves: Floats, offsets: Floats, pitch_hz: float
) -> Floats:
    """The knots plus the voice's offsets, with the log pitch as one more column."""
    knots, log_hz = np.empty((len(stock), p.KNOTS, p.PITCH + 1), np.float32), np.log(pitch_hz)
    for unit in range(len(stock)):
        own = offsets[contexts[unit, ctx.UNIT]]
        for knot in range(p.KNOTS):
            row, usual = knots[unit, knot], stock[unit, knot]
            for column in range(len(usual)):
                row[column] = usual[column] + own[column]
            row[p.PITCH] = log_hz + np.log(2) * octaves[unit, knot]
    return knots
