import re
from pathlib import Path
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from intercom.language.profanity.filter import ProfanityFilter
from intercom.language.profanity.glance import Glance
from intercom.language.profanity.lists import shipped_lists
from intercom.language.profanity.sounds import Sounds
from intercom.language.reader import Reader
from intercom.language.utterance import Word


def sentences(name):
    return (Path(__file__).parent / name).read_text(encoding="utf-8").splitlines()


@pytest.fixture(scope="module")
def reader():
    return Reader()


@pytest.mark.parametrize("sentence", sentences("innocent.txt"))
def test_the_schools_own_language_is_left_alone(reader, sentence):
    assert reader.mask(sentence) == sentence
    if sentence.isascii():
        assert reader.read(sentence, "en").censored == []


@pytest.mark.parametrize("marked", sentences("offensive.txt"))
def test_only_the_bracketed_words_are_masked(reader, marked):
    expected = re.sub(r"\[(.*?)\]", lambda match: "*" * len(match[1]), marked)
    assert reader.mask(re.sub(r"[][]", "", marked)) == expected


def test_profanity_is_neither_heard_nor_shown(reader):
    (sentence,) = reader.read("Bring your sh1tty kit.").sentences
    assert [word.text.lower() for word in sentence.words if not word.censored] == [
        "bring",
        "your",
        "kit",
    ]
    assert sentence.shown == "Bring your ****** kit."


def test_invisible_characters_are_masked_with_their_word(reader):
    assert reader.mask("\u200boh fu\u200bc\u00adk\u0301 no") == "\u200boh ******* no"


TERMS = sorted(term for term in shipped_lists().blocked.terms if term.isascii())
FILLERS = ["a", "I", "5", "55", "the", "you", "is", "pen", "s", "hit", "(sh", "it!", "-", "$10"]


@given(
    st.lists(st.sampled_from(TERMS) | st.sampled_from(FILLERS), max_size=4),
    st.sampled_from([" ", ", ", "-", "s ", "! "]),
)
def test_the_quick_glance_never_changes_a_verdict(reader, words, gap):
    text = gap.join(words)
    quick = reader.mask(text)
    with patch.object(Glance, "clears", return_value=False):
        assert reader.mask(text) == quick


def test_a_rule_of_stars_or_a_long_row_of_letters_hides_nothing(reader):
    for row in ("* " * 400, "a " * 400):
        assert reader.mask(row + "x t w a t x").endswith("x ******* x")


@pytest.mark.parametrize("name", ["Phuc", "Bich", "Kunti", "Fokin"])
def test_a_name_that_looks_rude_is_spoken_and_does_not_sound_it(reader, name):
    (word,) = reader.read(name).words
    assert not word.censored
    assert not {"AH1", "AA1", "CH"} & set(word.phones)


PHONES = {
    "fuck": "F AH1 K",
    "fucking": "F AH1 K IH0 NG",
    "wanker": "W AE1 NG K ER0",
    "cock": "K AA1 K",
    "tosspot": "T AO1 S P AA2 T",
}


@pytest.fixture(scope="module")
def listener():
    return ProfanityFilter(None, None, lambda _: False, lambda w: tuple(PHONES.get(w, "").split()))


def word(text, phones="", known=True):
    return Word(text, "NN", tuple(phones.split()), known=known)


@pytest.mark.parametrize(
    ("text", "phones"),
    [("foughk", "F AH1 K"), ("whangkah", "W AE1 NG K AH0"), ("tawspott", "T AA1 S P AA1 T")],
)
def test_an_unknown_word_that_sounds_like_a_listed_one_is_caught(listener, text, phones):
    assert listener.spans(text) == []
    assert listener.heard([word("oh", "OW1"), word(text, phones, known=False)]) == {1}


def test_a_dictionary_word_is_not_judged_by_its_sound(listener):
    assert listener.heard([word("caulk", "K AA1 K")]) == set()


def test_a_sound_split_over_two_words_is_caught(listener):
    words = [word("so", "S OW1"), word("fuh", "F AH1", known=False), word("king", "K IH1 NG")]
    assert listener.heard(words) == {1, 2}


def test_what_normalisation_turns_into_profanity_is_caught(listener):
    assert listener.heard([word(text) for text in ["see", "two", "girls", "one", "cup"]]) == {
        *range(1, 5)
    }


def test_a_name_is_not_condemned_for_losing_its_capital_in_speech(listener):
    assert listener.heard([word("dick"), word("smith")]) == set()


@given(st.text() | st.text("fuckshit*#@$!1 .-'(_\n\u200b\u0301ﷺكسßİ🖕"))
def test_spans_of_any_text_are_ordered_and_inside_it(listener, text):
    edges = [edge for span in listener.spans(text) for edge in span]
    assert edges == sorted(edges)
    assert all(0 <= start < end <= len(text) for start, end in listener.spans(text))
    assert listener.heard([word(part, known=False) for part in text.split(" ")]) <= {
        *range(len(text) + 1)
    }


def test_a_listed_word_is_pronounced_only_if_its_letters_could_make_the_sound():
    asked = []
    phones = {"sitter": ("S", "IH1", "T", "ER0"), "kitter": ("K", "IH1", "T", "ER0")}

    def pronounce(word):
        asked.append(word)
        return phones[word]

    both = frozenset(phones)
    assert Sounds(both, both, both, pronounce).is_notorious(("K", "IH1", "T", "ER0"))
    assert asked == ["kitter"]
