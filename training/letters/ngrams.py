"""A Kneser-Ney n-gram model over pairs of letter and phones."""

import zlib
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from intercom.language import letter_to_sound
from training.letters.alignment import Phones, align

_DISCOUNT_SCALE = 1.1

_Indices = NDArray[np.int64]


@dataclass
class _Level:
    """All n-grams of one length. `parent` and `shorter` index the level before."""

    parent: _Indices
    last: _Indices
    shorter: _Indices
    count: _Indices
    opens_word: NDArray[np.bool_]


def is_held_out(word: str) -> bool:
    """A tenth of the words, kept out of training for measuring."""
    return zlib.crc32(word.encode()) % 10 == 0


def fit(
    entries: Mapping[str, Sequence[Phones]], order: int, rarest_pair: int
) -> letter_to_sound.Trie:
    """Align, count and smooth. A word with a pair seen less than `rarest_pair` times is dropped."""
    aligned = align([(word, phones) for word, each in entries.items() for phones in each])
    sightings = Counter(pair for word in aligned for pair in word)
    aligned = [word for word in aligned if min(sightings[pair] for pair in word) >= rarest_pair]
    pairs = [letter_to_sound.EDGE, *sorted({pair for word in aligned for pair in word})]
    index = {pair: at for at, pair in enumerate(pairs)}
    words = [[0, *(index[pair] for pair in reversed(word)), 0] for word in aligned]
    return _smooth(_count(words, len(pairs), order), pairs)


def _count(words: list[list[int]], size: int, order: int) -> list[_Level]:
    stream = np.concatenate(words)
    depth = np.concatenate([np.arange(len(word)) for word in words])
    node = np.zeros(len(stream), np.int64)  # the n-gram that ends at each place
    levels = []
    for length in range(order):
        at = np.flatnonzero(depth >= length)
        keys, example, which, count = np.unique(
            node[at - 1] * size + stream[at],
            return_index=True,
            return_inverse=True,
            return_counts=True,
        )
        opens_word = (depth[at[example]] == length) & (length > 0)
        levels.append(_Level(keys // size, keys % size, node[at[example]], count, opens_word))
        node[at] = which
    return levels


def _smooth(levels: list[_Level], pairs: list[str]) -> letter_to_sound.Trie:
    """Interpolated modified Kneser-Ney (Chen and Goodman), stored in back-off form."""
    chance = np.array([1 / len(pairs)])
    chances, backoffs, children = [np.ones(1)], [], []
    for level, longer in zip(levels, [*levels[1:], None], strict=True):
        count = level.count
        if longer:
            contexts = np.bincount(longer.shorter, minlength=len(count))
            count = np.where(level.opens_word, count, contexts)
        discount = _discounts(count)[np.minimum(count, 3)]
        total = np.bincount(level.parent, count, len(chance))
        spared = np.bincount(level.parent, discount, len(chance))
        backoff = np.divide(spared, total, out=np.ones(len(total)), where=total > 0)
        children.append(np.bincount(level.parent, minlength=len(chance)))
        chance = (count - discount) / total[level.parent] + backoff[level.parent] * chance[
            level.shorter
        ]
        chances.append(chance)
        backoffs.append(backoff)
    return letter_to_sound.Trie(
        pairs=np.array(pairs),
        last=np.concatenate([[0], *(level.last for level in levels)]).astype(np.uint16),
        children=np.concatenate([*children, np.zeros(len(chance))]).astype(np.uint16),
        cost=_costs(np.concatenate(chances)),
        backoff=_costs(np.concatenate([*backoffs, np.ones(len(chance))])),
    )


def _discounts(count: _Indices) -> NDArray[np.float64]:
    """For counts of 0, 1, 2, and 3 or more."""
    times = np.bincount(count, minlength=5)[1:5] + 1
    counts = np.arange(1, 4)
    usual = counts - (counts + 1) * times[0] / (times[0] + 2 * times[1]) * times[1:] / times[:3]
    return np.concatenate([[0], np.clip(usual * _DISCOUNT_SCALE, 0.1, counts - 0.03)])


def _costs(chances: NDArray[np.float64]) -> NDArray[np.uint8]:
    return np.rint(-np.log(chances) / letter_to_sound.COST_STEP).clip(0, 255).astype(np.uint8)
