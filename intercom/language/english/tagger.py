"""Penn Treebank tags from a second-order hidden Markov model, decoded by Viterbi in log space.

It follows Brants's TnT: interpolated transitions, and a suffix model for unknown words. The
commonest function words have states of their own ("IN that"), which sharpens the transitions.
"""

import gzip
import json
import math
import re
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from operator import itemgetter
from typing import Any, TypedDict

from intercom.language.english.dictionary import FOLDER

FILE = FOLDER / "tagger.json.gz"
FORMAT = 1
EDGE = 0  # the state before and after a sentence
LONGEST_SUFFIX = 5

Emissions = Sequence[tuple[int, float]]
_Path = tuple[float, int, int, Any]  # a score, the last two states, and the path before

_BEAM = math.log(1000)  # as in TnT
_UNLIKELY = 0.01  # a tag this much rarer than a word's likeliest is not one of its tags
_SUFFIX_WEIGHT = 6.0  # in sightings: how far a shorter suffix is trusted over a longer one
_GUESS_WEIGHT = 0.6  # and the spelling over the sightings of the word itself
_DIVERSITY_WEIGHT = 4.0  # Witten-Bell: how much each kind of successor argues for backing off
_DIGITS = re.compile(r"\d+")


class Counts(TypedDict):
    """The stored model. A tally is written "state count state count", and read when needed."""

    format: int
    states: list[str]
    totals: list[int]
    transitions: dict[str, str]  # "previous" and "earlier previous" to a tally
    words: dict[str, str]
    suffixes: dict[str, str]  # a shape and an ending to a tally over rare words


def word_key(word: str) -> str:
    """All numbers of one pattern are one word."""
    return word if word.isalpha() else _DIGITS.sub("0", word)


def shape(word: str, first: bool) -> str:
    """The class of spelling that has its own suffix model."""
    if any(map(str.isdigit, word)):
        return "9"
    if word.isupper():
        return "U"
    if word[:1].isupper():
        return "F" if first else "C"
    return "l" if word.isalpha() else "-"


class Tagger:
    """Tags tokens as the treebank splits them: "do", "n't", and each punctuation mark."""

    def __init__(self, counts: Counts) -> None:
        if counts["format"] != FORMAT:
            raise ValueError(f"{FILE} is in a format that this version cannot read")
        self._counts = counts
        self._tags = [state.partition(" ")[0] for state in counts["states"]]
        self._totals = counts["totals"]
        size = sum(self._totals)
        self._priors = [total / size for total in self._totals]
        self._emissions = lru_cache(maxsize=8192)(self._find_emissions)
        self._after_one = cache(self._find_after_one)
        self._guess = lru_cache(maxsize=2048)(self._find_guess)
        self._transitions = lru_cache(maxsize=4096)(self._find_transitions)

    def tag(self, tokens: Sequence[str]) -> list[str]:
        """The likeliest sequence of tags. A path that falls far behind the best is dropped."""
        transitions, states = self._transitions, len(self._tags)
        columns = [self._emissions(token, at == 0) for at, token in enumerate(tokens)]
        paths: Iterable[_Path] = [(0.0, EDGE, EDGE, ())]
        floor = -math.inf
        for column in (*columns, ((EDGE, 0.0),)):
            reached: dict[int, _Path] = {}  # by the last two states
            next_floor = -math.inf
            for path in paths:
                so_far, earlier, previous, _ = path
                if so_far < floor:
                    continue
                chances, row = transitions(earlier, previous), previous * states
                for state, emission in column:
                    score = so_far + chances[state] + emission
                    if score < next_floor:
                        continue
                    rival = reached.get(row + state)
                    if not rival or score > rival[0]:
                        reached[row + state] = score, previous, state, path
                        if score - _BEAM > next_floor:
                            next_floor = score - _BEAM
            paths, floor = reached.values(), next_floor
        tags = []
        path = max(paths, key=itemgetter(0))
        for _ in tokens:
            path = path[3]
            tags.append(self._tags[path[2]])
        return tags[::-1]

    def knows(self, word: str) -> bool:
        """Whether the training text has the word, written just so."""
        return word in self._counts["words"]

    def _find_after_one(self, previous: int) -> list[float]:
        """P(state | previous), for every state."""
        tally = _tally(self._counts["transitions"].get(f"{previous}", ""))
        weight = _DIVERSITY_WEIGHT * len(tally) or 1
        total = sum(tally.values()) + weight
        chances = [weight * prior / total for prior in self._priors]
        for state, count in tally.items():
            chances[state] += count / total
        return chances

    def _find_transitions(self, earlier: int, previous: int) -> "_Chances":
        tally = _tally(self._counts["transitions"].get(f"{earlier} {previous}", ""))
        return _Chances(tally, self._after_one(previous))

    def _find_emissions(self, word: str, first: bool) -> Emissions:
        """log P(word | state) for each state that it may be in, less a constant (Bayes's rule)."""
        words, key = self._counts["words"], word_key(word)
        own = _tally(words.get(key, ""))
        seen: dict[int, float] = dict(own)
        is_rare = sum(own.values()) < 20
        if is_rare:
            # A capital means little at the start of a sentence, or in a shout.
            trust = 8.0 if first or word.isupper() else 1.0
            lower = key.lower()
            for other in sorted({lower, key.title()}):
                if other != key and other in words:
                    tally = _tally(words[other])
                    scale = min(1.0, trust / sum(tally.values()))
                    for state, count in tally.items():
                        seen[state] = seen.get(state, 0) + count * scale
            for state, chance in self._guess(shape(word, first), lower[-LONGEST_SUFFIX:]).items():
                seen[state] = seen.get(state, 0) + _GUESS_WEIGHT * chance
        floor, totals = max(seen.values()) * (_UNLIKELY if is_rare else _UNLIKELY / 5), self._totals
        return [
            (state, math.log(count / totals[state]))
            for state, count in seen.items()
            if count >= floor
        ]

    def _find_guess(self, kind: str, ending: str) -> dict[int, float]:
        """P(state | ending) among rare words, each ending smoothed by the next shorter one."""
        shorter = self._guess(kind, ending[1:]) if ending else {}
        if not (written := self._counts["suffixes"].get(kind + ending)):
            return shorter or ({} if kind == "l" else self._guess("l", ""))
        tally = _tally(written)
        weight = _SUFFIX_WEIGHT if shorter else 0
        total = sum(tally.values()) + weight
        chances = {state: chance * weight / total for state, chance in shorter.items()}
        for state, count in tally.items():
            chances[state] = chances.get(state, 0) + count / total
        return {state: chance for state, chance in chances.items() if chance > 0.002}


class _Chances(dict[int, float]):
    """The log chance of each state after two others. Each is found when first needed."""

    __slots__ = ("_after_one", "_tally", "_total", "_weight")

    def __init__(self, tally: dict[int, int], after_one: list[float]) -> None:
        self._tally, self._after_one = tally, after_one
        self._weight = _DIVERSITY_WEIGHT * len(tally) or 1
        self._total = sum(tally.values()) + self._weight

    def __missing__(self, state: int) -> float:
        count = self._tally.get(state, 0) + self._weight * self._after_one[state]
        self[state] = chance = math.log(count / self._total)
        return chance


def _tally(text: str) -> dict[int, int]:
    numbers = map(int, text.split())
    return {state: next(numbers) for state in numbers}


@cache
def shipped_tagger() -> Tagger:
    """The tagger fitted to the English Web Treebank."""
    return Tagger(json.loads(gzip.decompress(FILE.read_bytes())))
