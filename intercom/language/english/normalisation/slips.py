"""Reads a mistyped word as the common word that was meant."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from functools import lru_cache

from intercom.language.english.names.listed import is_everyday, is_name
from intercom.language.english.normalisation.scan import Match, Scan, rule
from intercom.language.english.normalisation.vocabulary import DAY_OF, MONTHS
from intercom.language.english.tagger import shipped_tagger
from intercom.language.profanity.affixes import singulars, verb_stems
from intercom.language.profanity.lists import shipped_lists

_CALENDAR = [name.lower() for name in (*MONTHS, *dict.fromkeys(DAY_OF.values()))]
_OF_A_DATE = re.compile(rf",? (?:\d|{'|'.join(month[:3] for month in MONTHS)})")
_VOWELS = "aeiou"


@rule(r"(?<![\w'])[A-Za-z][a-z]{5,15}(?![\w'])")
def mistyped(match: Match, scan: Scan) -> str | None:
    """ "Durnig" and "Febuary 3". With a capital, any word outside a date may be a name."""
    key = match[0].lower()
    if scan.is_word(key) or scan.is_word(key.removesuffix("s")) or is_everyday(key) or is_name(key):
        return None
    if match[0].islower():
        return _meant(key)
    return _in_the_calendar(key) if _OF_A_DATE.match(scan.text, match.end()) else None


@lru_cache(maxsize=256)
def _in_the_calendar(key: str) -> str | None:
    alike = [name for name in _CALENDAR if name[:2] == key[:2] and abs(len(name) - len(key)) < 2]
    close = get_close_matches(key, [name for name in alike if name[-1] == key[-1]], 1, 0.8)
    return close[0].title() if close else None


@lru_cache(maxsize=256)
def _meant(key: str) -> str | None:
    """The first kind of slip that explains it, if that leaves one word."""
    knows = shipped_tagger().knows
    for undone in _undoings(key):
        if words := {word for word in undone if knows(word) and is_everyday(word)}:
            word = words.pop()
            return None if words or _may_offend(word) else word
    return None


def _may_offend(word: str) -> bool:
    """The filter hears any blocked word, but judges one with two senses only as it is written."""
    return any(
        form in shipped_lists().rules for form in (word, *singulars(word), *verb_stems(word))
    )


def _undoings(key: str) -> Iterator[list[str]]:
    """Two letters swapped, one doubled or not, a wrong vowel, a letter left out.

    The first letter is seldom the wrong one, and a change in the last makes another form.
    """
    cuts = [(key[:at], key[at], key[at + 1 :]) for at in range(1, len(key) - 1)]
    yield [start + end[0] + letter + end[1:] for start, letter, end in cuts]
    yield [start + (end if letter == end[0] else letter * 2 + end) for start, letter, end in cuts]
    yield [start + v + end for start, letter, end in cuts[2:] if letter in _VOWELS for v in _VOWELS]
    yield [start + lost + letter + end for start, letter, end in cuts[1:] for lost in "aeiounrcst"]
