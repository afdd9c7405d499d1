"""A written word as letters, each with its marks."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from intercom.language.arabic_script import MARKS

FATHA, DAMMA, KASRA, SUKUN, SHADDA = "\u064e", "\u064f", "\u0650", "\u0652", "\u0651"
FATHATAN, DAMMATAN, KASRATAN, DAGGER = "\u064b", "\u064c", "\u064d", "\u0670"
SHORT_VOWELS = (FATHA, DAMMA, KASRA)
TANWIN = (FATHATAN, DAMMATAN, KASRATAN)
VOWELS = (*SHORT_VOWELS, *TANWIN, SUKUN)

_LETTER = re.compile(f"([^{MARKS}])([{MARKS}]*)")


class ArabicLetter(NamedTuple):
    base: str
    vowel: str = ""  # one of VOWELS, or none
    doubled: bool = False
    dagger: bool = False  # the small alif of a long a that is not spelt

    @property
    def has_vowel(self) -> bool:
        return self.dagger or self.vowel not in ("", SUKUN)

    @property
    def marks(self) -> str:
        return self.vowel + SHADDA * self.doubled + DAGGER * self.dagger


def letters_of(word: str) -> list[ArabicLetter]:
    """Marks may come in any order. Those typed on a long a's alif move to their consonant."""
    letters: list[ArabicLetter] = []
    for base, marks in _LETTER.findall(word):
        vowel = next((mark for mark in marks if mark in VOWELS), "")
        letter = ArabicLetter(base, vowel, SHADDA in marks, DAGGER in marks)
        if letters and base in "اى" and vowel in (FATHA, FATHATAN):
            last = letters[-1]
            letters[-1] = last._replace(vowel=vowel, doubled=last.doubled or letter.doubled)
            letter = ArabicLetter(base)
        letters.append(letter)
    return letters


def written(letters: Iterable[ArabicLetter]) -> str:
    return "".join(letter.base + letter.marks for letter in letters)


def skeleton(letters: Iterable[ArabicLetter]) -> str:
    return "".join(letter.base for letter in letters)
