"""Writes phones as a respelling, such as "shih-VAWN", that the lexicon reads back."""

from itertools import pairwise

from intercom.language.english.dictionary import Phones
from intercom.language.english.normalisation.scan import table, word_set

_LETTERS = table(
    """AA=ah, AE=a, AH=uh, AO=aw, AW=ow, AY=y, EH=eh, ER=er, EY=ay, IH=ih, IY=ee, OW=oh, OY=oy,
    UH=uu, UW=oo, HH=h, JH=j"""
)
_BEFORE_A_CONSONANT = table("AH=u, EH=e, IH=i")
_WITH_R = table("AA=ar, AO=or, EH=air, IH=eer, UH=oor")
_SHORT = word_set("AE1 AE2 AE0 EH1 IH1 UH1 AH1")
_GLIDES = ("HH", "W", "Y")  # at the end of a syllable they would be read as part of its vowel
_CLUSTERS = word_set(
    """BL BR DR FL FR GL GR GW HHW HHY KL KR KW PL PR SK SL SM SN SP ST SW SHR SHW THR TR TW
    SKR SKW SPL SPR STR"""
)


def respelt(phones: Phones) -> str:
    """Hyphens between the syllables, and the stressed one in capitals."""
    vowels = [at for at, phone in enumerate(phones) if phone[-1].isdigit()]
    if not vowels:
        return _consonants(phones)
    cuts = [0, *(_cut(phones, *pair) for pair in pairwise(vowels)), len(phones)]
    return "-".join(
        _syllable(phones[start:vowel], phones[vowel], phones[vowel + 1 : end])
        for vowel, (start, end) in zip(vowels, pairwise(cuts), strict=True)
    )


def _cut(phones: Phones, vowel: int, following: int) -> int:
    """The next syllable takes what can begin a word, but a short vowel keeps one consonant."""
    first = min(
        vowel + 1 + (phones[vowel] in _SHORT and phones[vowel + 1] not in _GLIDES), following
    )
    for at in range(first, following):
        onset = "".join(phones[at:following])
        if onset in _CLUSTERS or (at == following - 1 and onset != "NG"):
            return at - (at > vowel + 1 and phones[at - 1] in _GLIDES)
    return following


def _syllable(onset: Phones, vowel: str, coda: Phones) -> str:
    quality = vowel[:2]
    if coda[:1] == ("R",) and quality in _WITH_R:
        middle, coda = _WITH_R[quality], coda[1:]
    elif quality == "AY" and onset[-1:] in ((), ("Y",)):
        middle = "eye"
    elif coda and coda[0] not in ("R", *_GLIDES) and (quality, *onset[-1:]) != ("EH", "Y"):
        middle = _BEFORE_A_CONSONANT.get(quality, _LETTERS[quality])
    else:
        middle = _LETTERS[quality]
    written = _consonants(onset) + middle + _consonants(coda).replace("ngk", "nk")
    return written.upper() if vowel.endswith("1") else written


def _consonants(phones: Phones) -> str:
    return "".join(_LETTERS.get(phone, phone.lower()) for phone in phones)
