"""The school's own pronunciations, read again whenever their file changes."""

import re
from pathlib import Path

from intercom.errors import IntercomError
from intercom.files import read_text
from intercom.language.english import dictionary, respelling
from intercom.language.english.dictionary import Phones
from intercom.language.english.names.listed import is_everyday, is_name
from intercom.language.english.normalisation.cleaning import clean
from intercom.language.english.tagger import shipped_tagger

FILE_NAME = "pronunciations.txt"

Name = tuple[str, ...]  # its words, in lower case

_WORD = re.compile(r"[a-z]+(?:'[a-z]+)*")
_LONGEST_PARTICLE = 3  # de, der, von


class SchoolWords:
    """One optional file. A line with a fault keeps what its name last meant."""

    def __init__(self, folder: Path) -> None:
        self.entries: dict[str, Phones] = {}  # words that change wherever they stand
        self.names: dict[Name, tuple[Phones, ...]] = {}  # these change only as whole names
        self._lines: dict[Name, tuple[Phones, ...]] = {}
        self._path = folder / FILE_NAME
        self._text: str | None = ""
        self._unreadable = ""

    def refresh(self) -> list[str]:
        """The faults of the file, if it has changed. It is small, so its text is compared."""
        try:
            text = read_text(self._path)
        except IntercomError as error:
            if not isinstance(error.__cause__, FileNotFoundError):
                repeated, self._unreadable = self._unreadable == str(error), str(error)
                return [] if repeated else [str(error)]
            text = ""
        self._unreadable = ""
        if text == self._text:
            return []
        self._text = text
        return self._load(text)

    def _load(self, text: str) -> list[str]:
        lines: dict[Name, tuple[Phones, ...]] = {}
        capitalised, faults = set(), []
        for number, line in enumerate(text.split("\n"), 1):
            if not (line := clean(line.partition("#")[0])[0].strip()):
                continue
            written, _, said = (
                part.strip(' \t"') for part in re.sub("[=\t]", ":", line).partition(":")
            )
            name = tuple(written.lower().replace("-", " ").split())
            if written.istitle():
                capitalised.add(name)
            try:
                sounds = _sounds(name, said.strip(' :"'))
                if lines.setdefault(name, sounds) != sounds:
                    raise ValueError(
                        f"{' '.join(name)!r} is already given another sound; keep one line"
                    )
            except ValueError as error:
                faults.append(f"{self._path}:{number}: {error}.")
                if name in self._lines:
                    lines.setdefault(name, self._lines[name])
        self._lines = lines
        self.names = {
            name: sounds
            for name, sounds in lines.items()
            if len(name) > 1 or (name in capitalised and _is_also_a_word(name[0]))
        }
        self.entries = {
            word: phones
            for name, sounds in reversed(self.names.items())
            for word, phones in zip(name, sounds, strict=True)
            if len(name) > 1 and not _belongs_to_others(word)
        } | {name[0]: sounds[0] for name, sounds in lines.items() if name not in self.names}
        return faults


def _sounds(name: Name, said: str) -> tuple[Phones, ...]:
    if not name or not said:
        raise ValueError("this is not a name and its sound; write it as in 'Nkosi: en-KOH-see'")
    for word in name:
        if not _WORD.fullmatch(word):
            raise ValueError(f"{word!r} is not a word; use only Latin letters and apostrophes")
    sounds = said.split() if len(name) > 1 else [said]
    if len(sounds) != len(name):
        raise ValueError("the name and its sound differ in words; give each word its own line")
    return tuple(map(respelling.parse, sounds))


def _is_also_a_word(word: str) -> bool:
    """Long and He, but not Nkosi, and not Tomato."""
    return is_name(word) and shipped_tagger().knows(word) and is_everyday(word)


def _belongs_to_others(word: str) -> bool:
    """The "van" of Van Wyk and the "de" of De Klerk."""
    return is_everyday(word) or (len(word) <= _LONGEST_PARTICLE and dictionary.contains(word))
