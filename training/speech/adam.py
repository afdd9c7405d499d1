"""Adam for a table of which each step touches only a few rows."""

import numpy as np

from intercom.compiled import Floats, Ints, compiled
from intercom.speech.klatt.parameters import KNOTS

_F = np.float32


class SparseAdam:
    """Updates `rows` in place. Each row is KNOTS knots, and is pulled to zero and to a flat line.

    `spread` is each column's natural size: steps and pulls are in that unit. `shrink` and
    `stiffness` are each row's pulls for one use of it, so that an epoch adds up to the whole.
    """

    def __init__(self, rows: Floats, spread: Floats, shrink: Floats, stiffness: Floats) -> None:
        self._rows = rows
        self._constants = spread, shrink, stiffness
        self._gradient, self._mean, self._square = (np.zeros_like(rows) for _ in range(3))
        self._uses, self._steps = np.zeros(len(rows), np.int32), np.zeros(len(rows), np.int32)

    def add(self, selected: Ints, scaled_by: Ints, scales: Floats, by_totals: Floats) -> None:
        """Collect the gradient of `table.add_rows`."""
        _collect(selected, scaled_by, scales, by_totals, self._gradient, self._uses)

    def step(self, rate: float) -> None:
        spread, shrink, stiffness = self._constants
        state = self._gradient, self._mean, self._square, self._uses, self._steps
        _step(self._rows, spread, shrink, stiffness, *state, rate)


@compiled
def _collect(
    selected: Ints, scaled_by: Ints, scales: Floats, by_totals: Floats, gradient: Floats, uses: Ints
) -> None:
    for unit in range(len(selected)):
        for term in range(selected.shape[1]):
            uses[selected[unit, term]] += 1
            row, slopes = gradient[selected[unit, term]], by_totals[unit]
            scale = scales[unit, scaled_by[term]]
            for column in range(len(row)):
                row[column] += scale * slopes[column]


@compiled
def _step(
    rows: Floats,
    spread: Floats,
    shrink: Floats,
    stiffness: Floats,
    gradient: Floats,
    means: Floats,
    squares: Floats,
    uses: Ints,
    steps: Ints,
    rate: float,
) -> None:
    width = rows.shape[1] // KNOTS
    for index in np.nonzero(uses[1:])[0] + 1:
        row, slopes, mean, square = rows[index], gradient[index], means[index], squares[index]
        for knot in range(KNOTS):
            pull, stiff = _F(uses[index] * shrink[index, knot]), _F(uses[index] * stiffness[index])
            here, before = row[knot * width :], row[max(knot - 1, 0) * width :]
            after, slope = row[min(knot + 1, KNOTS - 1) * width :], slopes[knot * width :]
            for n in range(width):
                prior = pull * here[n] + stiff * (_F(2) * here[n] - before[n] - after[n])
                slope[n] = slope[n] * spread[n] + prior / (spread[n] + _F(1e-9))
        steps[index] += 1
        size = _F(
            rate * np.sqrt(1 - 0.98 ** float(steps[index])) / (1 - 0.7 ** float(steps[index]))
        )
        for n in range(len(row)):
            mean[n] += _F(0.3) * (slopes[n] - mean[n])
            square[n] += _F(0.02) * (slopes[n] * slopes[n] - square[n])
            row[n] -= size * spread[n] * mean[n] / (np.sqrt(square[n]) + _F(1e-4))
            slopes[n] = 0
        uses[index] = 0
