"""Vowellings counted from text: of whole words, and of letters among their neighbours."""

import re
from collections.abc import Iterator
from functools import cache
from operator import add

from intercom.files import read_text, shipped
from intercom.language.arabic.spelling import ArabicLetter, letters_of
from intercom.language.arabic_script import without_marks
from intercom.language.table import table

WORDS, WINDOWS = "arabic/words.txt.gz", "arabic/windows.txt.gz"
SCHOOL, VERBS = "arabic/school.txt", "arabic/verbs.txt"
WIDTHS = ((3, 3), (2, 3), (2, 2), (1, 2), (1, 1), (0, 1), (0, 0))  # letters before and after

_HAMZAS = str.maketrans("أإآ", "ااا")


def key_of(word: str) -> str:
    """Writers often leave the hamza off an alif."""
    return word.translate(_HAMZAS)


def windows(word: str, at: int) -> Iterator[str]:
    """A letter among its neighbours, from the widest view to the narrowest."""
    padded = f"^{word}$"
    for before, after in WIDTHS:
        yield f"{padded[max(at + 1 - before, 0) : at + 1]}|{padded[at + 1 : at + 2 + after]}"


def attested(word: str) -> list[list[ArabicLetter]]:
    """The vowellings that the counted text has for a word, commonest first."""
    return [letters_of(form) for form in table(WORDS).get(key_of(word)).split()]


def listed(word: str) -> list[list[ArabicLetter]]:
    """Its vowellings as a school word."""
    return [letters_of(form) for form in _word_list(SCHOOL).get(key_of(word), "").split()]


def listed_verb(word: str) -> list[list[ArabicLetter]]:
    """Its vowellings as a common verb in the present, with "he" for its subject."""
    return [letters_of(form) for form in _word_list(VERBS).get(key_of(word), "").split()]


def guessed(word: str) -> list[ArabicLetter]:
    """Each letter marked as it most often is among such neighbours."""
    found = (
        next(filter(None, map(table(WINDOWS).get, windows(word, at))), "-")
        for at in range(len(word))
    )
    return letters_of("".join(map(add, word, found)).replace("-", ""))


@cache
def _word_list(name: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for word in re.sub("#.*", "", read_text(shipped("lexicon") / name)).split():
        key = key_of(without_marks(word))
        found[key] = f"{found.get(key, '')} {word}"
    return found
