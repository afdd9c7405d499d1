"""Letters and vowel marks to phonemes (Kabir et al., section 4), and the way back to marks."""

import re
from typing import NamedTuple

from intercom.language.urdu.phones import ASPIRATED, Phones, is_vowel, nasalised, unaspirated
from intercom.language.urdu.spelling import (
    DO_ZABAR,
    JAZM,
    KHARI_ZABAR,
    MARKS,
    PESH,
    SHADD,
    ZABAR,
    ZER,
)

_SOUNDS = (
    "ب b,پ p,تط t̪,ٹ ʈ,ثسص s,ج dʒ,چ tʃ,حہھ h,خ x,د d̪,ڈ ɖ,ذزضظ z,ر r,ڑ ɽ,ژ ʒ,ش ʃ,غ ɣ,ف f,ق q,"
    "ک k,گ ɡ,ل l,م m,ن n,و v,ی j"
)
CONSONANTS = {
    letter: sound for letters, sound in map(str.split, _SOUNDS.split(",")) for letter in letters
}
_SHORT = {ZABAR: "ə", ZER: "ɪ", PESH: "ʊ"}
# A vowel letter's sound, by the mark on the letter before it.
_LONG = {
    "ا": {"": "aː"},
    "و": {"": "oː", ZABAR: "ɔː", PESH: "uː"},
    "ی": {"": "eː", ZABAR: "ɛː", ZER: "iː"},
    "ے": {"": "eː", ZABAR: "ɛː"},
}
_MARK_FOR = {"ə": ZABAR, "ɛ": ZABAR, "ɔ": ZABAR, "ɪ": ZER, "i": ZER, "ʊ": PESH, "u": PESH}
_LETTER = re.compile(f"([^{MARKS}])([{MARKS}]*)(?:(ھ)([{MARKS}]*))?")
_VOWEL_MARKS = frozenset(MARKS) - {SHADD}


class UrduLetter(NamedTuple):
    """A letter with its marks. An aspirate's two letters count as one."""

    base: str
    marks: frozenset[str]
    aspirated: bool = False

    @property
    def short(self) -> str:
        """Its zabar, zer or pesh, if any."""
        return next((mark for mark in _SHORT if mark in self.marks), "")


def letters_of(word: str) -> list[UrduLetter]:
    spelled = word.replace("آ", "ا" + KHARI_ZABAR).replace("ؤ", "ئو")
    return [
        UrduLetter(base, frozenset(marks + more), bool(aspirate))
        for base, marks, aspirate, more in _LETTER.findall(spelled)
    ]


def to_phonemes(letters: list[UrduLetter]) -> Phones:
    """Read a word whose vowel marks are all given: رَنگ is r ə n ɡ."""
    phonemes: list[str] = []
    at = 0
    while at < len(letters):
        letter = letters[at]
        if letter.base == "ں" and phonemes and is_vowel(phonemes[-1]):
            phonemes[-1] = nasalised(phonemes[-1])
        vowel, used = _vowel(letters, at)
        phonemes += _consonant(letter) + vowel
        at += used
    return tuple(phonemes)


def _consonant(letter: UrduLetter) -> Phones:
    if not (sound := CONSONANTS.get(letter.base)):
        return ("h",) * letter.aspirated
    times = 1 + (SHADD in letter.marks)
    if letter.aspirated and sound in ASPIRATED:
        return (ASPIRATED[sound],) * times
    return (sound,) * times + ("h",) * letter.aspirated


def _vowel(letters: list[UrduLetter], at: int) -> tuple[Phones, int]:
    """The vowel after this letter, and how many letters the two take up."""
    letter, rest = letters[at], letters[at + 1 :]
    if DO_ZABAR in letter.marks or (rest and rest[0].base == "ا" and DO_ZABAR in rest[0].marks):
        return ("ə", "n"), 1 + len(rest)
    if KHARI_ZABAR in letter.marks:
        return ("aː",), 1 + (len(rest) == 1 and rest[0].base == "ی" and letter.base != "ا")
    if rest and rest[0].base in "یو" and KHARI_ZABAR in rest[0].marks:
        return ("aː",), 2
    if rest and letter.base != "ں" and _is_vowel_letter(rest):
        sounds = _LONG[rest[0].base]
        final_ye = len(rest) == 1 and rest[0].base == "ی"
        return ("iː" if final_ye else sounds.get(letter.short, sounds[""]),), 2
    if letter.short:
        return (_SHORT[letter.short],), 1
    if letter.base in "اے" or (letter.base == "ع" and not at):
        return ("eː" if letter.base == "ے" else "aː" if at else "ə",), 1
    return ("ə",) * (len(rest) == 1 and rest[0].base == "ہ" and letter.base in CONSONANTS), 1


def _is_vowel_letter(rest: list[UrduLetter]) -> bool:
    """و and ی are consonants when they carry a vowel themselves."""
    if rest[0].base not in _LONG or rest[0].marks - {JAZM}:
        return False
    after = rest[1].base if len(rest) > 1 else ""
    return rest[0].base in "اے" or after not in ("ا", "ے", "و")


def marks_heard(letters: list[UrduLetter], phonemes: Phones) -> list[frozenset[str]]:
    """The marks that a careful writer would put on each letter, for this pronunciation."""
    heard = []
    sounds = [unaspirated(phoneme).replace("ŋ", "n") for phoneme in phonemes] + ["#"]
    at = 0
    for index, letter in enumerate(letters):
        marks = set()
        sound = CONSONANTS.get(letter.base)
        # Skip the vowel of the letter before, and the h of an aspirated sonorant.
        found = next((n for n in range(at, min(at + 3, len(sounds))) if sounds[n] == sound), None)
        if found is not None and (letter.base not in "وی" or found == at + is_vowel(sounds[at])):
            at = found + 1
            if sounds[at] == sound and letters[index + 1 : index + 2] != [letter]:
                marks.add(SHADD)
                at += 1
            marks.add(_MARK_FOR.get(sounds[at][0], "") if is_vowel(sounds[at]) else JAZM)
        elif letter.base in "اعئ" and not (index and letter.base == "ا"):
            at += bool(index) and is_vowel(sounds[at])
            marks.add(_MARK_FOR.get(sounds[at][0], ""))
        heard.append(frozenset(marks - {""}))
    return heard


def respecting_marks(word: str, usual: Phones) -> Phones:
    """The usual pronunciation, except where the writer's marks say otherwise: اُس, not اِس."""
    letters = letters_of(word)
    merged: list[UrduLetter] = []
    agrees = True
    for letter, heard in zip(letters, marks_heard(letters, usual), strict=True):
        # These two lengthen or end a word in ways that the usual pronunciation already has.
        given = letter.marks - {KHARI_ZABAR, JAZM}
        if DO_ZABAR in given and usual[-1:] == ("n",):
            given -= {DO_ZABAR}
        before_alif = letters[len(merged) + 1 : len(merged) + 2] == [UrduLetter("ا", frozenset())]
        agrees &= given - ({ZABAR} if before_alif else set()) <= heard
        agrees &= not (JAZM in letter.marks and heard & _SHORT.keys())
        kept = heard - _VOWEL_MARKS if letter.marks & _VOWEL_MARKS else heard
        merged.append(letter._replace(marks=letter.marks | kept))
    return usual if agrees else to_phonemes(merged)
