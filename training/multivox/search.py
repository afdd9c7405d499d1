"""The two compiled searches: a pair's best units, and a unit's best codes.

Both measure what the chip would play, with its interpolation from each unit to the next.
"""

import numpy as np

from intercom.compiled import Floats, Ints, compiled
from intercom.speech.multivox.frame import AMPLITUDES, LENGTHS, NOISE, RESONANCES_HZ
from intercom.speech.multivox.synthesizer import STEPS
from training.multivox.bands import FEATURES, POINTS, chip_loudness
from training.multivox.targets import PER_FRAME

PITCH, AMPLITUDE, DURATION, RESONANCES = range(4)  # columns of codes, as in a Frame
MOMENTS = PER_FRAME * np.array(LENGTHS)  # by duration code

_SIZES = np.array([len(values) for values in RESONANCES_HZ])
_HERTZ = np.array([np.resize(values, 32) for values in RESONANCES_HZ], np.float32)
_AMPLITUDES = np.array(AMPLITUDES, np.float32)


@compiled
def values_of(codes: Ints) -> Floats:
    """Each unit's resonances, then the amplitudes of its pulses and its noise."""
    values = np.zeros((len(codes), 12), np.float32)
    for unit in range(len(codes)):
        _decode(codes[unit], values[unit])
    return values


@compiled
def _decode(codes: Ints, values: Floats) -> None:
    for n in range(10):
        values[n] = _HERTZ[n, codes[RESONANCES + n]]
    values[10:] = 0
    values[11 if codes[PITCH] == NOISE else 10] = _AMPLITUDES[codes[AMPLITUDE]]


@compiled
def _share(moment: int, count: int) -> float:
    """The chip's staircase runs half a step ahead of a straight line."""
    return min((moment + 1) / count + 0.5 / STEPS, 1.0)


@compiled
def glides(codes: Ints, sources: Floats) -> Floats:
    """By the unit before and the unit itself: the loudness at each of its moments, end to end."""
    values, work = values_of(codes), np.empty((2, POINTS), np.float32)
    table = np.empty((len(codes), len(codes), MOMENTS[-1] * FEATURES), np.float32)
    for before in range(len(codes)):
        for unit in range(len(codes)):
            count = MOMENTS[codes[unit, DURATION]]
            for n in range(count):
                out = table[before, unit, n * FEATURES : (n + 1) * FEATURES]
                chip_loudness(values[before], values[unit], _share(n, count), sources, work, out)
    return table


@compiled
def _distance(played: Floats, wanted: Floats) -> np.float32:
    total = np.float32(0)
    for n in range(len(wanted)):
        total += (played[n] - wanted[n]) ** 2
    return total


@compiled
def best_path(
    table: Floats, lengths: Ints, wanted: Floats, choices: Ints, first: int, price: float
) -> tuple[list[int], list[float]]:
    """Viterbi's search from unit `first`. `choices[t]` may end with standard frame t.

    Each frame costs `price`. Returns the units and the error of each.
    """
    flat, size = wanted.reshape(-1), PER_FRAME * FEATURES
    costs = np.full(choices.shape, 1e9)
    errors, came_from = np.zeros(choices.shape), np.zeros(choices.shape, np.int64)
    for t in range(len(choices)):
        for n, unit in enumerate(choices[t]):
            start = t + 1 - lengths[unit]
            if start < 0:
                continue
            span = flat[start * size : (t + 1) * size]
            for m in range(choices.shape[1] if start else 1):
                before, cost = (choices[start - 1, m], costs[start - 1, m]) if start else (first, 0)
                if cost + price < costs[t, n]:
                    error = _distance(table[before, unit], span)
                    if cost + price + error < costs[t, n]:
                        costs[t, n], errors[t, n], came_from[t, n] = cost + price + error, error, m
    t, n = len(choices) - 1, int(costs[-1].argmin())
    path = []
    along = []
    while t >= 0:
        path.append(int(choices[t, n]))
        along.append(errors[t, n])
        t, n = t - lengths[choices[t, n]], came_from[t, n]
    return path[::-1], along[::-1]


@compiled
def improve(
    codes: Ints, unit: int, uses: Ints, weights: Floats, wanted: Floats, sources: Floats
) -> float:
    """Move each of a unit's resonances a step if that helps, with its amplitude to make up for it.

    A use is the unit before, the unit played and its first moment. Returns the error left.
    """
    values, own = values_of(codes), codes[unit]
    work, out = np.empty((2, POINTS), np.float32), np.empty(FEATURES, np.float32)
    least, best = 1e9, own.copy()
    for move in range(-1, 20):
        origin, field = best.copy(), RESONANCES + move // 2
        if move >= 0:
            origin[field] += 1 if move % 2 else -1
            if not 0 <= origin[field] < _SIZES[move // 2]:
                continue
        for louder in (0, -1, 1):
            own[:] = origin
            own[AMPLITUDE] = min(max(origin[AMPLITUDE] + louder, 0), len(_AMPLITUDES) - 1)
            _decode(own, values[unit])
            error = 0.0
            for use in range(len(uses)):
                before, after = values[uses[use, 0]], values[uses[use, 1]]
                count = MOMENTS[codes[uses[use, 1], DURATION]]
                for n in range(count):
                    chip_loudness(before, after, _share(n, count), sources, work, out)
                    error += weights[use] * _distance(out, wanted[uses[use, 2] + n])
                if error >= least:
                    break
            if error < least:
                least, best = error, own.copy()
    own[:] = best
    return least
