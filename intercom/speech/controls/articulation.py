"""Looks up the synthesizer's parameters for units whose timing and pitch are decided."""

import numpy as np

from intercom.compiled import Floats, Ints
from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.instrument import Instrument
from intercom.speech.controls.table import BY_LENGTH, BY_PITCH
from intercom.speech.controls.tables import tables
from intercom.speech.controls.tracks import Score
from intercom.speech.foreign.reshaping import reshape
from intercom.speech.klatt import parameters as p
from intercom.speech.prosody.score import Prosody
from intercom.speech.units import MANNERS, SONORANT

_SONORANT = np.array([manner in SONORANT for manner in MANNERS])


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
    if instrument.shapes is not None:
        knots[:, :, : p.PITCH] += instrument.shapes[units]
    if prosody.parts:
        reshape(knots, prosody.parts, instrument)
    return Score(knots, prosody.durations_s, prosody.labels)


def table_knots(contexts: Ints, durations_s: Floats, octaves: Floats) -> Floats:
    """The tables' log parameters for units spoken this long, and this far above the usual pitch."""
    typical = tables().typical_log_s[contexts[:, ctx.SPEAKER], contexts[:, ctx.UNIT]]
    scales = np.ones((len(contexts), 3), np.float32)
    scales[:, BY_LENGTH] = np.minimum(np.maximum(np.log(durations_s + 1e-4) - typical, -1), 1)
    scales[:, BY_PITCH] = np.minimum(np.maximum(octaves, -0.5), 0.7)
    knots = tables().acoustics.values(contexts, scales).reshape(-1, p.KNOTS, p.PARAMETERS)
    knots[_SONORANT[contexts[:, ctx.MANNER]], :, p.A2 :] = p.SILENT
    return knots
