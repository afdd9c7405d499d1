"""Chooses between the sounds of one spelling ("read", "live", "record") by tag and context.

A logistic model scores each sense with weights of its own, and with weights that all verb
senses share (after Gorman, Mazovetskiy and Nikolaev, 2018).
"""

import gzip
import json
from collections.abc import Mapping, Sequence
from functools import cache
from typing import TypedDict

from intercom.language.english import dictionary
from intercom.language.english.dictionary import FOLDER, Phones
from intercom.language.english.morphology import with_s
from intercom.language.english.normalisation.scan import word_set

FILE = FOLDER / "homographs.json.gz"
FORMAT = 1
VERBS = "VERBS"  # the key of the shared weights

_WINDOW = 8
# The training data lacks these. The noun is stressed first, and the verb last.
_STRESS_SHIFTS = word_set(
    """transfer survey update upgrade recall refill rewrite retake resit reset replay rerun remake
    reprint redo digest offset overlap overflow upload download dictate torment ally"""
)


_STEM = 5  # letters of a nearby word, so that its forms count as one
_GETTING = word_set("get gets getting got")


class Sense(TypedDict):
    name: str
    phones: str
    is_verb: bool


class Model(TypedDict):
    """The stored model."""

    format: int
    senses: dict[str, list[Sense]]
    weights: dict[str, dict[str, float]]  # by sense, then by feature


def features(forms: Sequence[str], tags: Sequence[str], at: int) -> tuple[list[str], list[str]]:
    """What shows the part of speech, and the nearby words that show the topic."""
    places = range(at - 2, at + 3)
    far, left, _, right, beyond = (forms[i].lower() if 0 <= i < len(forms) else "" for i in places)
    far_tag, left_tag, tag, right_tag, beyond_tag = (
        tags[i] if 0 <= i < len(tags) else "" for i in places
    )
    case = "first" if at == 0 else "capital" if forms[at][0].isupper() else "lower"
    capitals = [int(0 <= i < len(forms) and forms[i][:1].isupper()) for i in places[1:4]]
    grammar = [
        *("bias", f"case {case}", f"tag {tag}", f"class {tag[:2]}", f"class {tag[:2]} {case}"),
        *(f"left {left}", f"right {right}", f"far {far}", f"lefts {far} {left}"),
        *(f"rights {right} {beyond}", f"left-tag {left_tag}", f"right-tag {right_tag}"),
        *(f"left-tags {far_tag} {left_tag}", f"right-tags {right_tag} {beyond_tag}"),
        *(f"around {left_tag} {right_tag}", f"left-and {left} {right_tag[:2]}"),
        *(f"far-and {far_tag} {left}", f"left-end {left[-2:]}", f"right-end {right[-2:]}"),
        f"capitals {capitals}",
    ]
    nearby = range(max(at - _WINDOW, 0), min(at + _WINDOW + 1, len(forms)))
    topic = {
        f"near {forms[i].lower()[:_STEM]}"
        for i in nearby
        if i != at and tags[i][:2] in ("NN", "VB", "JJ", "RB")
    }
    topic |= {
        f"has {tags[i]}" for i in nearby if i != at and tags[i] in ("VBD", "VBZ", "VBP", "MD")
    }
    return grammar, sorted(topic)


def score(
    sense: Sense, weights: Mapping[str, Mapping[str, float]], grammar: list[str], topic: list[str]
) -> float:
    """The sense's log odds, less a constant."""
    own, shared = weights[sense["name"]], weights[VERBS]
    total = sum(own.get(feature, 0) for feature in grammar + topic)
    return total + sense["is_verb"] * sum(shared.get(feature, 0) for feature in grammar)


class Homographs:
    """Takes a sentence as the tagger saw it, and the place of one word."""

    def __init__(self, model: Model) -> None:
        if model["format"] != FORMAT:
            raise ValueError(f"{FILE} is in a format that this version cannot read")
        self._senses, self._weights = model["senses"], model["weights"]
        plurals = (word + "s" for word in self._senses)
        self._words = _STRESS_SHIFTS.union(self._senses, plurals, ["used"])

    def sense(self, forms: Sequence[str], tags: Sequence[str], at: int) -> Sense:
        """The likeliest sense of a word that the model has."""
        found = features(forms, tags, at)
        return max(
            self._senses[forms[at].lower()], key=lambda each: score(each, self._weights, *found)
        )

    def phones(self, forms: Sequence[str], tags: Sequence[str], at: int) -> Phones:
        """Its phones here, or none when it is not a homograph."""
        if (word := forms[at].lower()) not in self._words:
            return ()
        is_verb = tags[at].startswith("VB")
        if word in self._senses:
            return tuple(self.sense(forms, tags, at)["phones"].split())
        if (
            word == "used"
            and forms[at + 1] == "to"
            and (tags[at] == "VBD" or forms[at - 1] in _GETTING)
        ):
            return ("Y", "UW1", "S", "T")
        if word in _STRESS_SHIFTS:
            variants = sorted(dictionary.pronunciations(word), key=_stressed_at)
            return variants[-1 if is_verb else 0] if variants else ()
        senses = self._senses.get(word[:-1], []) if word.endswith("s") else []
        fitting = [each for each in senses if each["is_verb"] == is_verb]
        if len(fitting) == 1 < len(senses) and word not in _PLURAL_IS_LISTED:
            return with_s(tuple(fitting[0]["phones"].split()))
        return ()


# Their plurals change the stem, or have one sound whatever the tag.
_PLURAL_IS_LISTED = word_set(
    "houses mouths closes reads leads wounds contents exposes refuses entrances"
)


def _stressed_at(phones: Phones) -> int:
    return next((at for at, phone in enumerate(phones) if phone.endswith("1")), 0)


@cache
def shipped_homographs() -> Homographs:
    """The model fitted to Wikipedia's sentences and to school sentences."""
    return Homographs(json.loads(gzip.decompress(FILE.read_bytes())))
