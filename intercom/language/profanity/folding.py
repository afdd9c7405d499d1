"""Reduces look-alike, accented and invisible characters to plain letters."""

import re
import unicodedata
from itertools import accumulate

_CYRILLIC = "аa бb вb гr еe зe иu кk мm нh оo пn рp сc тt уy хx шw ьb яr ѕs іi јj һh ԁd ԛq ԝw ӏl ғf"
_GREEK = "αa βb γy εe ηn ιi κk μu νv οo ρp ςc ϲc τt υu χx ωw ϝf"
_OTHERS = "ɑa ɡg ıi ɩi ſs ƒf øo łl đd ðd ħh ßb սu օo ոn հh ցg"
# Capitals that resemble a different letter from their own lower case.
_CAPITALS = "ΗH ΝN ΜM ΥY ΖZ ϹC ИN ᎪA ᏴB ᏟC ᎠD ᎬE ᏀG ᎻH ᏦK ᏞL ᎷM ᏢP ᏚS ᎢT"
_MARKS = "’' ‘' ʼ' `' ∗* ✱*"
_CASED = f"{_CYRILLIC} {_GREEK}"
_LOOK_ALIKES = {
    pair[0]: pair[1] for pair in f"{_CASED.upper()} {_CASED} {_OTHERS} {_CAPITALS} {_MARKS}".split()
}
_BLANK_LETTERS = "\u0640\u115f\u1160\u3164\uffa0\u2800"  # tatweel, and fillers that draw nothing
_NAMED_LETTER = re.compile(r"(?:LATIN|INDICATOR)\b.*\b(?:LETTER|CAPITAL) (?:[A-Z]+ )*?([A-Z])\b")
_SKIN_TONES = range(0x1F3FB, 0x1F400)
_ARABIC_VARIANTS = str.maketrans("ٱٲٳىیېکڪةۃہھەں", "ااايييككهههههن")
_CLITIC = re.compile(r"'(?:s|d|m|ll|re|ve)$")
_MOST_REMEMBERED = 4096


def _plain(character: str) -> str:
    if character in _LOOK_ALIKES:
        return _LOOK_ALIKES[character]
    if (
        unicodedata.category(character) in ("Mn", "Me", "Cf")
        or (unicodedata.category(character) == "Cc" and not character.isspace())
        or character in _BLANK_LETTERS
        or ord(character) in _SKIN_TONES
    ):
        return ""
    if character.isascii():
        return character
    parts = unicodedata.normalize("NFKD", character)
    if parts != character:
        # A vowel mark's presentation form comes with a space to sit on; "⒜" with its brackets.
        return "".join(map(_plain, parts.strip(" ()") or parts))
    named = _NAMED_LETTER.search(unicodedata.name(character, ""))
    return named[1].lower() if named else character


class _Folding(dict[int, str]):
    def __missing__(self, code: int) -> str:
        if len(self) >= _MOST_REMEMBERED:
            self.clear()
        self[code] = plain = _plain(chr(code))
        return plain


_FOLDING = _Folding()


def fold(text: str) -> str:
    """Plain letters in their written case: "Ｓhíт" gives "Shit"."""
    return text if text.isascii() and text.isprintable() else text.translate(_FOLDING)


def folded_offsets(text: str) -> list[int]:
    """For each character, and for the end of the text, its offset in the folded text."""
    return list(accumulate((len(_FOLDING[ord(character)]) for character in text), initial=0))


def key_of(folded: str) -> str:
    """The form in which a word is listed: lower case, with one shape for each Arabic letter."""
    key = folded.lower()
    if "'" in key and not _CLITIC.search(key):  # "who're" must keep its apostrophe
        key = key.replace("'", "")
    return key if key.isascii() else key.translate(_ARABIC_VARIANTS)


def is_arabic_script(key: str) -> bool:
    return "\u0600" <= key[:1] <= "\u06ff"
