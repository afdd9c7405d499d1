"""Fits every knot of every unit of a recording freely, through the closed-form spectrum."""

import numpy as np

from intercom.compiled import Floats
from intercom.speech.controls import contexts as ctx
from intercom.speech.klatt import parameters as p
from intercom.voice.enrolment.mismatch import mismatch
from training.speech.acoustics import HIGHEST_TILT, HUSH, SPREAD
from training.speech.corpus import Recordings
from training.speech.stock.descent import Adam, easing

_STEPS, _RATE = 35, 0.25
_PEAKS = 0.5  # see `mismatch`
_PULL, _JOIN, _BEND = 0.04, 0.05, 0.02  # to the start, to the next unit, to the next knot


def fit_tokens(speaker: Recordings, start: Floats, equaliser: Floats) -> tuple[Floats, Floats]:
    """The knots and the equaliser that match the recording, near those given."""
    spans, no_formants = speaker.spans, speaker.formants[:, :0].copy()
    heard = speaker.contexts[:, ctx.UNIT] > 0
    freedom = SPREAD * (start > p.SILENT) * heard[:, None, None]
    joined = (heard[1:] & heard[:-1])[:, None] * (np.arange(p.PARAMETERS) < p.TILT)
    own, shared, colour = Adam(start.shape), Adam(SPREAD.shape), Adam(equaliser.shape)
    for step in range(_STEPS):
        knots, coloured = start + (own.values + shared.values) * freedom, equaliser + colour.values
        _, slopes, by_colour = mismatch(
            knots, spans, coloured, speaker.observed, no_formants, _PEAKS
        )
        slopes[:, :, p.VOICING :] += HUSH * (knots[:, :, p.VOICING :] > -9)
        slopes[:, :, p.TILT] += np.maximum(knots[:, :, p.TILT] - HIGHEST_TILT, 0)
        slopes *= freedom
        rate = _RATE * easing(step, _STEPS)
        shared.step(slopes.sum(axis=(0, 1)), rate / 2)
        roughness = 0.1 * colour.values - np.diff(np.pad(coloured, 1, "edge"), 2)
        colour.step(by_colour + 0.02 * len(start) * roughness, 0.15 * rate)
        _add_priors(slopes, own.values, (knots[1:, 0] - knots[:-1, -1]) / SPREAD * joined)
        # What all units share is found first, or each would explain it for itself.
        own.step(slopes, rate * min(1, step / 10))
    return start + (own.values + shared.values) * freedom, equaliser + colour.values


def _add_priors(slopes: Floats, departures: Floats, jumps: Floats) -> None:
    slopes += _PULL * departures
    slopes[1:, 0] += _JOIN * jumps
    slopes[:-1, -1] -= _JOIN * jumps
    bends = _BEND * np.diff(departures, axis=1)
    slopes[:, 1:] += bends
    slopes[:, :-1] -= bends
