"""A word's vowellings as a known stem between particles, endings and a pronoun."""

from collections.abc import Callable, Iterator
from itertools import product

from intercom.language.arabic.counts import key_of
from intercom.language.arabic.phonemes import SUN_LETTERS
from intercom.language.arabic.spelling import (
    DAMMA,
    FATHA,
    KASRA,
    SUKUN,
    ArabicLetter,
    letters_of,
    skeleton,
)

Form = list[ArabicLetter]
Affix = tuple[str, Form]
Lookup = Callable[[str], list[Form]]

CASE = "?"  # in place of a vowel that the sentence decides
_SHORTEST_STEM = 2
_CONJUNCTIONS = ("", "وَ", "فَ")
_ARTICLES = ("الْ", "بِالْ", "كَالْ", "لِلْ")
_ARTICLE_ENDS = ("ال", "لل")


def _affixes(written: str) -> list[Affix]:
    """Each with the vowel that it gives to the letter before it, which is written on a dash."""
    split = (letters_of(each) for each in written.split())
    return [("", []), *((dash.vowel or CASE, rest) for dash, *rest in split)]


_NOUN_ENDINGS = _affixes("-َة -َات -ُونَ -ِينَ -َانِ -َيْنِ -َتَانِ -َتَيْنِ -ِيّ -ِيَّة -ِيَّات -ِيِّينَ -ًا -ِيًّا")
_VERB_ENDINGS = _affixes("-ُوا -ُونَ -ُو -َانِ -ِينَ")
_PRONOUNS = _affixes("-هُ -هَا -هُمْ -هُمَا -هُنَّ -كَ -كُمْ -كُمَا -كُنَّ -نَا -ِي -نِي")


def noun_forms(word: str, lookup: Lookup) -> Iterator[Form]:
    """وَبِحَقَائِبِكُمْ from حَقَائِب, and لِلْمُعَلِّمَاتِ from مُعَلِّم."""
    for before, rest in _after(word, ("", *_ARTICLES, "بِ", "لِ")):
        definite = skeleton(before).endswith(_ARTICLE_ENDS)
        for stem, ending, pronoun in _before(
            rest, _NOUN_ENDINGS, _PRONOUNS[: 1 if definite else None]
        ):
            if pronoun[1] and skeleton(ending[1])[-1:] in ("ة", "ن", "ا"):
                continue
            for form in _noun_stems(stem, skeleton(ending[1] + pronoun[1]), lookup):
                yield _joined(before, form, ending, pronoun)


def verb_forms(word: str, lookup: Lookup) -> Iterator[Form]:
    """سَنُعْلِنُهَا and أَعْلِنُوا from يُعْلِن."""
    for before, rest in _after(word, ("", "سَ", "لِ", "لْ")):
        if before == letters_of("لْ"):  # only after a conjunction: فَلْيَذْهَبْ
            continue
        for stem, ending, pronoun in _before(rest, _VERB_ENDINGS, _PRONOUNS):
            after = skeleton(ending[1])
            if after == ("وا" if pronoun[1] else "و") or skeleton(pronoun[1]) == "ي":
                continue
            verbs = _without_weak_letter(lookup) if after.startswith("و") else lookup
            forms = list(_persons(stem, verbs, "يت" if after else "يتنأ"))
            commands = after in ("وا", "و") or (not after and stem.startswith("ا"))
            if commands and skeleton(before) in ("", "و", "ف"):
                forms += _imperatives(stem, verbs, joined=bool(before))
            for form in forms:
                future = skeleton(before).endswith("س") and not after
                yield _joined(before, _indicative(form) if future else form, ending, pronoun)


def in_harmony(before: ArabicLetter, pronoun: ArabicLetter) -> ArabicLetter:
    """كِتَابُهُ, but كِتَابِهِ and يُعْطِيهِ."""
    fronted = before.vowel == KASRA or before == ArabicLetter("ي")
    return (
        pronoun._replace(vowel=KASRA)
        if fronted and pronoun == ArabicLetter("ه", DAMMA)
        else pronoun
    )


