"""Clears ordinary text with one remembered verdict for each word."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from intercom.language.profanity.phrases import Phrases
from intercom.language.profanity.readings import COMPOUND, NOTHING, WordReader
from intercom.language.profanity.tokens import tokenise

_REMEMBERED_WORDS = 4096
_LONGEST_WORD = 32
_FIGURE = re.compile(
    r"\(?(?:[$£]?\d+(?:[-:/.,]\d+)+(?:[ap]m)?|[$£]\d+|\d+(?:th|[ap]m|%))[).,;:!?]*"
)


class _Verdict(NamedTuple):
    """On a word that is not itself listed."""

    choices: tuple[str, ...] = ()  # the words of listed phrases that it may be
    is_ordinary: bool = True  # or else it may be a piece of a word that is broken up
    is_character: bool = False


_PLAIN = _Verdict()  # nearly every word


class Glance:
    """It only ever saves time: whatever it cannot clear is matched in full."""

    def __init__(self, reader: WordReader, blocked: Phrases) -> None:
        self._reader = reader
        self._blocked = blocked
        self._verdict = lru_cache(_REMEMBERED_WORDS)(self._judge)

    def clears(self, words: Iterable[str], may_be_pieces: bool = True) -> bool:
        """Whether they make no listed word or phrase. They may carry punctuation."""
        terms, openings = self._blocked.terms, self._blocked.openings
        begun: list[str] = []
        characters = 0
        for word in words:
            verdict = self._verdict(word) if len(word) <= _LONGEST_WORD else None
            if verdict is None:
                return False
            if verdict is _PLAIN:
                characters, begun = 0, []
                continue
            choices, is_ordinary, is_character = verdict
            characters = characters + 1 if is_character else 0
            if may_be_pieces and (characters > 2 or not is_ordinary):  # "a 5 5"
                return False
            if begun:
                longer = [f"{start} {choice}" for start in begun for choice in choices]
                if not terms.isdisjoint(longer):
                    return False
                choices = (*choices, *longer)
            begun = [*openings.intersection(choices)]
        return True

    def _judge(self, word: str) -> _Verdict | None:
        bare = word.rstrip(".,?")
        is_letters = len(bare) > 1 and bare.isascii() and bare.isalpha()
        if is_letters and self._reader.read(bare) is NOTHING:
            return _PLAIN if self._reader.is_ordinary(bare.lower()) else _Verdict((), False)
        tokens = tokenise(word)
        if _FIGURE.fullmatch(word) and not any(self._reader.read(t.text).every for t in tokens):
            return _PLAIN
        if len(tokens) != 1 or not word.isascii():
            return None
        (token,) = tokens
        choices = self._reader.read(token.text).every
        if COMPOUND in choices or not self._blocked.terms.isdisjoint(choices):
            return None
        is_ordinary = token.key.isdigit() or self._reader.is_ordinary(token.key)
        return _Verdict(tuple(choices), is_ordinary, len(token.bare) == 1)
