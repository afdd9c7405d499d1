"""Fits the homograph model to Wikipedia's sentences, the treebank and our school sentences."""

import math
import random
import re
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from intercom.files import read_text
from intercom.language.english import homographs, tagging
from intercom.language.english.homographs import VERBS, Model, Sense
from intercom.language.english.language import English
from intercom.language.settings import LanguageSettings
from training.english.options import data_folder
from training.english.senses import read_rows, read_senses
from training.english.tagger import read_treebank, write_json

SCHOOL_SENTENCES = Path(__file__).with_name("homographs.txt")

_Case = tuple[list[Sense], str, list[str], list[str]]  # choices, answer, grammar, topic

_FITS, _ROUNDS = 4, 8
_RATE = 0.3
_TOPIC_RATE = 0.2
_SCHOOL_REPEATS = 3
_SMALLEST_WEIGHT = 0.1
_MARKED = re.compile(r"\[(\w+)=([\w-]+)\]")
_ANY_WORD = [
    Sense(name=name, phones="", is_verb=name == "any verb") for name in ("any verb", "any other")
]


class Example(NamedTuple):
    """A homograph in its sentence, as the tagger saw it."""

    forms: list[str]
    tags: list[str]
    at: int
    sense: str


def is_held_out(row: dict[str, str]) -> bool:
    """A tenth of the sentences, which the shipped model never sees."""
    return zlib.crc32(row["sentence"].encode()) % 10 == 0


def example(english: English, sentence: str, start: int, sense: str) -> Example | None:
    """None when normalising leaves no such word at that place."""
    tokens = english.tokens(sentence)
    forms, tags, places = tagging.tag(tokens, "?" if sentence.endswith("?") else ".")
    for token, at in zip(tokens, places, strict=True):
        if token.start <= start < token.end and forms[at].lower() == sense.split("_")[0]:
            return Example(forms, tags, at, sense)
    return None


def wikipedia_example(english: English, row: dict[str, str]) -> Example | None:
    """The data counts offsets in bytes."""
    start = len(row["sentence"].encode()[: int(row["start"])].decode(errors="ignore"))
    return example(english, row["sentence"], start, row["wordid"])


def marked_examples(
    english: English, path: Path, senses: dict[str, list[Sense]]
) -> Iterator[Example]:
    """From lines such as "Please [read=present] it", where the mark ends the sense's name."""
    for line in read_text(path).splitlines():
        for mark in _MARKED.finditer(line) if not line.startswith("#") else ():
            word = mark[1].lower()
            names = (each["name"] for each in senses[word])
            (name,) = (name for name in names if (name.partition("_")[2] or "-") == mark[2])
            start = len(_MARKED.sub(r"\1", line[: mark.start()]))
            if found := example(english, _MARKED.sub(r"\1", line), start, name):
                yield found


def treebank_examples(path: Path) -> Iterator[Example]:
    """Every word that can be a verb or not. These teach only the weights that verbs share."""
    sentences = read_treebank(path)
    seen = Counter((form.lower(), tag[:2]) for sentence in sentences for form, tag in sentence)
    for sentence in sentences:
        forms, tags = [form for form, _ in sentence], [tag for _, tag in sentence]
        for at, (form, tag) in enumerate(sentence):
            word = form.lower()
            both = seen[word, "VB"] and seen[word, "NN"] + seen[word, "JJ"]
            if both and tag in ("VB", "VBP", "NN", "JJ"):
                yield Example(forms, tags, at, "any verb" if tag[0] == "V" else "any other")


def fit(examples: Sequence[Example], senses: dict[str, list[Sense]]) -> Model:
    """The mean of several fits, since one depends on the order of its examples."""
    cases = [_case(each, senses) for each in examples]
    mean: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for seed in range(_FITS):
        for name, weights in _regression(cases, random.Random(seed)).items():
            for feature, weight in weights.items():
                mean[name][feature] += weight / _FITS
    names = [VERBS, *(sense["name"] for each in senses.values() for sense in each)]
    return Model(
        format=homographs.FORMAT,
        senses=senses,
        weights={name: _pruned(mean[name]) for name in names},
    )


def _regression(cases: list[_Case], shuffler: random.Random) -> dict[str, dict[str, float]]:
    """Logistic regression by AdaGrad."""
    weights: dict[str, dict[str, float]] = defaultdict(dict)
    squares: dict[tuple[str, str], float] = defaultdict(lambda: 0.3)

    def step(key: str, features: list[str], error: float, rate: float) -> None:
        for feature in features:
            squares[key, feature] += error**2
            change = rate * error / math.sqrt(squares[key, feature])
            weights[key][feature] = weights[key].get(feature, 0) + change

    for _ in range(_ROUNDS):
        shuffler.shuffle(cases)
        for choices, right, grammar, topic in cases:
            odds = [math.exp(homographs.score(each, weights, grammar, topic)) for each in choices]
            for sense, own in zip(choices, odds, strict=True):
                error = (sense["name"] == right) - own / sum(odds)
                if choices is not _ANY_WORD:
                    step(sense["name"], grammar, error, _RATE)
                    step(sense["name"], topic, error, _TOPIC_RATE)
                if sense["is_verb"]:
                    step(VERBS, grammar, error, _RATE)
    return weights


def _case(each: Example, senses: dict[str, list[Sense]]) -> _Case:
    grammar, topic = homographs.features(each.forms, each.tags, each.at)
    if each.sense.startswith("any "):  # the treebank's own tag would give the answer away
        return (
            _ANY_WORD,
            each.sense,
            [name for name in grammar if not name.startswith(("tag ", "class "))],
            [],
        )
    return senses[each.forms[each.at].lower()], each.sense, grammar, topic


def _pruned(weights: dict[str, float]) -> dict[str, float]:
    return {
        name: round(weight, 2)
        for name, weight in sorted(weights.items())
        if abs(weight) > _SMALLEST_WEIGHT
    }


def main() -> None:
    data = data_folder(__doc__)
    english = English(LanguageSettings(locale="en_US"))
    senses = read_senses(data / "homographs" / "wordids.tsv")
    rows = [row for row in read_rows(data / "homographs" / "train.tsv") if not is_held_out(row)]
    examples = [found for row in rows if (found := wikipedia_example(english, row))]
    examples += list(marked_examples(english, SCHOOL_SENTENCES, senses)) * _SCHOOL_REPEATS
    examples += treebank_examples(data / "pos" / "train.tsv")
    write_json(homographs.FILE, fit(examples, senses))


if __name__ == "__main__":
    main()
