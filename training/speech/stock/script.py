"""Chooses the sentences to learn from. None is among those that listening is scored on."""

import random
import re
from collections.abc import Iterable
from itertools import chain
from pathlib import Path

from intercom.language.reader import Reader
from intercom.language.utterance import Sentence

_PLAIN = re.compile(r"[A-Z][a-z']*(,? (I|[A-Z]?[a-z']+)){4,15}[.?!]")
_TAUGHT, _TUNED = 100, 340  # where each share of the Harvard sentences ends


def for_teachers(data: Path) -> list[Sentence]:
    """Harvard sentences for their spread of sounds, in turn with web English for its phrasing."""
    web = sorted({text for text in _treebank(data) if _PLAIN.fullmatch(text)})
    random.Random(0).shuffle(web)
    return _read(chain.from_iterable(zip(_harvard(data)[:_TAUGHT], web, strict=False)))


def for_tuning(data: Path) -> list[Sentence]:
    """Harvard sentences, whose words are hard to guess from one another."""
    return _read(_harvard(data)[_TAUGHT:_TUNED])


def _read(texts: Iterable[str]) -> list[Sentence]:
    reader = Reader()
    readings = (reader.read(text, "en").sentences for text in texts)
    return [
        sentences[0]
        for sentences in readings
        if len(sentences) == 1
        and all(word.known and not word.censored for word in sentences[0].words)
    ]


def _harvard(data: Path) -> list[str]:
    return (data / "sentences" / "harvard.txt").read_text().splitlines()


def _treebank(data: Path) -> list[str]:
    blocks = (data / "data" / "pos" / "train.tsv").read_text(encoding="utf-8").split("\n\n")
    spaced = (" ".join(row.split("\t")[0] for row in block.splitlines()) for block in blocks)
    return [re.sub(r" (?=[,.?!']|n't)", "", text) for text in spaced]
