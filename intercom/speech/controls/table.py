"""An additive table: a unit's value is a sum of rows, one for each term of its context."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from intercom.compiled import Floats, Ints, compiled

FLAT, BY_LENGTH, BY_PITCH = range(3)
"""What a term's row is multiplied by: one, or how long or how high the unit is spoken."""

_STORED = ("strides", "starts", "scaled_by", "lookup", "rows")
_STEP = 1 / 256


@dataclass(frozen=True)
class Table:
    """Term n's row is `rows[lookup[context @ strides[n] + starts[n]]]`. Row 0 is all zeros."""

    strides: Ints
    starts: Ints
    scaled_by: Ints
    lookup: Ints
    rows: Floats
    step: float = 1.0  # what the rows are counted in

    def select(self, contexts: Ints) -> Ints:
        """The row of every term, for every unit."""
        return _select(contexts, self.strides, self.starts, self.lookup)

    def values(self, contexts: Ints, scales: Floats | None = None) -> Floats:
        """`scales` has a column for each of FLAT, BY_LENGTH and BY_PITCH."""
        if scales is None:
            scales = np.ones((len(contexts), 1), np.float32)
        return add_rows(self.rows, self.select(contexts), self.scaled_by, scales, self.step)

    def pack(self, name: str) -> dict[str, np.ndarray]:
        """As arrays to save, the rows rounded to 1/256, far finer than hearing."""
        arrays = vars(self) | {"rows": np.round(self.rows * (self.step / _STEP)).astype(np.int16)}
        return {f"{name}_{field}": arrays[field] for field in _STORED}

    @classmethod
    def unpack(cls, name: str, arrays: Mapping[str, np.ndarray], compact: bool = False) -> "Table":
        """A `compact` table's rows stay as they are stored: half the memory to read through."""
        strides, starts, scaled_by, lookup, rows = (arrays[f"{name}_{field}"] for field in _STORED)
        if compact:
            return cls(strides, starts, scaled_by, lookup, rows, _STEP)
        return cls(strides, starts, scaled_by, lookup, rows * np.float32(_STEP))


@compiled
def _select(contexts: Ints, strides: Ints, starts: Ints, lookup: Ints) -> Ints:
    selected = np.empty((len(contexts), len(starts)), np.int32)
    for term in range(len(starts)):
        keys = selected[:, term]
        keys[:] = starts[term]
        for feature, stride in enumerate(strides[term]):
            if stride:  # a term has only two or three of the features
                for unit in range(len(keys)):
                    keys[unit] += contexts[unit, feature] * stride
        for unit in range(len(keys)):
            keys[unit] = lookup[keys[unit]]
    return selected


@compiled
def add_rows(
    rows: Floats, selected: Ints, scaled_by: Ints, scales: Floats, step: float = 1.0
) -> Floats:
    """Sum each unit's selected rows."""
    totals = np.zeros((len(selected), rows.shape[1]), np.float32)
    for unit in range(len(selected)):
        for term in range(selected.shape[1]):
            row, scale = selected[unit, term], scales[unit, scaled_by[term]] * np.float32(step)
            for column in range(rows.shape[1]):
                totals[unit, column] += scale * rows[row, column]
    return totals
