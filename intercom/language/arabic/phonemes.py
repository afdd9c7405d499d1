"""One vowelled word's phonemes, before its neighbours change them."""

import re
from dataclasses import dataclass

from intercom.language.arabic import exceptions
from intercom.language.arabic.spelling import (
    DAMMA,
    DAMMATAN,
    FATHA,
    FATHATAN,
    KASRA,
    KASRATAN,
    SHORT_VOWELS,
    SUKUN,
    ArabicLetter,
    skeleton,
)

CONSONANTS = dict(
    zip(
        "ءأإؤئآبتةثجحخدذرزسشصضطظعغفقكلمنهويىپڤگچژٹڈڑڨݣ",
        re.split(
            " ",
            "ʔ ʔ ʔ ʔ ʔ ʔ b t t θ dʒ ħ x d ð r z s ʃ sˤ dˤ tˤ ðˤ ʕ ɣ f q k l m n h w j j "
            "p v ɡ tʃ dʒ t d r ɡ ɡ",
        ),
        strict=True,
    )
)
SUN_LETTERS = frozenset("تثدذرزسشصضطظلن")
_VOWELS = {FATHA: "a", DAMMA: "u", KASRA: "i", FATHATAN: "an", DAMMATAN: "un", KASRATAN: "in"}
_LENGTHENS = {"و": "u", "ي": "i", "ى": "i"}
_MID = {"uː": "oː", "iː": "eː"}
_ARTICLE = re.compile("(?:[وف]?[بكت]?ا|[وف]?ل)(ل)..")
_EIGHTH_FORM = re.compile("الت(?:زا?م|حا?ق|فا?ت|قا?ط|ما?س|ها?[بم]|با?س|ق(?:ى|اء|وا|ت|ي(?:ت|نا)))")
_PARTICLES = re.compile("[وف]?[بكل]?")


@dataclass
class Spoken:
    """A word on its way through the rules."""

    phones: list[str]
    stem: int = 0  # how many vowels belong to the article and the particles before it
    joins: bool = False  # its opening glottal stop and vowel are said only after a pause
    article: bool = False
    divine: bool = False  # the name of God
    silent_t: bool = False  # it ends in a ta marbuta that has no vowel


def is_vowel(phone: str) -> bool:
    return phone[0] in "aiueo"


def to_phonemes(letters: list[ArabicLetter], pausal: bool) -> Spoken:
    """`pausal` gives the form that is said before a pause."""
    mid = exceptions.has_mid_vowels(letters)
    divine = exceptions.lam_of_god(letters) is not None
    letters = _bare_ending(exceptions.respelt(letters), pausal)
    lam = _article(letters)
    word = Spoken([], joins=letters[0].base == "ا", article=lam is not None, divine=divine)
    if lam is not None:
        letters = assimilate_article(letters, lam)
    for at, letter in enumerate(letters):
        if lam is not None and at == lam + 1:
            word.stem = sum(map(is_vowel, word.phones))
        if letter.base == "ا":
            _add_alif(word.phones, letters, at, lam)
        elif letter.base == "ة" and not letter.has_vowel:
            word.silent_t = True
            word.phones += [] if word.phones and is_vowel(word.phones[-1]) else ["a"]
        elif letter.base in CONSONANTS:
            _add_letter(word.phones, letters, at)
    if mid:
        last = max((at for at, phone in enumerate(word.phones) if phone in _MID), default=None)
        word.phones = [_MID[each] if at == last else each for at, each in enumerate(word.phones)]
    return word


def assimilate_article(letters: list[ArabicLetter], lam: int) -> list[ArabicLetter]:
    """The article's l becomes a following sun letter: الدِّيك is ʔaddiːk (rule set i)."""
    first = letters[lam + 1]
    if letters[lam].has_vowel or letters[lam].doubled:
        return letters
    if first.base == "ا":  # الامتحان
        return [*letters[:lam], ArabicLetter("ل", KASRA), *letters[lam + 1 :]]
    if first.base not in SUN_LETTERS:
        return [*letters[: lam + 1], first._replace(doubled=False), *letters[lam + 2 :]]
    sun = [ArabicLetter(first.base, SUKUN), first._replace(doubled=False)]
    return [*letters[:lam], *sun, *letters[lam + 2 :]]


