"""Letter-to-sound: a joint-sequence n-gram model (Bisani and Ney), searched with a beam.

Each letter is paired with the phones that it stands for, which may be none. Words are read from
the end, because stress is counted from there. A phone with "1" in its name has the main stress.
"""

import math
from bisect import bisect_left
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

FORMAT = 1
EDGE = "#"  # the letter before and after a word; it is pair 0
COST_STEP = 0.08  # nats in one unit of a stored cost

_BEAM_WIDTH = 12
_BEAM_COST = 7.5 / COST_STEP
_NO_STRESS = round(5.0 / COST_STEP)
_EXTRA_STRESS = round(3.0 / COST_STEP)  # for each main stress after the first, later weakened

_Trail = tuple["_Trail", int] | None
_Beam = dict[tuple[int, bool], tuple[int, _Trail]]  # by node, and whether the stress has fallen


class Trie(NamedTuple):
    """The n-grams, shortest first, each node's children together. Node 0 is the root."""

    pairs: NDArray[np.str_]  # "x K S", sorted
    last: NDArray[np.uint16]  # the pair that leads to each node
    children: NDArray[np.uint16]  # how many it has
    cost: NDArray[np.uint8]  # -log P(last | parent)
    backoff: NDArray[np.uint8]  # the cost of forgetting its oldest pair

    @classmethod
    def load(cls, path: Path) -> "Trie":
        with np.load(path) as stored:
            if stored["format"] != FORMAT:
                raise ValueError(f"{path} is in a format that this version cannot read")
            return cls(*(stored[name] for name in cls._fields))

    def save(self, path: Path) -> None:
        np.savez_compressed(path, format=FORMAT, **self._asdict())


class Search:
    """Finds the likeliest phones for a spelling."""

    def __init__(self, trie: Trie) -> None:
        pairs = [str(pair).split() for pair in trie.pairs]
        self._phones = [tuple(pair[1:]) for pair in pairs]
        self._stressed = [any("1" in phone for phone in phones) for phones in self._phones]
        self._ranges: dict[str, tuple[int, int]] = {}
        for index, (letter, *_) in enumerate(pairs):
            self._ranges[letter] = (self._ranges.get(letter, (index,))[0], index + 1)
        first = np.ones(len(trie.children) + 1, np.int32)
        first[1:] += np.cumsum(trie.children, dtype=np.int32)
        # Memory views index as fast as lists, in a tenth of the space.
        self._first, self._shorter = first.data, _shorter_nodes(trie, first).data
        self._last, self._cost, self._backoff = trie.last.data, trie.cost.data, trie.backoff.data

    def best(self, word: str, shares_stress: bool = False) -> tuple[str, ...]:
        """Unknown letters are skipped. With `shares_stress`, a second main stress is free."""
        beam: _Beam = {(self._first[0], False): (0, None)}
        extra_stress = 0 if shares_stress else _EXTRA_STRESS
        for letter in reversed(word):
            if letter != EDGE and letter in self._ranges:
                beam = self._advance(beam, letter, extra_stress)
        ends = self._advance(beam, EDGE, extra_stress)
        trail = ends[min(ends, key=lambda key: ends[key][0] + _NO_STRESS * (not key[1]))][1]
        phones: list[str] = []
        while trail:
            trail, pair = trail
            phones += self._phones[pair]
        return tuple(phones)

    def _advance(self, beam: _Beam, letter: str, extra_stress: int) -> _Beam:
        low, high = self._ranges[letter]
        first, last, costs, stresses = self._first, self._last, self._cost, self._stressed
        reached: _Beam = {}
        limit = math.inf
        for (node, stressed), (cost, trail) in beam.items():
            tried = set()
            while cost < limit:
                start = bisect_left(last, low, first[node], first[node + 1])
                for child in range(start, bisect_left(last, high, start, first[node + 1])):
                    pair = last[child]
                    if pair in tried:
                        continue
                    tried.add(pair)
                    total = cost + costs[child] + extra_stress * (stressed and stresses[pair])
                    if total < limit:
                        limit = min(limit, total + _BEAM_COST)
                        key = (self._context(child), stressed or stresses[pair])
                        if key not in reached or total < reached[key][0]:
                            reached[key] = (total, (trail, pair))
                if not node:
                    break
                cost, node = cost + self._backoff[node], self._shorter[node]
        best = sorted(reached.items(), key=lambda item: item[1][0])[:_BEAM_WIDTH]
        return {key: path for key, path in best if path[0] < limit}

    def _context(self, node: int) -> int:
        """The longest ending of an n-gram that has successors. Equal contexts merge in the beam."""
        while self._first[node] == self._first[node + 1]:
            node = self._shorter[node]
        return node


def _shorter_nodes(trie: Trie, first: NDArray[np.int32]) -> NDArray[np.int32]:
    """For each n-gram, the node of the same without its oldest pair."""
    size = len(trie.pairs)
    shorter = np.zeros(len(trie.last), np.int32)
    start, end = 1, int(first[1])
    keys = trie.last[start:end].astype(np.int32)
    while first[end] > end:
        counts, lasts = trie.children[start:end], trie.last[end : first[end]]
        wanted = np.repeat(shorter[start:end], counts) * size + lasts
        shorter[end : first[end]] = start + np.searchsorted(keys, wanted)
        keys = np.repeat(np.arange(start, end, dtype=np.int32), counts) * size + lasts
        start, end = end, int(first[end])
    return shorter
