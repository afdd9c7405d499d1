"""Words that are not said as they are spelt (Sabah et al. 1992, rule set iv)."""

import re

from intercom.language.arabic.spelling import KASRA, ArabicLetter, letters_of, skeleton

_PARTICLES = "[وف]?[بكل]?"
# What comes before a long a that is not written, and what follows it.
_HIDDEN_ALIF = tuple(
    re.compile(pattern)
    for pattern in (
        f"(أ?{_PARTICLES}ه)(?:ذا|ذه|ذان|ذين|ذي|ؤلاء|كذا)",
        f"({_PARTICLES}ذ)لك(?:م|ما|ن)?",
        "(و?ل)كن(?:ه|ها|هم|هما|هن|ك|كم|نا|ني|ي|ما)?",
        f"({_PARTICLES}[أا]ول)ئك",
        f"((?:عبد)?{_PARTICLES}(?:ال|ل)?رحم)ن",
        f"({_PARTICLES}(?:ال|ل)?إل)ه(?:ا|ي|ية|نا|ك|كم)?",
        f"({_PARTICLES}(?:ال|ل)سم)وات",
    )
)
_SILENT_LETTER = tuple(
    re.compile(pattern)
    for pattern in (
        f"{_PARTICLES}[أا](و)ل(?:ئك|و|ات)",
        ".*م(ا)ئ(?:ة|ت.*)",
        "[وبل]?عمر(و)",
    )
)
_GOD = re.compile("(?:(?:[وبل]?عبد|[وف]?[بت]?)ال|[وف]?ل)(ل)هم?")
# Loans whose long vowels are e and o.
_MID_VOWELS = re.compile(
    "فيديو|راديو|ستوديو|كيلو|يورو|دولار|دكتور|تلي?فون|مي?كروفون|[إا]يميل|بيانو|موبايل|أوكي"
)


def respelt(letters: list[ArabicLetter]) -> list[ArabicLetter]:
    """هَذَا is said as هَاذَا, and مِائَة as مِئَة."""
    plain = skeleton(letters)
    if plain == "طه":
        return letters_of("طَاهَا")
    letters = list(letters)
    if plain.startswith("أل") and letters[2:] and letters[2].doubled and not letters[1].has_vowel:
        letters[0] = ArabicLetter("ا")  # the article, typed with a hamza
    if found := next(filter(None, (each.fullmatch(plain) for each in _HIDDEN_ALIF)), None):
        at = found.end(1) - 1
        letters[at] = letters[at]._replace(dagger=True)
    if (lam := lam_of_god(letters)) is not None:
        letters[lam] = letters[lam]._replace(dagger=True, doubled=True)
    if found := next(filter(None, (each.fullmatch(plain) for each in _SILENT_LETTER)), None):
        at = found.start(1)
        if found[1] == "ا":
            letters[at - 1] = letters[at - 1]._replace(vowel=KASRA)
        del letters[at]
    return letters


def lam_of_god(letters: list[ArabicLetter]) -> int | None:
    """Where the doubled l is, if this is the name of God."""
    found = _GOD.fullmatch(skeleton(letters))
    return found.start(1) if found else None


def has_mid_vowels(letters: list[ArabicLetter]) -> bool:
    return _MID_VOWELS.search(skeleton(letters)) is not None
