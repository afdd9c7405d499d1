"""How far a run of units is from a recording, and which way each parameter should move."""

import math

import numpy as np

from intercom.compiled import Floats, Ints, compiled
from intercom.speech.klatt.parameters import F1, KNOTS, PARAMETERS
from intercom.speech.klatt.sources import EQUALISER_HZ, equaliser_gain
from intercom.speech.klatt.spectrum import (
    GRID_HZ,
    NOISY,
    PERIODIC,
    WORK_ROWS,
    backpropagate,
    evaluate,
)
from intercom.voice.enrolment.analysis import Observed

EQUALISER_BASIS = np.array(
    [np.log(equaliser_gain(band, GRID_HZ)) for band in np.eye(len(EQUALISER_HZ))], np.float32
)
"""An equaliser times this matrix is its log amplitude over GRID_HZ."""

_F = np.float32
_HUBER = _F(1.5)  # nepers of power, 6.5 dB
_ROOT = _F(0.25)  # loudness grows as about this power of power
_SHARE_WEIGHT = _F(3.0)
_FORMANT_WEIGHT = 20.0
_FORMANT_HUBER = 0.06


def mismatch(
    knots: Floats,
    spans: Ints,
    equaliser: Floats,
    observed: Observed,
    formants: Floats,
    peaks: float = 0,
) -> tuple[float, Floats, Floats]:
    """The summed loss, and its slopes with the knots and with the equaliser.

    Unit n covers the frames from `spans[n, 0]` up to `spans[n, 1]`. `formants` holds the
    logarithms of F1 to F3 in each frame, or 0 where they are unknown. `peaks` weighs a
    further error, in loudness, which minds the spectrum's peaks and hardly its valleys.
    """
    by_knots, by_grid = np.zeros_like(knots), np.zeros(len(GRID_HZ), np.float32)
    colour = np.exp(2 * equaliser @ EQUALISER_BASIS).astype(np.float32)
    frames = observed.bins, observed.log_power, observed.periodic_share, observed.floor
    loss = _accumulate(knots, spans, colour, *frames, formants, _F(peaks), by_knots, by_grid)
    return loss, by_knots, EQUALISER_BASIS @ by_grid


@compiled
def _accumulate(
    knots: Floats,
    spans: Ints,
    colour: Floats,
    bins: Ints,
    log_power: Floats,
    share: Floats,
    floor: Floats,
    formants: Floats,
    peaks: np.float32,
    by_knots: Floats,
    by_grid: Floats,
) -> float:
    points = bins.shape[1]
    work, slopes = np.zeros((WORK_ROWS, points), np.float32), np.zeros((2, points), np.float32)
    parameters, gradient = np.empty(PARAMETERS, np.float32), np.empty(PARAMETERS, np.float32)
    loss = 0.0
    for unit in range(len(knots)):
        start, end = spans[unit]
        for t in range(start, end):
            position = (t - start + 0.5) / (end - start) * (KNOTS - 1)
            knot, late = int(position), _F(position % 1)
            for p in range(PARAMETERS):
                parameters[p] = (1 - late) * knots[unit, knot, p] + late * knots[unit, knot + 1, p]
            evaluate(parameters, bins[t], work)
            loss += _compare(
                work, colour, bins[t], log_power[t], share[t], floor[t], peaks, slopes, by_grid
            )
            backpropagate(parameters, work, slopes[0], slopes[1], gradient)
            for n in range(formants.shape[1]):
                if formants[t, n] > 0:
                    error = parameters[F1 + n] - formants[t, n]
                    pull = min(max(error, -_FORMANT_HUBER), _FORMANT_HUBER)
                    loss += _FORMANT_WEIGHT * pull * (error - pull / 2)
                    gradient[F1 + n] += _FORMANT_WEIGHT * pull
            for p in range(PARAMETERS):
                by_knots[unit, knot, p] += (1 - late) * gradient[p]
                by_knots[unit, knot + 1, p] += late * gradient[p]
    return loss


@compiled
def _compare(
    work: Floats,
    colour: Floats,
    bins: Ints,
    log_power: Floats,
    share: Floats,
    floor: Floats,
    peaks: np.float32,
    slopes: Floats,
    by_grid: Floats,
) -> float:
    """One frame's loss: Huber on the log spectrum, and squared error on the periodic share."""
    loss, weight = _F(0), _F(1 / len(bins))
    for k in range(len(bins)):
        gain = colour[bins[k]]
        periodic, noisy = gain * work[PERIODIC, k], gain * work[NOISY, k]
        over = _F(1) / (periodic + noisy + floor[k])
        error = -math.log(over) - log_power[k]
        pull = min(max(error, -_HUBER), _HUBER)
        excess = periodic * over - share[k]
        loss += pull * (error - pull / 2) + _SHARE_WEIGHT * excess * excess / 2
        if peaks:
            heard, made = np.exp(_ROOT * log_power[k]), np.exp(_ROOT * (error + log_power[k]))
            loss += peaks * ((made - heard) / _ROOT) ** 2 / 2
            pull += peaks * (made - heard) * made / _ROOT
        by_noisy = weight * over * (pull - _SHARE_WEIGHT * excess * periodic * over)
        by_periodic = by_noisy + weight * over * _SHARE_WEIGHT * excess
        slopes[0, k], slopes[1, k] = gain * by_periodic, gain * by_noisy
        by_grid[bins[k]] += 2 * (by_periodic * periodic + by_noisy * noisy)
    return float(loss * weight)
