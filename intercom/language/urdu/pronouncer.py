"""A word's phonemes: from the school, the lists, its parts or its letters, in that order."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import chain, islice, product

from intercom.language.urdu import graphemes, morphology
from intercom.language.urdu.letter_to_sound import shipped_letter_to_sound
from intercom.language.urdu.lexicon import shipped_words, verb_stems
from intercom.language.urdu.phones import Phones, from_roman
from intercom.language.urdu.spelling import ZER, bare

# An Arabic keyboard has one letter for each of these pairs, and Urdu typists confuse them too.
_DOUBTFUL = re.compile("((?<=[بپتٹجچدڈڑکگ])ہ|(?<![بپتٹجچدڈڑکگ])ھ|[ین]$|ے(?=.)|^ا)")
_OTHER = dict(zip("ہھینےا", "ھہےںیآ", strict=True))
_MOST_RESPELLINGS = 16


class Pronouncer:
    """Takes words as `spelling.fold` leaves them. `local` is laid over the shipped lists."""

    def __init__(self, local: Mapping[str, Phones]) -> None:
        self._local = local
        self._known = lru_cache(maxsize=4096)(self._look_up)

    def listed(self, word: str) -> Phones:
        return self._local.get(word) or from_roman(shipped_words().get(word, ""))

    def is_known(self, word: str) -> bool:
        """Whether it is listed, or made of listed parts."""
        return bool(self._known(bare(word)))

    def phonemes(self, word: str) -> Phones:
        """Guessed if need be. Any vowel marks that the writer gave are kept."""
        plain = bare(word)
        if word != plain and (listed := self.listed(word)):
            return listed
        if word.endswith(ZER) and len(plain) > 2:  # the izafat, as in وزیرِ اعظم
            stem = self.phonemes(word.rstrip(ZER))
            return stem if stem[-1:] == ("eː",) else (*stem, "eː")
        usual = self._known(plain) or _guess(plain)
        return usual if word == plain else graphemes.respecting_marks(word, usual)

    def _look_up(self, word: str) -> Phones:
        # A final ن is taken for ں only in a listed word: too many names end as plurals do.
        spellings = list(respellings(word))
        inflectable = [each for each in spellings if each[-1:] != "ں" or word.endswith("ں")]
        found = chain(
            (self.listed(word), morphology.conjugated(word, _verb), self._declined(word)),
            map(self.listed, spellings),
            (morphology.conjugated(each, _verb) or self._declined(each) for each in inflectable),
        )
        return next(filter(None, found), ()) or morphology.derived(word, self._noun)

    def _stem(self, word: str) -> Phones:
        """A lone letter is listed with its name, which takes no affix."""
        return self.listed(word) if len(word) > 1 else ()

    def _declined(self, word: str) -> Phones:
        return morphology.declined(word, self._stem)

    def _noun(self, word: str) -> Phones:
        return self._stem(word) or self._declined(word)


def respellings(word: str) -> Iterator[str]:
    """The word as typed, then what else the typist may have meant."""
    pieces = _DOUBTFUL.split(word)
    choices = [(piece, _OTHER[piece]) if at % 2 else (piece,) for at, piece in enumerate(pieces)]
    return map("".join, islice(product(*choices), _MOST_RESPELLINGS))


def _verb(stem: str) -> Phones:
    """A listed stem, or its causative in وا."""
    stems = verb_stems()
    if stem not in stems and len(stem) > 3 and (plain := stems.get(stem.removesuffix("وا"))):
        return from_roman(plain + "vaa")
    return from_roman(stems.get(stem, ""))


@lru_cache(maxsize=1024)
def _guess(word: str) -> Phones:
    return shipped_letter_to_sound().pronounce(word)
