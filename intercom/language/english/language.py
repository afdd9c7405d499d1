"""English behind the reader's interface: normalise, tag, pronounce."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

from intercom.language.english import morphology, tagging
from intercom.language.english.dictionary import Phones
from intercom.language.english.homographs import shipped_homographs
from intercom.language.english.names.context import Context
from intercom.language.english.names.listed import is_name
from intercom.language.english.names.reading import names_in
from intercom.language.english.names.unlisted import has_prefix
from intercom.language.english.normalisation import abbreviations
from intercom.language.english.normalisation.cleaning import fold
from intercom.language.english.normalisation.normaliser import normalise
from intercom.language.english.normalisation.scan import Token
from intercom.language.english.pronouncer import Pronouncer, letter_name
from intercom.language.interface import Placed
from intercom.language.scripts import LATIN
from intercom.language.settings import LanguageSettings
from intercom.language.utterance import Word

# The treebank tags punctuation, addresses and debris too. A spoken word is none of them.
_WORD_TAGS = ("C", "D", "E", "F", "I", "J", "M", "NN", "P", "R", "T", "U", "V", "W")


class English:
    """See `intercom.language.interface.Language`."""

    code = "en"
    script = LATIN

    def __init__(
        self, settings: LanguageSettings | None = None, lexicon_dir: Path | None = None
    ) -> None:
        self._settings = settings or LanguageSettings()
        self._pronouncer = Pronouncer(lexicon_dir)

    def ends_sentence(self, before: str, after: str) -> bool:
        return abbreviations.ends_sentence(before, after)

    def tokens(self, text: str) -> list[Token]:
        """The words to say, before they are tagged."""
        return normalise(text, self._settings, self._is_spoken_whole, self._pronouncer.is_local)

    def read(self, text: str) -> list[Placed]:
        tokens = self.tokens(text)
        words = self._pronounced(tokens, text)
        return [
            Placed(word, token.start, token.end) for word, token in zip(words, tokens, strict=True)
        ]

    def words(self, plain: Sequence[str]) -> list[Word]:
        """Tag and pronounce words that need no normalising: one `Word` for each."""
        return self._pronounced([Token(word.lower(), 0, 0) for word in plain], "")

    def is_word(self, word: str) -> bool:
        return self._pronouncer.is_word(word)

    def pronounce(self, word: str) -> Phones:
        return self._pronouncer.pronounce(word if word.isascii() else fold(word))

    def refresh(self) -> list[str]:
        return self._pronouncer.refresh()

    def _is_spoken_whole(self, word: str) -> bool:
        """TADHG is a name, but three capitals are more often initials."""
        if self._pronouncer.is_word(word):
            return True
        return len(word) > 3 and (is_name(word) or has_prefix(word.removesuffix("'s")))

    def _pronounced(self, tokens: list[Token], text: str) -> list[Word]:
        forms, tags, places = tagging.tag(tokens, "?" if "?" in text[-3:] else ".")
        words: list[Word] = []
        names = names_in(Context(text, tokens, [tags[at] for at in places]), self._pronouncer)
        for index in reversed(range(len(tokens))):
            token, at = tokens[index], places[index]
            spoken = token.form.lower()
            if index in names:
                phones, known = names[index]
            elif token.is_letter:
                phones, known = self._letter(spoken), True
            else:
                phones, known = self._word(spoken, text[token.start : token.end], forms, tags, at)
            if spoken in ("the", "an") and words and not token.pause:
                phones = _before(spoken, phones, words[-1])
            tag = _as_spoken(tags[at])
            if index in names and not tag.startswith(("NN", "JJ")):
                tag = "NNP"  # or "He" and "An" would be said weakly, as function words are
            words.append(Word(spoken, tag, phones, token.pause, False, known))
        return words[::-1]

    def _letter(self, spoken: str) -> Phones:
        zed = spoken[0] == "z" and self._settings.day_first
        phones = ("Z", "EH1", "D") if zed else letter_name(spoken[0])
        return morphology.with_s(phones) if len(spoken) > 1 else phones

    def _word(
        self, spoken: str, written: str, forms: list[str], tags: list[str], at: int
    ) -> tuple[Phones, bool]:
        """Its phones, and whether they are more than a guess."""
        pronouncer = self._pronouncer
        listed = pronouncer.listed(spoken)
        if listed and spoken.isalpha() and written.isascii() and not pronouncer.is_local(spoken):
            return shipped_homographs().phones(forms, tags, at) or listed, True  # most words
        known = bool(listed) or pronouncer.is_word(spoken.removesuffix("'s"))
        if not written.replace("’", "").isascii() and fold(written) == spoken:
            return pronouncer.accented(written), known
        if "'" in spoken or pronouncer.is_local(spoken):
            return pronouncer.pronounce(spoken), known
        return shipped_homographs().phones(forms, tags, at) or pronouncer.pronounce(spoken), known


@cache
def _as_spoken(tag: str) -> str:
    return tag if tag.startswith(_WORD_TAGS) else "NN"


def _before(spoken: str, phones: Phones, following: Word) -> Phones:
    """Running speech: "the" is "thee" before a vowel, and "an" is weak."""
    if spoken == "the" and following.phones and following.phones[0][-1].isdigit():
        return ("DH", "IY0")
    return ("AH0", "N") if spoken == "an" else phones
