"""The `Language` interface that English, Arabic and Urdu implement."""

from typing import NamedTuple, Protocol

from intercom.language.utterance import Word


class Placed(NamedTuple):
    """A spoken word, and the part of the written text that it came from."""

    word: Word
    start: int
    end: int


class Language(Protocol):
    """One language's way from written text to pronounced words."""

    code: str
    script: str  # the first word of its letters' Unicode names, such as LATIN

    def ends_sentence(self, before: str, after: str) -> bool:
        """Whether the full stop between these two stretches of text ends a sentence."""

    def read(self, text: str) -> list[Placed]:
        """The words of a sentence, or of a part of one. A leading space says that it goes on."""

    def is_word(self, word: str) -> bool:
        """Whether a lower-case word is in the language's dictionary."""

    def pronounce(self, word: str) -> tuple[str, ...]:
        """A lower-case word's phones, guessed if need be."""

    def refresh(self) -> list[str]:
        """Read the school's files again if they have changed, and return any new faults."""
