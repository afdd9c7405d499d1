"""Picks one of an ambiguous figure's readings, from the whole sentence.

A reading starts with a prior: how usual it is in a school, given the digits alone. Each cue of
`figure_cues.txt` that the sentence shows then adds to it or takes from it. The highest wins.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import accumulate
from typing import NamedTuple

from intercom.files import read_text, shipped
from intercom.language.english.normalisation.addresses import STATES, STREET
from intercom.language.english.normalisation.scan import Kind, Match, Reading, Rule, Scan
from intercom.language.english.normalisation.vocabulary import (
    DAY_OF,
    FUNCTION_WORDS,
    GROUPS,
    LABELS,
    MONTH_OF,
    NUMBERED,
    PARTS,
    PLACES,
    SUBJECTS,
    is_plural,
)
from intercom.language.utterance import Pause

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
_RESULT = r"\b(?:win|loss|victory|defeat|sweep|tie|[Tt]his|[Tt]hat)"
_EVENTS = "Band|Choir|Chorus|Orchestra|Boys|Girls|Basketball|Volleyball|Football"
# What stands on the left of the figure, and what on its right.
_SURROUNDINGS = {
    name: (re.compile(f"(?:{left})$") if left else None, re.compile(right) if right else None)
    for name, (left, right) in {
        "alone": ("^ *", r"\W*$"),
        "in-brackets": (r"\(", r"[),]| overall"),
        "after-a-letter": (r"[A-Za-z]|\b[A-Z]{1,3}-", ""),
        "after-initials": (r"\b[A-Z]{2,4} ", ""),
        "in-a-list-of-places": (_LIST_OF_PLACES, ""),
        "in-a-building": (r"(?:\bin |\bto |\()[A-Z][a-z]+ ", r"(?<= \d{3})(?![-/])"),
        "after-a-result": (rf"{_RESULT} \w+(?:s|ed) (?:[\w']+ ){{1,3}}(?:to|at) ", ""),
        "describing-a-team": (r"\b(?i:the|our) ", r" (?:Lady )?[A-Z][a-z]+s\b"),
        "after-a-state": (rf"[a-z], (?:{'|'.join(STATES.values())}),? ", r"(?! [a-z])"),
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
        "before-an-event": ("", rf" (?:[A-Z]\w+ ){{1,2}}(?:{_EVENTS})\b"),
        "before-a-team": (r"\b(?i:the|our) |[-&] ", r" [A-Z]{2,4} (?:game|meet|team|practice)"),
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
    shown: set[int] = set()
    for where, found in _features(match, scan):
        listed = index[where]
        shown.update(*map(listed.__getitem__, listed.keys() & found))
    weights: dict[Kind, float] = defaultdict(float)
    for number in shown:
        for kind, weight in cues[number].weights.items():
            weights[kind] += weight
    return weights


def _features(match: Match, scan: Scan) -> Iterator[tuple[str, Iterable[str]]]:
    """Each place to look, and all that is there."""
    start, end = match.span()
    yield from _on_the_left(scan)
    yield "after", _on_the_right(_PIECE.findall(scan.text, end, end + _REACH)[:_LATER])
    yield "anywhere", scan.words
    yield "is", _surroundings(scan.text, start, end)
    if scan.figure:
        joined = _JOINED.fullmatch(scan.text, scan.figure.end, start)
        is_parted = scan.tokens[-1].pause is Pause.CLAUSE  # by a dash that made no range
        yield "joined-to" if joined and not is_parted else "follows", [scan.figure.kind]


def _surroundings(text: str, start: int, end: int) -> list[str]:
    reach = max(start - _REACH, 0)
    return [
        name
        for name, (left, right) in _SURROUNDINGS.items()
        if (not right or right.match(text, end)) and (not left or left.search(text, reach, start))
    ]


def _on_the_left(scan: Scan) -> Iterator[tuple[str, Iterable[str]]]:
    """These words are already as they are spoken, so "Gr." is "grade"."""
    tokens = scan.tokens[-_EARLIER:]
    if not tokens:
        yield "before", ["START"]
        return
    words = [token.form.lower() for token in tokens]
    is_numbered = scan.previous in LABELS and not scan.label
    last = [words[-1], " ".join(words[-2:]), *_classes([] if is_numbered else words[-1:])]
    if tokens[-1].form.istitle() and len(scan.tokens) > 1:
        last.append("NAME")
    yield "lead", last
    yield "before", ["BREAK"] if tokens[-1].pause else last
    since = scan.figure.end if scan.figure else 0
    yield "earlier", [w for w, token in zip(words, tokens, strict=True) if token.start >= since]


def _on_the_right(pieces: list[str]) -> list[str]:
    words = [piece.lower() for piece in pieces]
    found = [*accumulate(words, "{} {}".format), *_classes(words[:1])]
    if not words or not words[0][0].isalnum():
        found.append("END")
    elif words[0].isalpha() and words[0] not in FUNCTION_WORDS:
        found.append("PLURAL" if is_plural(pieces[0]) else "WORD")
    return found


def _classes(words: list[str]) -> list[str]:
    return [name for word in words for name, members in _CLASSES.items() if word in members]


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
def _cues() -> tuple[list[Cue], dict[str, dict[str, list[int]]]]:
    """The cues, and their numbers by where to look and what is there."""
    cues = parse_cues(read_text(shipped("lexicon") / "english" / "figure_cues.txt"))
    index: dict[str, dict[str, list[int]]] = defaultdict(dict)
    for number, cue in enumerate(cues):
        for where, word in cue.features:
            index[where].setdefault(word, []).append(number)
    return cues, index