def _article(letters: list[ArabicLetter]) -> int | None:
    """Where the article's l is. In وَالِد and اِلْتَقَى the same letters are not the article."""
    plain = skeleton(letters)
    found = _ARTICLE.match(plain)
    if not found:
        return 1 if plain in ("لله", "الي") and letters[1].doubled else None
    at = found.start(1)
    lam, first = letters[at], letters[at + 1]
    if lam.has_vowel:
        return at if lam.doubled or (first.base == "ا" and lam.vowel == KASRA) else None
    return None if _EIGHTH_FORM.match(plain, at - 1) and not first.doubled else at


def _bare_ending(letters: list[ArabicLetter], pausal: bool) -> list[ArabicLetter]:
    """Drop the letters that are never said, and before a pause the case ending."""
    *rest, last = letters
    if rest and last.base in "اى" and rest[-1].vowel == FATHATAN:
        return [*rest[:-1], rest[-1]._replace(vowel=FATHA), last] if pausal else rest
    if len(rest) > 1 and last.base == "ا" and rest[-1].base == "و":
        plural = not rest[-1].has_vowel and not rest[-1].doubled
        if plural and (rest[-2].has_vowel or rest[-1].vowel == SUKUN):
            return rest
    if not pausal or not rest or last.dagger:
        return letters
    if last.vowel == FATHATAN and last.base != "ة":  # مَسَاءً
        return [*rest, last._replace(vowel=FATHA, dagger=True)]
    if skeleton(letters).lstrip("وف") in ("هو", "هي"):
        return letters
    return [*rest, last._replace(vowel="")]


def _add_alif(phones: list[str], letters: list[ArabicLetter], at: int, lam: int | None) -> None:
    if at == 0:
        phones += ["ʔ", "a" if lam == 1 or skeleton(letters) == "ال" else _opening_vowel(letters)]
    elif phones[-1:] in (["i"], ["u"]) or lam == at + 1 or _only_joins(letters, at):
        if phones and not is_vowel(phones[-1]):
            phones.append("i" if phones[-1] in ("b", "l") else "a")
    else:
        _lengthen_a(phones)


def _opening_vowel(letters: list[ArabicLetter]) -> str:
    """اِجْلِسْ begins with i, and اُكْتُبْ with u."""
    if letters[0].vowel in SHORT_VOWELS:
        return _VOWELS[letters[0].vowel]
    return "u" if len(letters) > 3 and letters[2].vowel == DAMMA else "i"


def _only_joins(letters: list[ArabicLetter], at: int) -> bool:
    """An alif between a particle and two consonants is silent: وَانْتَظَرَ, but not كَافَّة."""
    if at + 2 >= len(letters) or not _PARTICLES.fullmatch(skeleton(letters[:at])):
        return False
    following = letters[at + 1]
    return following.vowel == SUKUN or (following.doubled and following.base in "تطد")


def _lengthen_a(phones: list[str]) -> None:
    if phones and is_vowel(phones[-1]):
        phones.pop()
    phones.append("aː")


def _add_letter(phones: list[str], letters: list[ArabicLetter], at: int) -> None:
    letter = letters[at]
    last = phones[-1] if phones else ""
    if letter.base == "ى" and last and last != "i" and letter.vowel in ("", SUKUN):
        _lengthen_a(phones)
        return
    before_alif = skeleton(letters[at + 1 : at + 2]) in ("ا", "ى", "ة")
    if last and letter.base in _LENGTHENS and not (letter.has_vowel or before_alif):
        short = _LENGTHENS[letter.base]
        unmarked = not is_vowel(last) and letters[at - 1].vowel != SUKUN
        if not letter.doubled and (last == short or unmarked):
            phones[len(phones) - (last == short) :] = [short + "ː"]
            return
    phones += [CONSONANTS[letter.base]] * (2 if letter.doubled and phones else 1)
    if letter.base == "آ" or letter.dagger:
        phones.append("aː")
    else:
        phones += _VOWELS.get(letter.vowel, "i" if letter.base == "إ" else "")
