"""Looks up the synthesizer's parameters for units whose timing and pitch are decided."""

import numpy as np

from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.instrument import Instrument
from intercom.speech.controls.knots import table_knots
from intercom.speech.controls.tracks import Score
from intercom.speech.foreign.reshaping import reshape
from intercom.speech.klatt import parameters as p
from intercom.speech.prosody.score import Prosody


def score_of(prosody: Prosody, instrument: Instrument) -> Score:
    contexts, units = prosody.contexts, prosody.contexts[:, ctx.UNIT]
    knots = np.empty((len(units), p.KNOTS, p.PITCH + 1), np.float32)
    octaves = prosody.semitones * np.float32(1 / 12)
    np.add(
        table_knots(contexts, prosody.durations_s, octaves[:, p.KNOTS // 2]),
        instrument.offsets[units][:, None],
        out=knots[:, :, : p.PITCH],
    )
    knots[:, :, p.PITCH] = octaves * np.float32(np.log(2)) + np.float32(np.log(instrument.pitch_hz))
    if prosody.parts:
        reshape(knots, prosody.parts, instrument)
    return Score(knots, prosody.durations_s, prosody.labels)
