"""A phrase of vowelled words to phones, syllables and stress."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from intercom.language.arabic.emphasis import spread
from intercom.language.arabic.linking import link
from intercom.language.arabic.phonemes import to_phonemes
from intercom.language.arabic.spelling import ArabicLetter
from intercom.language.arabic.syllables import stressed, syllabify


class Pronounced(NamedTuple):
    phones: tuple[str, ...]
    syllables: tuple[int, ...]
    stress: int | None


def pronounce(phrase: Sequence[list[ArabicLetter]], pausal: bool = True) -> list[Pronounced]:
    """Words said in one breath (Sabah, Gordos and Olaszy 1992). A pause follows the last."""
    words = [
        to_phonemes(letters, pausal and at == len(phrase)) for at, letters in enumerate(phrase, 1)
    ]
    # Stress is placed first, since a helping vowel does not move it.
    stresses = [stressed(syllabify(word.phones), word.stem) for word in words]
    for at, (first, second) in enumerate(pairwise(words), 1):
        length, stress = len(second.phones), stresses[at]
        link(first, second)
        if stress and len(second.phones) < length:
            stresses[at] = stress - 1
    for previous, word in pairwise([None, *words]):
        if word:
            spread(word, previous)
    return [
        Pronounced(tuple(word.phones), tuple(map(len, syllabify(word.phones))), stress)
        for word, stress in zip(words, stresses, strict=True)
    ]
