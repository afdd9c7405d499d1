"""Arabic behind the reader's interface: normalise, restore the vowels, pronounce."""

import re
from collections.abc import Iterator
from pathlib import Path

from intercom.language.arabic.candidates import candidates, is_known
from intercom.language.arabic.normaliser import Token, normalise
from intercom.language.arabic.pronunciation import Pronounced, pronounce
from intercom.language.arabic.spelling import ArabicLetter, letters_of
from intercom.language.arabic.tags import tag_of
from intercom.language.arabic.vowels import Restorer, is_vowelled
from intercom.language.arabic_script import arabic_letters, clean, without_marks
from intercom.language.interface import Placed
from intercom.language.latin_signs import in_own_words
from intercom.language.scripts import ARABIC
from intercom.language.settings import LanguageSettings
from intercom.language.utterance import Pause, Word

_ABBREVIATED = re.compile(r"(?:^|[\s.(])(?<!\d )(?:[دأام]|ص(?:\.ب)?)$")
# A Persian or Urdu keyboard has one letter for both ي and ى, and so does Egyptian usage.
_TWINS = {"ي": "ى", "ى": "ي", "ه": "ة"}
_USUALLY_TWIN = frozenset({"علي", "إلي", "الي", "فى", "التى", "الذى"})


class Arabic:
    """See `intercom.language.interface.Language`."""

    code = "ar"
    script = ARABIC

    def __init__(
        self, settings: LanguageSettings | None = None, lexicon_dir: Path | None = None
    ) -> None:
        self._restorer = Restorer()

    def ends_sentence(self, before: str, after: str) -> bool:
        return not _ABBREVIATED.search(clean(before).text)

    def read(self, text: str) -> list[Placed]:
        cleaned = in_own_words(clean(text), self.code)
        plain = arabic_letters(cleaned.text)
        tokens = normalise(plain)
        typed = [
            letters_of(token.form if token.tag else _spelt(token, cleaned.text)) for token in tokens
        ]
        vowelled = self._restorer.restore(typed, [bool(token.tag) for token in tokens])
        asks = "؟" in plain or "?" in plain
        placed = []
        for at, (token, said) in enumerate(zip(tokens, _by_phrase(tokens, vowelled), strict=True)):
            bare = without_marks(token.form)
            word = Word(
                bare if token.tag else token.form,
                token.tag or tag_of(bare, asks and (at < 2 or tokens[at - 1].pause > Pause.NONE)),
                said.phones,
                token.pause,
                known=bool(token.tag) or is_vowelled(typed[at]) or bool(candidates(bare)),
                language=self.code,
                syllables=said.syllables,
                stress=said.stress,
            )
            placed.append(Placed(word, *cleaned.span(token.start, token.end)))
        return placed

    def is_word(self, word: str) -> bool:
        return is_known(word)

    def pronounce(self, word: str) -> tuple[str, ...]:
        return tuple(phone for each in self.read(word) for phone in each.word.phones)

    def refresh(self) -> list[str]:
        faults, self._restorer.faults = self._restorer.faults, []
        return faults


def _spelt(token: Token, typed: str) -> str:
    """Mends a last letter that is commonly typed as its twin: فى, علی and المدرسه."""
    word = token.form
    if without_marks(word) != word or word[-1] not in _TWINS:
        return word
    twin = word[:-1] + _TWINS.get(word[-1], word[-1])
    if typed[token.end - 1] == "ي" or (word[-1] == "ه" and "ة" in typed):
        return word
    if word in _USUALLY_TWIN:
        return twin
    return twin if is_known(twin) and not is_known(word) else word


def _by_phrase(tokens: list[Token], words: list[list[ArabicLetter]]) -> Iterator[Pronounced]:
    """Words link only within a phrase, and its last takes the pausal form."""
    start = 0
    for end, token in enumerate(tokens, 1):
        if token.pause or end == len(tokens):
            yield from pronounce(words[start:end])
            start = end
