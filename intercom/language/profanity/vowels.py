"""Listed words with their vowels left out: "bstrds", "fggt", "wankng"."""

import re
from collections import defaultdict
from collections.abc import Iterable

from intercom.language.profanity.disguises import squeezed

_INNER_VOWEL = re.compile(r"(?<=.)[aeiouy]")  # writers keep a first letter: "asshl"
_SOUNDED_VOWEL = re.compile(r"(?<=.)(?:[aeiou]|y(?!$))")
# Each ending, as its consonants and in full.
_ENDINGS = (("", ""), ("s", "es"), ("z", "ez"), ("d", "ed"), ("n", "in"), ("ng", "ing"))
# Fewer letters than these are too often short for something else: "bldg", "prnt".
_SHORTEST, _SHORTEST_WITH_A_VOWEL = 4, 5


class DroppedVowels:
    def __init__(
        self, words: Iterable[str], notorious: frozenset[str], compounds: frozenset[str]
    ) -> None:
        self._shortest: dict[str, int] = {}  # how many of each word's letters must be left
        self._may_keep_vowels = notorious | compounds
        self._by_consonants: dict[str, list[str]] = defaultdict(list)
        listed = sorted(word for word in notorious.union(words) if word.isascii())
        for word, consonants in zip(listed, _consonants("\n".join(listed)).split(), strict=True):
            is_long = len(_INNER_VOWEL.sub("", word)) > _SHORTEST and len(consonants) >= _SHORTEST
            if is_long or word in self._may_keep_vowels:
                self._by_consonants[consonants].append(word)
                self._shortest[word] = 0 if word in notorious else _SHORTEST + 2 - is_long

    def short_for(self, word: str) -> set[str]:
        """The listed words that this spells once vowels are put back."""
        if len(word) < (_SHORTEST_WITH_A_VOWEL if _SOUNDED_VOWEL.search(word) else _SHORTEST):
            return set()
        consonants = _consonants(word)
        return {
            listed
            for short, ending in _ENDINGS
            if consonants.endswith(short)
            for stem in {consonants.removesuffix(short), consonants}  # "retrded" has one d left
            for listed in self._by_consonants.get(stem, ())
            if self._lacks_vowels(word, listed, ending) and len(word) >= self._shortest[listed]
        }

    def _lacks_vowels(self, word: str, listed: str, ending: str) -> bool:
        """Only a notorious word or a compound may keep some, or "hornist" would be "horniest"."""
        letters = iter(listed + listed[-1] + ending)  # "shttng"
        kept = len(_SOUNDED_VOWEL.findall(word.removesuffix(ending)))
        may_keep = listed in self._may_keep_vowels and kept < len(_SOUNDED_VOWEL.findall(listed))
        return all(letter in letters for letter in word) and (not kept or may_keep)


def _consonants(text: str) -> str:
    return squeezed(_INNER_VOWEL.sub("", text))
