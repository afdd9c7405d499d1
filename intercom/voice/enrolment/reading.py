"""Cuts recordings into the stretches where the text was read, and finds each phone in them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise

import numpy as np

from intercom.compiled import Floats
from intercom.errors import IntercomError
from intercom.language.english import dictionary
from intercom.language.reader import Reader
from intercom.language.utterance import Mood, Pause, Sentence, Word
from intercom.speech.klatt.parameters import RATE
from intercom.voice.enrolment.alignment import AlignedWord
from intercom.voice.enrolment.analysis import HOP, level
from intercom.voice.enrolment.following import Follower, Heard
from intercom.voice.enrolment.pitch import track_pitch
from intercom.voice.enrolment.recording import Recording

# A wrong text leads by about 0, a strong accent in noise by 40, and a clear reader by 300.
LEAST_LEAD, SURE_LEAD = 20.0, 100.0

_MOST_WORDS = 500  # more than anyone reads in the longest recording
_EASY_SLIP, _TEST_SLIP, _HARD_SLIP = 1e-22, 1e-45, 1e-75
_FLUENT = 0.88  # the share of words in order, above which a reader was easy to follow
_TESTED_S, _TESTED_WORDS = 25, 200
_SHORTEST_RUN = 4  # words; less than this in order is an aside or a stumble
_LONGEST_S, _MARGIN_S = 12.0, 0.25
_WRAP = re.compile(r"(?<!\n)\n(?!\n)")  # the end of a printed line, where no reader pauses
_DECODER_LEVEL = np.float32(0.05)


@dataclass(frozen=True)
class Take:
    """A few seconds in which words were read in order."""

    sentence: Sentence
    samples: Floats
    words: list[AlignedWord]
    pitch_hz: Floats

    @property
    def speech_s(self) -> float:
        return sum(word.edges_s[-1] - word.edges_s[0] for word in self.words)


@dataclass(frozen=True)
class Reading:
    """What was found in one recording."""

    takes: list[Take]
    lead: float  # how much better its text fits each second than the same words backwards


class Listener:
    """Finds English text in sound. It holds the recogniser's models."""

    def __init__(self) -> None:
        self._reader = Reader()
        self._guesses: dict[str, tuple[str, ...]] = {}
        self._follower = cache(self._new_follower)

    def _new_follower(self, slip: float) -> Follower:
        beam = slip * 1e-58  # wide enough to keep a path that has slipped
        # Scores can be compared only when every sound in the model is weighed.
        settings = {"beam": beam, "pbeam": beam, "wbeam": beam * 1e20}
        return Follower(self._pronunciations, compallsen=slip == _TEST_SLIP, **settings)

    def _pronunciations(self, word: str) -> Sequence[tuple[str, ...]]:
        return (self._guesses[word], *dictionary.pronunciations(word))

    def read(self, recording: Recording) -> Reading:
        words, moods = self._script(recording)
        sound = level(recording.samples) * _DECODER_LEVEL
        heard = self._follower(_EASY_SLIP).follow(sound, words, _EASY_SLIP)
        in_order = sum(b.index == a.index + 1 for a, b in pairwise(heard))
        lead = SURE_LEAD
        if in_order < _FLUENT * (len(heard) - 1) or len(heard) < min(len(words), 20):
            # The text is wrong, or an accent or noise makes the recogniser doubt it.
            lead = self._lead(sound[: _TESTED_S * RATE], words[:_TESTED_WORDS])
            if lead < LEAST_LEAD and len(sound) > _TESTED_S * RATE:
                return Reading([], lead)
            heard = self._follower(_HARD_SLIP).follow(sound, words, _HARD_SLIP)
        takes = []
        for first, last in _stretches(heard, words):
            before = heard[first - 1].end_s if first else 0.0
            after = heard[last + 1].start_s if last + 1 < len(heard) else np.inf
            start_s = max(heard[first].start_s - _MARGIN_S, before)
            end_s = min(heard[last].end_s + _MARGIN_S, after)
            said = words[heard[first].index : heard[last].index + 1]
            said[-1] = replace(said[-1], pause=said[-1].pause or Pause.COMMA)
            sentence = Sentence(tuple(said), "", moods[heard[last].index])
            takes.append(
                self.take(sentence, recording.samples[int(start_s * RATE) : int(end_s * RATE)])
            )
        return Reading([take for take in takes if take.words], lead)

    def _lead(self, sound: Floats, words: list[Word]) -> float:
        """An accent spoils the fit of any text, so the same words backwards are the yardstick."""
        follower = self._follower(_TEST_SLIP)
        forwards, backwards = (
            follower.score(sound, each, _TEST_SLIP) for each in (words, words[::-1])
        )
        lead = (forwards - backwards) * RATE / len(sound) if forwards > -np.inf else 0
        return min(max(lead, -LEAST_LEAD), SURE_LEAD)

    def take(self, sentence: Sentence, samples: Floats, noise: Floats | None = None) -> Take:
        """Sound that holds exactly these words. If they cannot be found in it, it has none.

        They are listened for through `noise`, which is not kept.
        """
        samples = samples[: len(samples) // (2 * HOP) * 2 * HOP]
        heard = samples if noise is None else samples + noise[: len(samples)]
        self._guesses |= {word.text: word.phones for word in sentence.words}
        texts = [word.text for word in sentence.words]
        words = self._follower(_EASY_SLIP).align(level(heard) * _DECODER_LEVEL, texts)
        return Take(sentence, samples, words, track_pitch(samples))

    def _script(self, recording: Recording) -> tuple[list[Word], list[Mood]]:
        """The words to listen for, and the mood of the sentence that each is in."""
        text = _WRAP.sub(" ", recording.text[: 10 * _MOST_WORDS])
        try:
            sentences = self._reader.read(text).sentences
        except IntercomError:  # a script that we cannot speak
            sentences = ()
        script = [
            (word, sentence.mood)
            for sentence in sentences
            for word in sentence.words
            if word.language == "en" and word.phones and not word.censored
        ][:_MOST_WORDS]
        if not script:
            raise IntercomError(
                f"The transcript of {recording.name} has no English words. Enrol in English: "
                "the voice then speaks the other languages too."
            )
        self._guesses |= {word.text: word.phones for word, _ in script}
        return [word for word, _ in script], [mood for _, mood in script]


def _stretches(heard: list[Heard], words: list[Word]) -> Iterator[tuple[int, int]]:
    """The first and last of each run of words read in order, within one sentence."""
    slips = [at for at in range(1, len(heard)) if heard[at].index != heard[at - 1].index + 1]
    for start, end in pairwise([0, *slips, len(heard)]):
        if end - start >= min(_SHORTEST_RUN, len(words)):
            stops = [
                at + 1
                for at in range(start, end - 1)
                if words[heard[at].index].pause >= Pause.SENTENCE
            ]
            for first, after in pairwise([start, *stops, end]):
                yield from _halved(heard, first, after - 1)


def _halved(heard: list[Heard], first: int, last: int) -> Iterator[tuple[int, int]]:
    """Split at the longest pauses, since the aligner's memory grows with the square of length."""
    if heard[last].end_s - heard[first].start_s <= _LONGEST_S or first == last:
        yield first, last
        return
    quarter = (last - first) // 4
    cut = max(
        range(first + quarter, last - quarter),
        key=lambda at: heard[at + 1].start_s - heard[at].end_s,
    )
    yield from _halved(heard, first, cut)
    yield from _halved(heard, cut + 1, last)