def _after(word: str, particles: tuple[str, ...]) -> Iterator[tuple[Form, str]]:
    for parts in product(_CONJUNCTIONS, particles):
        before = letters_of("".join(parts))
        if word.startswith(skeleton(before)):
            yield before, word[len(before) :]


def _before(
    word: str, endings: list[Affix], pronouns: list[Affix]
) -> Iterator[tuple[str, Affix, Affix]]:
    for pronoun in pronouns:
        if word.endswith(skeleton(pronoun[1])):
            for ending in endings:
                after = skeleton(ending[1] + pronoun[1])
                if word.endswith(after) and len(word) - len(after) >= _SHORTEST_STEM:
                    yield word.removesuffix(after), ending, pronoun


def _noun_stems(stem: str, after: str, lookup: Lookup) -> Iterator[Form]:
    """A ta marbuta opens before a pronoun, and gives way to a plural or an adjective's ending."""
    yield from (form for form in lookup(stem) if not after or form[-1].base not in "ةى")
    if after and stem.endswith("ت"):
        for *rest, last in lookup(stem[:-1] + "ة"):
            yield [*rest, last._replace(base="ت")]
    if after.startswith(("ات", "تان", "تين", "ية")):
        yield from (form[:-1] for form in lookup(stem + "ة"))


def _persons(stem: str, lookup: Lookup, allowed: str) -> Iterator[Form]:
    """The letter of the person changes, and nothing else."""
    person = key_of(stem[0]).replace("ا", "أ")
    if person in allowed:
        for first, *rest in lookup("ي" + stem[1:]):
            if first.vowel in (FATHA, DAMMA):
                yield [first._replace(base=person), *rest]


def _without_weak_letter(lookup: Lookup) -> Lookup:
    """Before a plural ending, يَمْشِي is يَمْشُوا and يَبْقَى is يَبْقَوْا."""

    def find(stem: str) -> list[Form]:
        weak = (form for letter in "يوى" for form in lookup(stem + letter))
        return lookup(stem) + [form[:-1] for form in weak if not form[-1].doubled]

    return find


def _indicative(verb: Form) -> Form:
    return verb if verb[-1].base in "اويى" else [*verb[:-1], verb[-1]._replace(vowel=DAMMA)]


def _imperatives(stem: str, lookup: Lookup, joined: bool) -> Iterator[Form]:
    """The person's letter goes. Two consonants then need a vowel before them."""
    yield from (
        rest for _, *rest in lookup("ي" + stem) if rest[0].has_vowel and not rest[0].doubled
    )
    if key_of(stem[0]) == "ا":
        for first, *rest in lookup("ي" + stem[1:]):
            if first.vowel == DAMMA:
                yield [ArabicLetter("أ", FATHA), *rest]
            elif rest[1:] and (rest[0].vowel == SUKUN or rest[0].doubled):
                opening = DAMMA if rest[0].vowel == SUKUN and rest[1].vowel == DAMMA else KASRA
                yield [ArabicLetter("ا", "" if joined else opening), *rest]


def _joined(before: Form, stem: Form, *affixes: Affix) -> Form:
    form = [*before, *stem]
    if skeleton(before).endswith(_ARTICLE_ENDS) and stem[0].base in SUN_LETTERS:
        form[len(before)] = stem[0]._replace(doubled=True)
    for vowel, letters in affixes:
        if letters:
            diphthong = form[-1].vowel == FATHA and letters[0].base == "و"
            if not (_ends_long(form) or diphthong or (vowel == CASE and form[-1].vowel)):
                form[-1] = form[-1]._replace(vowel=vowel)
            form += [in_harmony(form[-1], letters[0]), *letters[1:]]
    return form


def _ends_long(form: Form) -> bool:
    *_, before, last = form
    lengthens = (last.base, before.vowel) in (("و", DAMMA), ("ي", KASRA)) and not last.doubled
    return lengthens or last.base == "ا"
