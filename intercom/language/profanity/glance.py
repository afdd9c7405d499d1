"""Clears ordinary text with one remembered verdict for each word."""

import re
from collections.abc import Iterable
from functools import lru_cache

from intercom.language.profanity.phrases import Phrases
from intercom.language.profanity.readings import COMPOUND, NOTHING, WordReader
from intercom.language.profanity.tokens import tokenise

_REMEMBERED_WORDS = 4096
_LONGEST_WORD = 32
_PLAIN: tuple[tuple[str, ...], bool] = (), False  # the verdict on nearly every word
_FIGURE = re.compile(
    r"\(?(?:[$£]?\d+(?:[-:/.,]\d+)+(?:[ap]m)?|[$£]\d+|\d+(?:th|[ap]m|%))[).,;:!?]*"
)


class Glance:
    """It only ever saves time: whatever it cannot clear is matched in full."""

    def __init__(self, reader: WordReader, blocked: Phrases) -> None:
        self._reader = reader
        self._blocked = blocked
        self._verdict = lru_cache(_REMEMBERED_WORDS)(self._judge)

    def clears(self, words: Iterable[str]) -> bool:
        """Whether all are ordinary and make no listed phrase. They may carry punctuation."""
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
            choices, is_character = verdict
            characters = characters + 1 if is_character else 0
            if characters > 2:  # "a 5 5"
                return False
            if begun:
                longer = [f"{start} {choice}" for start in begun for choice in choices]
                if not terms.isdisjoint(longer):
                    return False
                choices = (*choices, *longer)
            begun = [choice for choice in choices if choice in openings] if choices else []
        return True

    def _judge(self, word: str) -> tuple[tuple[str, ...], bool] | None:
        """The words of listed phrases that it may be, and whether it is a single character."""
        bare = word.rstrip(".,?")
        is_letters = len(bare) > 1 and bare.isascii() and bare.isalpha()
        if is_letters and self._reader.read(bare) is NOTHING:
            return _PLAIN if self._reader.is_ordinary(bare.lower()) else None
        tokens = tokenise(word)
        if _FIGURE.fullmatch(word) and not any(self._reader.read(t.text).every for t in tokens):
            return _PLAIN
        if len(tokens) != 1 or not word.isascii():
            return None
        (token,) = tokens
        if not (token.key.isdigit() or self._reader.is_ordinary(token.key)):
            return None
        choices = self._reader.read(token.text).every
        if COMPOUND in choices or not self._blocked.terms.isdisjoint(choices):
            return None
        return tuple(choices), len(token.bare) == 1
