"""Puts the vowel marks on a word whose pronunciation is known."""

import re

from intercom.language.arabic.phonemes import CONSONANTS
from intercom.language.arabic.spelling import DAMMA, FATHA, KASRA, SUKUN, ArabicLetter

_MARKS = {"a": FATHA, "i": KASRA, "u": DAMMA}
# What each letter may be besides its consonant: length, or nothing.
_OTHERWISE = {"ا": "ː ", "ى": "ː ", "و": "ː ", "ي": "ː ", "ة": "h |"}


def vowelled(word: str, phones: list[str]) -> list[ArabicLetter] | None:
    """None if its letters do not account for its phones one by one."""
    if not set(word) <= {*CONSONANTS, "ا"}:
        return None
    pattern = "".join(_pattern(letter, at == 0) for at, letter in enumerate(word))
    found = re.fullmatch(pattern, " ".join(phones).replace("ː", " ː") + " ")
    if not found:
        return None
    letters = []
    for at, base in enumerate(word):
        consonant, again, vowel = found.groups()[3 * at : 3 * at + 3]
        closed = consonant and base != "ة" and at < len(word) - 1
        mark = _MARKS[vowel[0]] if vowel else SUKUN if closed else ""
        letters.append(ArabicLetter(base, "" if base == "آ" else mark, bool(again)))
    return letters


def _pattern(letter: str, first: bool) -> str:
    if letter == "آ":
        return "(ʔ )()(a ː )"
    consonant = CONSONANTS.get(letter, "ʔ" if first else "(?!)")
    optional = "?" if first and letter == "ا" else ""
    said = f"({consonant} ){optional}({consonant} )?([aiu] )?"
    return f"(?:{said}|{_OTHERWISE[letter]})" if letter in _OTHERWISE else said
