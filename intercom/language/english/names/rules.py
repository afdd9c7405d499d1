"""Reads a name by the spelling rules of its language, which are data."""

import re
import tomllib
import unicodedata
from functools import cache, cached_property

from intercom.language.english.dictionary import FOLDER, VOWELS, Phones
from intercom.language.english.names.accent import PLAIN_E, in_english_accent
from intercom.language.english.normalisation.cleaning import fold

RULES = FOLDER / "names" / "rules"
_COMMON = "common"
_VOWELS = (*VOWELS, PLAIN_E)
_VOWEL_LETTERS = "aeiouyàáâãäåæèéêëìíîïòóôõöøùúûüýāăąēėęěīıōůūơưẹịọụə"


class Rules:
    """One language's file. Its format is in docs/developer/names.md."""

    def __init__(self, language: str) -> None:
        self._file = tomllib.loads((RULES / f"{language}.toml").read_text(encoding="utf-8"))
        self._common = None if language == _COMMON else rules_of(_COMMON)
        self.accents = frozenset(self._file.get("accents", ""))

    def pronounce(self, name: str) -> Phones:
        """A lower-case name, with or without its accents. Empty if it would have no vowel."""
        spelling = "".join(map(self._readable, name))
        pattern, sounds = self._sounds
        phones = [
            phone for found in pattern.finditer(spelling) for phone in sounds[found.lastgroup or ""]
        ]
        stress = next(at for ending, at in self._stresses if ending.search(spelling))
        weak = "2" if self._file.get("full_vowels") else "0"
        return in_english_accent(_stressed(phones, stress, weak))

    def outline(self, name: str) -> str:
        """What its other spellings have in common: Yousef and Yusuf. Empty if there are none."""
        same: dict[str, str] = self._file.get("same", {})
        outline = fold(name)
        for pattern, replacement in same.items():
            outline = re.sub(pattern, replacement, outline)
        return outline if same else ""

    def _entries(self, section: str) -> list[tuple[str, str]]:
        own = list(self._file.get(section, {}).items())
        return own + self._common._entries(section) if self._common else own

    @cached_property
    def _sounds(self) -> tuple[re.Pattern[str], dict[str, list[str]]]:
        entries = {f"rule{at}": each for at, each in enumerate(self._entries("sounds"))}
        pattern = "|".join(f"(?P<{key}>{letters})" for key, (letters, _) in entries.items())
        return _compiled(pattern), {key: said.split() for key, (_, said) in entries.items()}

    @cached_property
    def _stresses(self) -> list[tuple[re.Pattern[str], int]]:
        return [(_compiled(pattern), int(at)) for pattern, at in self._entries("stress")]

    @cached_property
    def _letters(self) -> frozenset[str]:
        return frozenset("".join(self._file["sounds"]))

    def _readable(self, letter: str) -> str:
        """Without the marks that no rule mentions, such as tones: ễ -> ê."""
        base, *marks = list(unicodedata.normalize("NFD", letter))
        simpler = (unicodedata.normalize("NFC", base + mark) for mark in marks)
        return next((each for each in (letter, *simpler) if each in self._letters), fold(letter))


@cache
def rules_of(language: str) -> Rules:
    return Rules(language)


def languages() -> list[str]:
    """Those that have rules."""
    return sorted(path.stem for path in RULES.glob("*.toml") if path.stem != _COMMON)


def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(
        pattern.replace("V", f"[{_VOWEL_LETTERS}]").replace("C", f"[^{_VOWEL_LETTERS}]")
    )


def _stressed(phones: list[str], place: int, weak: str) -> Phones:
    """The last vowel that a rule stressed, or else the one at `place`: 1 is first, -1 last."""
    vowels = [at for at, phone in enumerate(phones) if phone[:2] in _VOWELS]
    free = [at for at in vowels if phones[at] in _VOWELS] or vowels
    if not free:
        return ()
    index = min(place, len(free)) - 1 if place > 0 else max(place, -len(free))
    main = max((at for at in vowels if phones[at].endswith("1")), default=free[index])
    for at in vowels:
        digit = "1" if at == main else "2" if phones[at].endswith("2") else weak
        phones[at] = phones[at][:2] + digit
    return tuple(phones)
