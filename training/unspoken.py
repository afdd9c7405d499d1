"""Weighs words for our languages against the others: python -m training.unspoken.

The frequencies are those of the wordfreq package (Robyn Speer, CC BY-SA 4.0).
"""

import math
import re
from collections import defaultdict
from collections.abc import Mapping

from wordfreq import get_frequency_dict

from intercom.language.arabic_script import without_marks
from intercom.language.detection import folded
from intercom.language.english.normalisation.cleaning import fold
from intercom.language.table import store
from intercom.language.unspoken.evidence import STRONGEST, WORDS

_RARER = "ca cs da de fi fil hu id it lt lv nl pl ro sh sk sv tr vi"
# How much of a school's mail in other languages each might be.
_OTHERS = {"es": 0.3, "fr": 0.15, "pt": 0.1} | dict.fromkeys(_RARER.split(), 0.025)
_UNSEEN = 1e-7
_COMMON_HERE, _COMMON_ELSEWHERE = 1e-6, 2e-6


def key_of(word: str) -> str:
    """A word as it is looked up: without accents, marks or a keyboard's own letters."""
    return folded(without_marks(word)) if re.match("[\u0621-\u06d5]", word) else fold(word)


def frequencies(shares: Mapping[str, float], letters: str) -> dict[str, float]:
    """Each word's share of a mixture of languages."""
    found: dict[str, float] = defaultdict(float)
    for code, share in shares.items():
        for word, frequency in get_frequency_dict(code, "small").items():
            if re.fullmatch(letters, key := key_of(word)):
                found[key] += share * frequency
    return found


def odds(ours: dict[str, float], others: dict[str, float], common_here: float) -> dict[str, float]:
    """The logarithm of the odds for our side, for each word that is common on either."""
    words = {word for word in ours if ours[word] > common_here}
    words |= {word for word in others if others[word] > _COMMON_ELSEWHERE}
    found = {word: math.log10((ours[word] + _UNSEEN) / (others[word] + _UNSEEN)) for word in words}
    return {word: round(max(-STRONGEST, min(each, STRONGEST)), 1) for word, each in found.items()}


def main() -> None:
    latin, arabic = "[a-z']+", "[\u0621-\u06d3]+"
    english = odds(frequencies({"en": 1}, latin), frequencies(_OTHERS, latin), _COMMON_HERE)
    ours, persian = frequencies({"ar": 1, "ur": 1}, arabic), frequencies({"fa": 1}, arabic)
    store(WORDS, english | odds(ours, persian, 10 * _COMMON_HERE))


if __name__ == "__main__":
    main()
