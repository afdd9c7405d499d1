"""An additive table: a unit's value is a sum of rows, one for each term of its context."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from intercom.compiled import Floats, Ints, compiled

FLAT, BY_LENGTH, BY_PITCH = range(3)
"""What a term's row is multiplied by: one, or how long or how high the unit is spoken."""


@dataclass(frozen=True)
class Table:
    """Term n's row is `rows[lookup[context @ strides[n] + starts[n]]]`. Row 0 is all zeros."""

    strides: Ints
    starts: Ints
    scaled_by: Ints
    lookup: Ints
    rows: Floats

    def select(self, contexts: Ints) -> Ints:
        """The row of every term, for every unit."""
        return _select(contexts, self.strides, self.starts, self.lookup)

    def values(self, contexts: Ints, scales: Floats | None = None) -> Floats:
        """`scales` has a column for each of FLAT, BY_LENGTH and BY_PITCH."""
        if scales is None:
            scales = np.ones((len(contexts), 1), np.float32)
        return add_rows(self.rows, self.select(contexts), self.scaled_by, scales)

    def pack(self, name: str) -> dict[str, np.ndarray]:
        """As arrays to save, the rows rounded to 1/256, far finer than hearing."""
        arrays = vars(self) | {"rows": np.round(self.rows * 256).astype(np.int16)}
        return {f"{name}_{field}": array for field, array in arrays.items()}

    @classmethod
    def unpack(cls, name: str, arrays: Mapping[str, np.ndarray]) -> "Table":
        fields = {field: arrays[f"{name}_{field}"] for field in cls.__annotations__}
        return cls(**fields | {"rows": fields["rows"] * np.float32(1 / 256)})


@compiled
def _select(contexts: Ints, strides: Ints, starts: Ints, lookup: Ints) -> Ints:
    selected = np.empty((len(contexts), len(starts)), np.int32)
    for unit in range(len(contexts)):
        for term in range(len(starts)):
            key = starts[term]
            for feature in range(strides.shape[1]):
                key += contexts[unit, feature] * strides[term, feature]
            selected[unit, term] = lookup[key]
    return selected


@compiled
def add_rows(rows: Floats, selected: Ints, scaled_by: Ints, scales: Floats) -> Floats:
    """Sum each unit's selected rows."""
    totals = np.zeros((len(selected), rows.shape[1]), np.float32)
    for unit in range(len(selected)):
        total = totals[unit]
        for term in range(selected.shape[1]):
            row, scale = rows[selected[unit, term]], scales[unit, scaled_by[term]]
            for column in range(len(row)):
                total[column] += scale * row[column]
    return totals
