"""Which language reads which words. Arabic and Urdu are loaded only when their text arrives."""

import re
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from intercom.language.english.language import English
from intercom.language.interface import Language
from intercom.language.scripts import ARABIC, LATIN, scripts
from intercom.language.settings import LanguageSettings

_ON_DEMAND = {"ar": "Arabic", "ur": "Urdu"}
CODES = ("en", *_ON_DEMAND)

_A_LETTER = re.compile("[A-Za-z]")
_OWN_DIGITS = {"ar": re.compile("[٠-٩]"), "ur": re.compile("[۰-۹]")}
_BEFORE_OWN_DIGIT = re.compile(r"[^٠-٩۰-۹]*(?=[٠-٩۰-۹])")


class Run(NamedTuple):
    """A stretch of a sentence in one language."""

    start: int
    end: int
    language: Language


class Languages:
    """`asked` is a fixed language. It settles Arabic script; Latin words are always English."""

    def __init__(self, settings: LanguageSettings, lexicon_dir: Path | None) -> None:
        self._arguments = settings, lexicon_dir
        self._loaded: dict[str, Language] = {"en": English(settings, lexicon_dir)}

    def __getitem__(self, code: str) -> Language:
        if code not in self._loaded:
            name = _ON_DEMAND[code]
            module = import_module(f"intercom.language.{name.lower()}.language")
            self._loaded[code] = getattr(module, name)(*self._arguments)
        return self._loaded[code]

    def runs(self, sentence: str, asked: str | None, context: str) -> list[Run]:
        """The stretches of one language. Digits and marks stay with the word before them."""
        if sentence.isascii():
            return [Run(0, len(sentence), self["en"])] if _A_LETTER.search(sentence) else []
        starts: list[tuple[int, str]] = []
        for at, script in _scripts_of_words(sentence):
            if script in (LATIN, ARABIC) and not (starts and starts[-1][1] == script):
                starts.append((_run_start(sentence, at, script) if starts else 0, script))
        by_script = {LATIN: self["en"]}
        if any(script == ARABIC for _, script in starts):
            by_script[ARABIC] = self._arabic_or_urdu(sentence, asked, context)
            starts = _with_own_digits(sentence, starts)
        ends = [at for at, _ in starts[1:]] + [len(sentence)]
        return [
            Run(start, end, by_script[script])
            for (start, script), end in zip(starts, ends, strict=False)
            if start < end
        ]

    def without_letters(self, context: str, asked: str | None) -> Language:
        """The language for a text that opens with only digits and signs."""
        if asked:
            return self[asked]
        if _first_script(context) == ARABIC:
            return self._arabic_or_urdu(context)
        return self[next((code for code, own in _OWN_DIGITS.items() if own.search(context)), "en")]

    def ends_sentence(self, before: str, after: str, asked: str | None = None) -> bool:
        if _first_script(before.rpartition(" ")[2]) != ARABIC:
            return self["en"].ends_sentence(before, after)
        return self._arabic_or_urdu(before, asked, f"{before} {after}").ends_sentence(before, after)

    def is_word(self, word: str) -> bool:
        if _first_script(word) == ARABIC:
            return any(self[code].is_word(word) for code in _ON_DEMAND)
        return self._loaded["en"].is_word(word)

    def pronounce(self, word: str) -> tuple[str, ...]:
        arabic = _first_script(word) == ARABIC
        return (self._arabic_or_urdu(word) if arabic else self["en"]).pronounce(word)

    def refresh(self) -> list[str]:
        return [fault for each in list(self._loaded.values()) for fault in each.refresh()]

    def _arabic_or_urdu(self, text: str, asked: str | None = None, context: str = "") -> Language:
        if asked is not None and asked in _ON_DEMAND:
            return self[asked]
        from intercom.language.detection import detect

        return self[detect(text, context)]


def _first_script(text: str) -> str:
    return LATIN if text.isascii() else next(scripts(text), (0, LATIN))[1]


def _run_start(sentence: str, at: int, script: str) -> int:
    """The 3 of "3rd" is English. Arabic script takes the space that joins it to a word."""
    before = sentence[:at]
    if script == LATIN:
        return len(before.rstrip("0123456789"))
    return at - (before.endswith(" ") and before[-2:-1].isalnum())


def _scripts_of_words(sentence: str) -> Iterable[tuple[int, str]]:
    """In Arabic script, "Rs. 50" and "9 AM" are not English unless they follow English."""
    found = list(scripts(sentence))
    if not {LATIN, ARABIC} <= {script for _, script in found}:
        return found
    from intercom.language.latin_signs import sign_spans

    spans, last = sign_spans(sentence), ARABIC
    for index, (at, _) in enumerate(found):
        if last == ARABIC and any(start <= at < end for start, end in spans):
            found[index] = at, ARABIC
        last = found[index][1]
    return found


def _with_own_digits(sentence: str, starts: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """Arabic script's digits are not English, even after an English word."""
    moved = list(starts)
    ends = [at for at, _ in starts[1:]] + [len(sentence)]
    for (start, script), end in zip(starts, ends, strict=True):
        found = _BEFORE_OWN_DIGIT.match(sentence, start, end) if script == LATIN else None
        if found and not any(map(str.isalpha, sentence[found.end() : end])):
            moved = [each for each in moved if each[0] != end] + [(found.end(), ARABIC)]
    return sorted(moved)
