"""The profanity filter: what is written, and what will be heard."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from pathlib import Path

from intercom.language.profanity.folding import fold, folded_offsets
from intercom.language.profanity.lists import FOLDER, shipped_lists
from intercom.language.profanity.matcher import Matcher
from intercom.language.profanity.school import SchoolList
from intercom.language.profanity.settings import ProfanitySettings
from intercom.language.utterance import Word


class ProfanityFilter:
    """Finds profanity in any of our languages, without being told which."""

    def __init__(
        self,
        settings: ProfanitySettings | None,
        lexicon_dir: Path | None,
        is_word: Callable[[str], bool],
        pronounce: Callable[[str], tuple[str, ...]],
    ) -> None:
        """`is_word` and `pronounce` take a lower-case word. Neither is called from here."""
        self.settings = settings or ProfanitySettings()
        self._is_word = is_word
        self._pronounce = pronounce
        self._blocked, self._allowed = (
            SchoolList(lexicon_dir / FOLDER / name if lexicon_dir else None)
            for name in ("blocked.txt", "allowed.txt")
        )
        self._unreported = self._blocked.refresh() + self._allowed.refresh()
        self._matcher = self._build_matcher()

    def spans(self, text: str) -> list[tuple[int, int]]:
        """Where the profanity is in written text: in order, and never overlapping."""
        folded = fold(text)
        spans = self._matcher.written(folded)
        if spans and folded != text:
            offsets = folded_offsets(text)
            spans = [_unfolded(start, end, offsets) for start, end in spans]
        merged: list[tuple[int, int]] = []
        for start, end in sorted(spans):
            if merged and start < merged[-1][1]:
                merged[-1] = merged[-1][0], max(end, merged[-1][1])
            else:
                merged.append((start, end))
        return merged

    def heard(self, words: Sequence[Word], written: Sequence[str] = ()) -> set[int]:
        """Which of a sentence's words to censor, now that they are normalised and pronounced.

        `written` is the text that each word came from, whose capitals tell a name.
        """
        return self._matcher.spoken(words, written)

    def mask(self, text: str) -> str:
        """The text with an asterisk for each character of its profanity."""
        characters = list(text)
        for start, end in self.spans(text):
            characters[start:end] = "*" * (end - start)
        return "".join(characters)

    def refresh(self) -> list[str]:
        """Read the school's lists again if they have changed, and return any new faults."""
        before = self._blocked.entries, self._allowed.entries
        faults = self._unreported + self._blocked.refresh() + self._allowed.refresh()
        self._unreported = []
        if before != (self._blocked.entries, self._allowed.entries):
            self._matcher = self._build_matcher()
        return faults

    def _build_matcher(self) -> Matcher:
        lists = shipped_lists().with_school(self._blocked.entries, self._allowed.entries)
        return Matcher(lists, self._is_word, self._pronounce)


def _unfolded(start: int, end: int, offsets: list[int]) -> tuple[int, int]:
    """A span of folded text in the written text, with the marks that follow its last letter."""
    after = bisect_left(offsets, end)
    return bisect_right(offsets, start) - 1, bisect_right(offsets, offsets[after]) - 1
