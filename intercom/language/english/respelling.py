"""Turns a respelling such as "en-KOH-see", or phones such as "/EH0 N K OW1 S IY0/", into phones."""

import re

from intercom.language.english import dictionary
from intercom.language.english.dictionary import CONSONANTS, PHONES, VOWELS, Phones
from intercom.language.english.letter_to_sound import with_one_stress
from intercom.language.english.normalisation.cleaning import fold
from intercom.language.english.normalisation.scan import table

_SOUNDS = table(
    """a=AE, ah aa=AA, ar ahr=AA R, air are=EH R, aw au=AO, ay ai ey eigh=EY, e eh=EH, ee ea=IY,
    eer ear=IH R, er ur ir=ER, ew=Y UW, yeh=Y EH, i ih=IH, eye igh ie ye aye uy=AY, o=AA,
    oh oa oe=OW, oo ue=UW, uu=UH, oor=UH R, or ore=AO R, ow ou=AW, oy oi=OY, u uh=AH,
    ch tch=CH, c ck k kh q=K, dh=DH, g gh=G, h=HH, j dge=JH, ng=NG, nk=NG K, ph=F, qu=K W, sh=SH,
    th=TH, wh=W, x=K S, zh=ZH"""
)
_OPEN = {"a": "AH", "e": "EH", "i": "IY", "o": "OW", "u": "UW"}  # at the end of a syllable
_LONG = {"a": "ay", "e": "ee", "i": "eye", "o": "oh", "u": "oo"}  # before a silent e
_SPELLING = re.compile("|".join([*sorted(_SOUNDS, key=len, reverse=True), "[a-z]"]))
_SILENT_E = re.compile(r"(?<![aeiou])([aeiou])([^aeiouhrwy])e$")


def parse(text: str) -> Phones:
    """The phones that an administrator means. A ValueError says what is wrong."""
    parts = text.strip("/[] ").split()
    plain = [part.rstrip("012") for part in parts]
    looks_like_phones = len(parts) > 1 and all(part in (*CONSONANTS, *VOWELS) for part in plain)
    if looks_like_phones or text.startswith(("/", "[")) or re.search(r"[A-Z]{2}\d", text):
        phones = _from_arpabet(parts)
    elif re.fullmatch(r"[a-z' -]+", fold(text)):
        phones = tuple(phone for part in parts for phone in _from_respelling(part))
    else:
        raise ValueError(f"{text!r} is not a respelling; use letters and hyphens, as in en-KOH-see")
    if not any(phone[-1].isdigit() for phone in phones):
        raise ValueError(f"{text!r} has no vowel; write it as it sounds, as in en-KOH-see")
    return phones


def _from_arpabet(parts: list[str]) -> Phones:
    phones = tuple(part.upper() + "0" * (part.upper() in VOWELS) for part in parts)
    for phone in phones:
        if phone not in PHONES:
            raise ValueError(f"{phone!r} is not an ARPAbet phone; write them as in /N OW1 AH0/")
    return phones if any("1" in phone for phone in phones) else with_one_stress(phones)


def _from_respelling(word: str) -> Phones:
    """Capitals carry the stress. Without hyphens or capitals, a listed word stands for itself."""
    if "-" not in word and not word.isupper() and (listed := dictionary.pronunciations(fold(word))):
        return listed[0]
    syllables = re.findall(r"[^-']+", word)
    if len(syllables) == 1:  # "shiVAWN"
        syllables = re.split(r"(?<=[a-z])(?=[A-Z]{2})|(?<=[A-Z]{2})(?=[a-z])", syllables[0])
    phones = []
    for syllable in syllables:
        stress = "1" if syllable.isupper() else "0"
        phones += [phone + stress * (phone in VOWELS) for phone in _syllable(fold(syllable))]
    return with_one_stress(tuple(phones))


def _syllable(spelling: str) -> list[str]:
    spelling = re.sub(r"c(?=[eiy])", "s", re.sub(r"([^aeiou])\1", r"\1", spelling))
    spelling = _SILENT_E.sub(lambda found: _LONG[found[1]] + found[2], spelling)
    pieces = _SPELLING.findall(re.sub(r"^ye(?=[^h])", "y e", spelling))
    phones = []
    for at, piece in enumerate(pieces, 1):
        if piece == "y" and not re.search("[aeiou]", "".join(pieces[at:])):
            phones.append("AY" if len(pieces) > 1 else "Y")
        elif piece in _OPEN and at == len(pieces):
            phones.append(_OPEN[piece])
        else:
            phones += _SOUNDS.get(piece, piece.upper()).split()
    return phones
