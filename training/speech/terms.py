"""Builds an empty additive table for a list of terms."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from intercom.compiled import Ints
from intercom.speech.controls.contexts import FEATURES
from intercom.speech.controls.table import FLAT, Table


@dataclass(frozen=True)
class Term:
    """A row for each combination of these features that the corpus shows often enough."""

    features: str
    shrink: float  # how hard its rows are pulled to zero
    scaled_by: int = FLAT
    fewest: int = 3

    @property
    def side(self) -> int:
        """-1 if it looks only to the left, 1 if only to the right, else 0."""
        names = [name.removeprefix("far_").partition("_")[0] for name in self.features.split()]
        return ("right" in names) - ("left" in names)


def empty_table(terms: Sequence[Term], contexts: Ints, columns: int) -> tuple[Table, Ints]:
    """The table, and the term that each of its rows belongs to (-1 for row 0)."""
    strides = np.zeros((len(terms), len(FEATURES)), np.int32)
    lookups, term_of_row = [], [-1]
    for index, term in enumerate(terms):
        size = 1
        for name in term.features.split():
            strides[index, list(FEATURES).index(name)] = size
            size *= FEATURES[name]
        counts = np.bincount(contexts[:, : len(FEATURES)] @ strides[index], minlength=size)
        seen = counts >= term.fewest
        lookups.append(np.where(seen, len(term_of_row) - 1 + np.cumsum(seen), 0))
        term_of_row += [index] * int(seen.sum())
    table = Table(
        strides,
        np.cumsum([0, *map(len, lookups[:-1])]).astype(np.int32),
        np.array([term.scaled_by for term in terms], np.int32),
        np.concatenate(lookups).astype(np.int32),
        np.zeros((len(term_of_row), columns), np.float32),
    )
    return table, np.array(term_of_row, np.int32)
