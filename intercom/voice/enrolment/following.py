"""Follows a reader through a text, although they skip, repeat, start late or stop early."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from intercom.compiled import Floats
from intercom.language.utterance import Pause, Word
from intercom.speech.klatt.parameters import RATE
from intercom.voice.enrolment.alignment import FRAME_S, Aligner

_BACK, _AHEAD = 5, 3  # words
_PHRASES = 3  # a reader may also go back or on to the start of this many phrases
# A recording may stop within a word, and the decoder finds no path at all unless that word can end.
_HUSH = np.random.default_rng(0).normal(0, 1e-4, RATE // 2).astype(np.float32)


@dataclass(frozen=True)
class Heard:
    index: int  # in the text
    start_s: float
    end_s: float


class Follower(Aligner):
    """An aligner that can first find which of a text's words a recording holds."""

    def follow(self, samples: Floats, words: Sequence[Word], slip: float) -> list[Heard]:
        """The words that were read, in the order in which they were.

        `slip` is the chance that the reader goes on from anywhere but the next word.
        """
        for word in words:
            self._learn(word.text)
        last = len(words) + 1
        arcs: list[tuple[object, ...]] = [(state, last, slip) for state in range(1, last - 1)]
        arcs += [(last - 1, last, 1.0)]
        arcs += [
            (state, index + 1, 1.0 if index == state else slip, words[index].text)
            for state, nexts in enumerate(_next_words(words))
            for index in nexts
        ]
        self._decoder.add_fsg("text", self._decoder.create_fsg("text", 0, last, arcs))
        self._decoder.activate_search("text")
        self._decode(np.concatenate([samples, _HUSH]))
        segments = [each for each in self._decoder.seg() or () if each.word in self._entries]
        path = _trace([each.word.partition("(")[0] for each in segments], words)
        return [
            Heard(index, each.start_frame * FRAME_S, (each.end_frame + 1) * FRAME_S)
            for index, each in zip(path, segments, strict=True)
            if each.end_frame * FRAME_S < len(samples) / RATE
        ]

    def score(self, samples: Floats, words: Sequence[Word], slip: float) -> float:
        """The log likelihood of the best way through the text, in the recogniser's own units."""
        self.follow(samples, words, slip)
        best = self._decoder.hyp()
        return 1_024 * math.log(best.score) if best and best.score else -math.inf


def _next_words(words: Sequence[Word]) -> Iterator[set[int]]:
    """For each count of words behind the reader, those that may come next."""
    phrases = [0] + [at for at, word in enumerate(words[:-1], 1) if word.pause >= Pause.COMMA]
    for state in range(len(words) + 1):
        near = range(max(state - _BACK, 0), min(state + _AHEAD + 1, len(words)))
        passed = sum(start < state for start in phrases)
        starts = phrases[max(passed - _PHRASES, 0) : passed + _PHRASES] if state else phrases
        yield {*near, *starts}


def _trace(spoken: list[str], words: Sequence[Word]) -> list[int]:
    """Where in the text each spoken word stands, with the fewest slips. The decoder won't say."""
    paths: list[tuple[int, list[int]]] = [(0, [-1])]
    for text in spoken:
        paths = [
            min((slips + (path[-1] + 1 != index), [*path, index]) for slips, path in paths)
            for index, word in enumerate(words)
            if word.text == text
        ]
    return min(paths)[1][1:]
