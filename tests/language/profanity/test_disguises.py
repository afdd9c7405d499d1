"""Every listed term, in every disguise."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from intercom.language.profanity.lists import shipped_lists
from intercom.language.reader import Reader

LISTS = shipped_lists()
TERMS = sorted(
    term
    for term in LISTS.blocked.terms
    if term not in LISTS.rules or not LISTS.rules[term].needs_cue
)
LATIN = [term for term in TERMS if term.isascii()]
ARABIC = [term for term in TERMS if not term.isascii()]
SYMBOLS = {"a": "4@", "e": "3€", "i": "1!", "o": "0", "s": "5$", "t": "7+", "g": "9", "b": "8"}
LOOK_ALIKES = {"a": "аαá", "c": "сç", "e": "еé", "i": "іï", "o": "оοö", "p": "р", "s": "ѕ"}
VARIANTS = {"ا": "أإآ", "ي": "یى", "ك": "ک", "ه": "ةہ"}


def swap_one(term, chance, choices, inner=False):
    """Replaces one letter, where `choices` offers anything for it."""
    places = [
        place
        for place, letter in enumerate(term)
        if letter.isalpha()
        and choices(letter)
        and (
            not inner or (place and term[place - 1 : place + 2 : 2].isalpha() and term[place + 1 :])
        )
    ]
    if not places:
        return term
    place = chance.choice(places)
    return term[:place] + chance.choice(choices(term[place])) + term[place + 1 :]


def plural(term, _):
    form = term + ("es" if term.endswith(("s", "x", "z", "ch", "sh")) else "s")
    # "Craps" is a game, "Cummings" a name, and "us" no plural of "u".
    return term if form in LISTS.allowed or term[-2] == " " else form


def capitals(term, _):
    # "CNT" is a union's initials.
    rule = LISTS.rules.get(term)
    return term if rule and "INITIALS" in rule.cues else term.upper()


def spaced(term, chance):
    if len(term) == 2 or term == "a2m":  # apart, these are initials and "a 2 m rope"
        return term
    return chance.choice([" ", ".", "-", "_", " . "]).join(term.replace(" ", ""))


def invisible(term, chance):
    return swap_one(term, chance, lambda c: [c + mark for mark in "\u200b\u200d\u00ad\u2060\ufeff"])


def stretched(term, chance):
    return swap_one(term, chance, lambda letter: [letter * 3, letter * 7])


LATIN_DISGUISES = {
    "plain": lambda term, _: term,
    "capitals": capitals,
    "plural": plural,
    "symbols": lambda term, chance: swap_one(term, chance, SYMBOLS.get, inner=True),
    "all digits": lambda term, _: term[0] + term[1:].translate(str.maketrans("eo", "30")),
    "masked": lambda term, chance: swap_one(term, chance, lambda _: "*#", inner=True),
    "stretched": stretched,
    "spaced": spaced,
    "look-alike": lambda term, chance: swap_one(term, chance, LOOK_ALIKES.get),
    "full width": lambda term, _: "".join(
        chr(ord(c) + 0xFEE0) if " " < c <= "~" else c for c in term
    ),
    "invisible": invisible,
}
ARABIC_DISGUISES = {
    "plain": lambda term, _: term,
    "vowel marks": lambda term, chance: swap_one(term, chance, lambda c: [c + m for m in "َُِّْ"]),
    "tatweel": lambda term, chance: swap_one(term, chance, lambda letter: [letter + "ـــ"]),
    "stretched": stretched,
    "spaced": spaced,
    "invisible": invisible,
}


@pytest.fixture(scope="module")
def reader():
    return Reader()


def missed(reader, terms, disguise, chance):
    texts = (f"Somebody said {disguise(term, chance)} yesterday." for term in terms)
    return [text for text in texts if reader.mask(text) == text]


def unambiguous(terms):
    return [term for term in terms if term not in LISTS.rules]


@pytest.mark.parametrize("name", LATIN_DISGUISES)
def test_every_latin_term_is_caught_in_each_disguise(reader, name):
    assert missed(reader, LATIN, LATIN_DISGUISES[name], random.Random(1)) == []


@pytest.mark.parametrize("name", ARABIC_DISGUISES)
def test_every_arabic_and_urdu_term_is_caught_in_each_disguise(reader, name):
    assert missed(reader, ARABIC, ARABIC_DISGUISES[name], random.Random(1)) == []


def test_letter_variants_do_not_hide_a_term(reader):
    def varied(term, chance):
        return swap_one(term, chance, VARIANTS.get)

    assert missed(reader, unambiguous(ARABIC), varied, random.Random(1)) == []


@settings(max_examples=600)
@given(
    st.sampled_from(LATIN),
    st.sampled_from(["plain", "plural", "symbols", "masked", "stretched", "spaced"]),
    st.sampled_from(["capitals", "look-alike", "full width", "invisible"]),
    st.randoms(use_true_random=False),
)
def test_one_disguise_on_top_of_another_is_caught(reader, term, first, second, chance):
    once = LATIN_DISGUISES[first](term, chance)
    assert missed(reader, [once], LATIN_DISGUISES[second], chance) == []


@given(
    st.sampled_from(sorted(LISTS.blocked.roots)),
    st.text("abcdefghijklmnopqrstuvwxyz", min_size=3, max_size=8),
    st.text("abcdefghijklmnopqrstuvwxyz", min_size=3, max_size=8),
)
def test_a_root_is_caught_inside_any_invented_word(reader, root, before, after):
    assert set(reader.mask(before + root + after)) == {"*"}
