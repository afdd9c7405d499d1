"""Picks one of an ambiguous figure's readings, from the whole sentence.

A reading starts with a prior: how usual it is in a school, given the digits alone. Each cue of
`figure_cues.txt` that the sentence shows then adds to it or takes from it. The highest wins.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import NamedTuple

from intercom.files import read_text, shipped
from intercom.language.english.normalisation.addresses import STREET
from intercom.language.english.normalisation.scan import Kind, Match, Reading, Rule, Scan
from intercom.language.english.normalisation.vocabulary import (
    DAY_OF,
    FUNCTION_WORDS,
    GROUPS,
    MONTH_OF,
    NUMBERED,
    PARTS,
    PLACES,
    SUBJECTS,
    is_plural,
)

Feature = tuple[str, str]  # where to look, and what is there

_EARLIER, _LATER = 7, 4  # words
_CLASSES = {
    "DAY": DAY_OF,
    "MONTH": MONTH_OF,
    "PLACE": PLACES,
    "GROUP": GROUPS,
    "PART": PARTS,
    "NUMBERED": NUMBERED,
    "SUBJECT": SUBJECTS,
}
_PIECE = re.compile(r"[A-Za-z]+(?:'[A-Za-z]+)?|\d+|\S")
_CLOCK = r"\d\d?(?:[.:]\d\d(?![\d%])| ?[AaPp]\.?[Mm]\b)|noon"
_JOINT = r" ?(?:[-—,&/]|to|thru|through|until|till?|and|or|not|, and|, or) ?"
_JOINED = re.compile(rf"\.?{_JOINT}(?:(?i:{'|'.join(DAY_OF)})\.?,? )?")
_LIST_OF_PLACES = rf"(?i:rooms|rms\.?|buses|routes|lockers) (?:[A-Z]?\d+[A-Z]?{_JOINT})+"
# What stands on the left of the figure, and what on its right.
_SURROUNDINGS = {
    name: (re.compile(f"(?:{left})$"), re.compile(right))
    for name, (left, right) in {
        "alone": ("^ *", r"\W*$"),
        "in-brackets": (r"\(", r"[),]| overall"),
        "after-a-letter": (r"[A-Za-z]|\b[A-Z]{1,3}-", ""),
        "after-initials": (r"\b[A-Z]{2,4} ", ""),
        "in-a-list-of-places": (_LIST_OF_PLACES, ""),
        "after-a-hash": ("# ?", ""),
        "before-a-letter": ("", r"[A-Za-z]\b"),
        "before-a-street": ("", STREET),
        "before-a-time": ("", rf"(?:,| at| from| ?@)? ?(?:\d\d? ?- ?)?(?:{_CLOCK})"),
        "up-to-a-time": ("", rf" ?(?:-|to|until|till) ?(?:{_CLOCK})"),
        "up-to-a-date": ("", r" ?(?:-|to|thru|through|until) ?\d\d?/\d"),
        "after-from-an-hour": (r"(?i:from|between) 1?\d ?(?:-|to|and|until) ?", ""),
        "after-a-race": (r"\b(?:400|800|1500|1600|3200|\d+[kK])\b.*", ""),
        "before-a-result": (r"\ban? ", r" (?:[\w-]+ ){1,2}(?:win|victory|loss)\b"),
        "after-a-team": (r"[A-Z][a-z]+ \(", r"[),]"),
        "in-a-sum": ("", r"[-+\d x×*/]*="),
    }.items()
}
_REACH = 40  # characters on the left that a surrounding may look at


class Cue(NamedTuple):
    """Its features are alternatives: however many a sentence has, the weights count once."""

    weights: dict[Kind, float]
    features: list[Feature]


def ambiguous(source: str) -> Callable[[Callable[[Match, Scan], Iterable[Reading]]], Rule]:
    """Make a rule of a function that offers every reading of a pattern."""
    return lambda offer: Rule(source, lambda match, scan: choose(offer(match, scan), match, scan))


def choose(offered: Iterable[Reading], match: Match, scan: Scan) -> Reading | None:
    """The likeliest. None if it has no words, and leaves the figure to be read in parts."""
    readings = list(offered)
    if len(readings) > 1:
        weights = evidence(match, scan)
        readings = [max(readings, key=lambda each: each.prior + weights[each.kind])]
    return next((each for each in readings if each.said), None)


def evidence(match: Match, scan: Scan) -> dict[Kind, float]:
    """What the sentence says for and against each kind, at this place."""
    cues, index = _cues()
    weights: dict[Kind, float] = defaultdict(float)
    for number in {each for feature in _features(match, scan) for each in index.get(feature, ())}:
        for kind, weight in cues[number].weights.items():
            weights[kind] += weight
    return weights


def _features(match: Match, scan: Scan) -> Iterator[Feature]:
    yield from _on_the_left(scan)
    yield from _on_the_right(_PIECE.findall(scan.text, match.end(), match.end() + 2 * _REACH))
    yield from (("anywhere", word) for word in scan.words)
    start = match.start()
    for name, (left, right) in _SURROUNDINGS.items():
        if right.match(scan.text, match.end()) and left.search(
            scan.text, max(start - _REACH, 0), start
        ):
            yield "is", name
    if scan.figure:
        joined = _JOINED.fullmatch(scan.text, scan.figure.end, start)
        yield "joined-to" if joined else "follows", scan.figure.kind


def _on_the_left(scan: Scan) -> Iterator[Feature]:
    """These words are already as they are spoken, so "Gr." is "grade"."""
    tokens = scan.tokens[-_EARLIER:]
    if not tokens:
        yield "before", "START"
        return
    words = [token.form.lower() for token in tokens]
    last = [*_classes(words[-1]), " ".join(words[-2:])]
    if tokens[-1].form.istitle() and len(scan.tokens) > 1:
        last.append("NAME")
    yield from (("lead", each) for each in last)
    yield from (("before", each) for each in (["BREAK"] if tokens[-1].pause else last))
    since = scan.figure.end if scan.figure else 0
    for word, token in zip(words, tokens, strict=True):
        if token.start >= since:
            yield from (("earlier", each) for each in _classes(word))


def _on_the_right(pieces: list[str]) -> Iterator[Feature]:
    words = [piece.lower() for piece in pieces[:_LATER]]
    if not words or not words[0][0].isalnum():
        yield "after", "END"
    elif words[0].isalpha() and words[0] not in FUNCTION_WORDS:
        yield "after", "PLURAL" if is_plural(pieces[0]) else "WORD"
    for length in range(2, len(words) + 1):
        yield "after", " ".join(words[:length])
    yield from (("after", each) for word in words[:1] for each in _classes(word))


def _classes(word: str) -> list[str]:
    return [word, *(name for name, members in _CLASSES.items() if word in members)]


def parse_cues(text: str) -> list[Cue]:
    """A line of weights, then indented lines of "where: words". An underscore joins a phrase."""
    cues = []
    for block in re.split(r"\n(?=\S)", re.sub(r"(?m)^ *#.*\n", "", text).strip()):
        heading, _, body = block.partition("\n")
        weights = {Kind(kind): float(weight) for kind, weight in map(str.split, heading.split(","))}
        _, *parts = re.split(r"([a-z-]+):", body)
        features = [
            (where, word.replace("_", " "))
            for where, words in zip(parts[::2], parts[1::2], strict=True)
            for word in words.split()
        ]
        cues.append(Cue(weights, features))
    return cues


@cache
def _cues() -> tuple[list[Cue], dict[Feature, list[int]]]:
    cues = parse_cues(read_text(shipped("lexicon") / "english" / "figure_cues.txt"))
    index = defaultdict(list)
    for number, cue in enumerate(cues):
        for feature in cue.features:
            index[feature].append(number)
    return cues, dict(index)
