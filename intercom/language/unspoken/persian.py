"""Tells Persian, Pashto and their neighbours from Arabic and Urdu, whose script they share."""

import re

from intercom.language.arabic_script import clean, without_marks
from intercom.language.detection import folded
from intercom.language.unspoken.evidence import (
    LIKELY,
    STRONGEST,
    Side,
    detect,
    name_of,
    weights,
)

_ARABIC_WORD = re.compile("[\u0621-\u064a\u0671-\u06d5]+")
_OUR_LETTERS = re.compile("[ےںٹڈڑةۃ]")
_NOT_ARABIC = re.compile("[پچژگ]")
_NEITHERS_LETTERS = re.compile("[ټځڅډړږښڼۍېٻڀٺٽٿڃڄڇڊڌڍڏڙڦڱڳڻڕڵێ]")  # Pashto, Sindhi, Kurdish


def judge(sentence: str) -> tuple[Side, str]:
    """Its side, and the name of its language if that is another."""
    plain = without_marks(clean(sentence).text)
    words = list({folded(word) for word in _ARABIC_WORD.findall(plain)})
    ours, others = weights(words)
    strange = len(_NEITHERS_LETTERS.findall(sentence))
    if strange < 2 and (others <= ours or _OUR_LETTERS.search(plain)):
        return Side.OURS, ""
    code, probability = detect(plain)
    if code in ("ar", "arz", "ur") or probability < LIKELY * (strange < 2):
        return Side.OURS, ""
    heavy = others + bool(_NOT_ARABIC.search(plain)) > STRONGEST + 2 * ours
    if len(words) >= 3 and (strange > 1 or heavy):
        return Side.OTHER, name_of(code, probability)
    return Side.LEANING, ""
