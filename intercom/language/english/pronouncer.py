"""A word's phones: from the school, the dictionary, its parts or its letters, in that order."""

import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

from intercom.files import shipped
from intercom.language.english import dictionary, morphology
from intercom.language.english.dictionary import Phones
from intercom.language.english.letter_to_sound import shipped_letter_to_sound
from intercom.language.english.normalisation.cleaning import fold
from intercom.language.english.school import Name, SchoolWords
from intercom.language.english.tagger import shipped_tagger

_LONGEST_WORD = 60
# Accents that change the sound, in spellings that English gives that sound.
_ACCENTS = str.maketrans(
    {"ñ": "ny", "ç": "ss", "š": "sh", "ş": "sh", "ș": "sh", "ś": "sh", "č": "ch", "ć": "ch"}
    | {"ž": "zh", "ł": "w", "ğ": "", "ü": "ue", "ö": "oe", "ø": "oe"}
)


class Pronouncer:
    """Takes lower-case words without accents, except where it says otherwise."""

    def __init__(self, lexicon_dir: Path | None = None) -> None:
        self._school = SchoolWords(lexicon_dir or shipped("lexicon"))
        self._unreported = self._school.refresh()
        self._listed = lru_cache(maxsize=4096)(dictionary.usual)
        self._guessed = lru_cache(maxsize=1024)(self._guess)

    def refresh(self) -> list[str]:
        """Read the school's file again if it has changed, and return any new faults."""
        before = self._school.entries
        faults, self._unreported = self._school.refresh() or self._unreported, []
        if self._school.entries is not before:
            self._guessed.cache_clear()
        return faults

    @property
    def whole_names(self) -> Mapping[Name, tuple[Phones, ...]]:
        """The school's entries that apply only where the whole name stands."""
        return self._school.names

    def is_local(self, word: str) -> bool:
        """Whether the school has given it."""
        return word in self._school.entries

    def listed(self, word: str) -> Phones:
        """Its usual phones, or none when it is not listed."""
        return self._school.entries.get(word) or self._listed(word[:_LONGEST_WORD])

    def is_word(self, word: str) -> bool:
        return word in self._school.entries or bool(self._listed(word[:_LONGEST_WORD]))

    def pronounce(self, word: str) -> Phones:
        """Its usual phones, guessed if need be. Empty only when it has no letters."""
        if word.endswith("'s") and self.is_local(word[:-2]):
            return morphology.with_s(self.listed(word[:-2]))
        return self.listed(word) or self._guessed(word[:_LONGEST_WORD])

    def accented(self, written: str) -> Phones:
        """A word as written, with its accents: résumé, Núñez, Šimon."""
        written = unicodedata.normalize("NFC", written.lower())
        plain = fold(written)
        if self.is_local(plain.removesuffix("'s")):
            return self.pronounce(plain)
        variants = dictionary.pronunciations(plain)
        if written.endswith(("é", "ée")):
            sounded = (each for each in variants if each[-1][:2] in ("EY", "IY"))
            return next(sounded, ()) or self.pronounce(plain.rstrip("e") + "ay")
        return variants[0] if variants else self.pronounce(fold(written.translate(_ACCENTS)))

    def _guess(self, word: str) -> Phones:
        if "-" in word:
            return morphology.hyphenated(word, self.pronounce)
        return morphology.with_clitic(word, self.pronounce) or guess(word, self.listed)


def guess(word: str, lookup: morphology.Lookup) -> Phones:
    """An unlisted word. One that would have no vowel is spelt out."""
    letters = [letter for letter in word if "a" <= letter <= "z"]
    if not letters:
        return ()
    phones = morphology.derived(word, lookup, shipped_tagger().knows)
    phones = phones or shipped_letter_to_sound().pronounce(word)
    if any(phone[-1].isdigit() for phone in phones):
        return phones
    return tuple(phone for letter in letters for phone in letter_name(letter))


def letter_name(letter: str) -> Phones:
    """a -> EY1."""
    return ("EY1",) if letter == "a" else dictionary.usual(letter)
