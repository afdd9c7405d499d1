"""Urdu's phones, and the Latin letters in which the lexicon writes them."""

import re

Phones = tuple[str, ...]

NASAL = "\u0303"
LONG = "ː"
GLOTTAL_STOP = "ʔ"

_VOWELS = {
    "a": "ə",
    "i": "ɪ",
    "u": "ʊ",
    "E": "ɛ",
    "I": "e",
    "O": "o",
    "aa": "aː",
    "ii": "iː",
    "uu": "uː",
    "e": "eː",
    "o": "oː",
    "ai": "ɛː",
    "au": "ɔː",
}
_STOPS = {"p": "p", "t": "t̪", "T": "ʈ", "k": "k", "ch": "tʃ"}
_VOICED = {"b": "b", "d": "d̪", "D": "ɖ", "g": "ɡ", "j": "dʒ", "R": "ɽ"}
_OTHERS = {"sh": "ʃ", "zh": "ʒ", "G": "ɣ", "N": "ŋ", "y": "j", "'": GLOTTAL_STOP}

ASPIRATED = {phone: phone + "ʰ" for phone in _STOPS.values()} | {
    phone: phone + "ʱ" for phone in _VOICED.values()
}
_ROMAN = {
    **_VOWELS,
    **_OTHERS,
    **{letter: letter for letter in "qfvszxhmnlr"},
    **_STOPS,
    **_VOICED,
    **{letters + "h": ASPIRATED[phone] for letters, phone in (_STOPS | _VOICED).items()},
}
_SPELLING = re.compile("|".join(sorted(_ROMAN, key=len, reverse=True)) + "|.")
_VOWEL_LETTERS = frozenset(phone[0] for phone in _VOWELS.values())


def is_vowel(phone: str) -> bool:
    return phone[0] in _VOWEL_LETTERS


def is_long(phone: str) -> bool:
    return phone.endswith(LONG)


def nasalised(vowel: str) -> str:
    return vowel[0] + NASAL + LONG * is_long(vowel)


def unaspirated(phone: str) -> str:
    return phone.rstrip("ʰʱ")


INVENTORY = frozenset(_ROMAN.values()) | {nasalised(vowel) for vowel in _VOWELS.values()}


def from_roman(roman: str) -> Phones:
    """Read the lexicon's notation: "paa~ch" is p ãː tʃ. A full stop parts s.h from sh."""
    phones: list[str] = []
    for letters in _SPELLING.findall(roman):
        if letters in _ROMAN:
            phones.append(_ROMAN[letters])
        elif letters == "~" and phones and is_vowel(phones[-1]):
            phones[-1] = nasalised(phones[-1])
        elif letters != ".":
            raise ValueError(
                f"{letters!r} in {roman!r} is not a sound listed in docs/developer/urdu.md"
            )
    return tuple(phone for phone in phones if phone != GLOTTAL_STOP)
