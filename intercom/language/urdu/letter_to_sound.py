"""Guesses the short vowels that Urdu does not write, with a model of letter and phone pairs."""

from functools import cache

from intercom.language.letter_to_sound import Search, Trie
from intercom.language.urdu.lexicon import FOLDER
from intercom.language.urdu.phones import (
    ASPIRATED,
    NASAL,
    Phones,
    is_vowel,
    nasalised,
    unaspirated,
)

FILE = FOLDER / "letters.npz"

_BREATH, _NOSE, _TWICE = "ʰ", "~", "+"
_STOPS = frozenset({"p", "b", "ʈ", "ɖ", "k", "ɡ", "f"})
_AFTER_S = frozenset({"p", "ʈ", "k"})
_OPEN_CODA = frozenset({"r", "l", "m", "n", "s", "ʃ", "f", "x", "k"})


def to_units(phones: Phones) -> Phones:
    """Cut phones as the spelling does: ھ and ں have units of their own, and a geminate is one."""
    units: list[str] = []
    for phone, after in zip(phones, (*phones[1:], ""), strict=True):
        plain = unaspirated(phone).replace(NASAL, "")
        if units[-1:] != [plain + _TWICE]:
            doubled = plain == unaspirated(after) and not is_vowel(plain)
            units.append(plain + _TWICE * doubled)
            if doubled:
                continue
        units += [_NOSE] if NASAL in phone else [_BREATH] * (phone != plain)
    return tuple(units)


def from_units(units: Phones) -> Phones:
    phones: list[str] = []
    for unit in units:
        last = phones[-1] if phones else "#"
        if unit == _NOSE:
            phones[-1:] = [nasalised(last)] if is_vowel(last) else [*phones[-1:], "n"]
        elif unit == _BREATH:
            phones[-1:] = [ASPIRATED[last]] if last in ASPIRATED else [*phones[-1:], "h"]
        else:
            phones += [unit.removesuffix(_TWICE)] * (1 + unit.endswith(_TWICE))
    return tuple(phones)


def ease_clusters(phones: Phones) -> Phones:
    """Put ə between consonants that cannot open or close a word together: qzaː is qəzaː."""
    if len(phones) > 1 and _is_cluster(phones[:2]):
        first, second = phones[:2]
        if not (first == "s" and second in _AFTER_S) and not (first in _STOPS and second in "rlj"):
            phones = (first, "ə", *phones[1:])
    if len(phones) > 1 and _is_cluster(phones[-2:]):
        first, second = phones[-2:]
        if first == second:
            return phones[:-1]
        if second not in ("s", "z") and (first not in _OPEN_CODA or second in "rlmnhv"):
            phones = (*phones[:-1], "ə", second)
    return phones if not phones or any(map(is_vowel, phones)) else (phones[0], "ə", *phones[1:])


def _is_cluster(phones: Phones) -> bool:
    return not any(map(is_vowel, phones))


class LetterToSound(Search):
    def pronounce(self, word: str) -> Phones:
        """The likeliest phonemes for a word without vowel marks."""
        return ease_clusters(from_units(self.best(word)))


@cache
def shipped_letter_to_sound() -> LetterToSound:
    """The model fitted to WikiPron and to our own word lists."""
    return LetterToSound(Trie.load(FILE))
