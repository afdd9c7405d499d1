"""Sharpens the aligner's edges, which are good to about 20 ms, with the table's own spectra."""

import numpy as np

from intercom.compiled import Floats, Ints, compiled
from intercom.speech.controls import contexts as ctx
from intercom.speech.klatt.parameters import KNOTS
from intercom.speech.klatt.spectrum import GRID_HZ, NOISY, PERIODIC, WORK_ROWS, evaluate
from intercom.voice.enrolment.analysis import HOP_S, POINTS_HZ
from intercom.voice.enrolment.mismatch import EQUALISER_BASIS
from training.speech.corpus import Recordings

_REACH = 4  # frames that an edge may move
_CHOICES = 2 * _REACH + 1
_PLACES = 2 * KNOTS - 1  # the knots and the points between them
_F = np.float32


def realign(speaker: Recordings, knots: Floats, equaliser: Floats, typical_log_s: Floats) -> Ints:
    """The edges, each near its old place, that fit the recording best."""
    bins = np.round(POINTS_HZ / GRID_HZ[1]).astype(np.int32)
    colour = np.exp(2 * equaliser @ EQUALISER_BASIS)[bins].astype(np.float32)
    units, observed = speaker.contexts[:, ctx.UNIT], speaker.observed
    typical = np.where(units == 0, 0, typical_log_s[units] - np.log(HOP_S)).astype(np.float32)
    frames = observed.log_power, observed.periodic_share, np.log(observed.floor)
    return _best_path(_costs(knots, speaker.edges, typical, bins, colour, *frames), speaker.edges)


@compiled
def _costs(
    knots: Floats,
    edges: Ints,
    typical: Floats,
    bins: Ints,
    colour: Floats,
    log_power: Floats,
    share: Floats,
    log_floor: Floats,
) -> Floats:
    """The cost of each unit, for each choice of its start and of its end."""
    costs = np.full((len(knots), _CHOICES, _CHOICES), 1e6, np.float32)
    work = np.zeros((WORK_ROWS, len(bins)), np.float32)
    for unit in range(len(knots)):
        first, last = max(edges[unit] - _REACH, 0), min(edges[unit + 1] + _REACH, edges[-1])
        distance = np.zeros((_PLACES, last - first), np.float32)
        for place in range(_PLACES):
            evaluate((knots[unit, place // 2] + knots[unit, (place + 1) // 2]) / _F(2), bins, work)
            power = work[PERIODIC] + work[NOISY]
            made, periodic = np.log(power * colour), work[PERIODIC] / power
            if typical[unit] == 0:  # a pause
                made[:] = -30
            for t in range(first, last):
                total = _F(0)
                for k in range(len(bins)):
                    total += abs(max(made[k], log_floor[t, k]) - log_power[t, k])
                    total += _F(0.7) * abs(periodic[k] * (made[k] > log_floor[t, k]) - share[t, k])
                distance[place, t - first] = total / len(bins)
        for early in range(_CHOICES):
            for late in range(_CHOICES):
                start, end = edges[unit] + early - _REACH, edges[unit + 1] + late - _REACH
                if start < first or end > last or end < start + (2 if typical[unit] else 0):
                    continue
                cost = 2 * (np.log(end - start) - typical[unit]) ** 2 if typical[unit] else 0.0
                for t in range(start, end):
                    cost += distance[
                        int((t - start + 0.5) / (end - start) * (_PLACES - 1) + 0.5), t - first
                    ]
                costs[unit, early, late] = cost
    return costs


@compiled
def _best_path(costs: Floats, edges: Ints) -> Ints:
    best, came_from = np.full(_CHOICES, 1e9), np.zeros((len(costs), _CHOICES), np.int32)
    best[_REACH] = 0
    for unit in range(len(costs)):
        before = best.copy()
        for late in range(_CHOICES):
            totals = before + costs[unit, :, late]
            came_from[unit, late], best[late] = totals.argmin(), totals.min()
    moved, choice = edges.copy(), _REACH
    for unit in range(len(costs) - 1, 0, -1):
        choice = came_from[unit, choice]
        moved[unit] += choice - _REACH
    return moved
