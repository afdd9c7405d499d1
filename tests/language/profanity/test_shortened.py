"""Oaths with letters left out, and innocent words that look like them. Model-labelled."""

import pytest

from intercom.language.reader import Reader

READER = Reader()
SHORTENED = """
jckass dmbass blwjob rghead retrded twtface asslckr cmguzzler buttfk mthafcka f'ed f'd eff'd
motherf'er shit'n f-ed d-bag s.o.b. btfo ctfu stfuu wankd k0ck cvntface jacka**
"""


@pytest.mark.parametrize(
    "term",
    SHORTENED.split(),
)
def test_a_shortened_oath_is_censored(term):
    assert READER.read(f"Somebody said {term} yesterday.").censored


@pytest.mark.parametrize(
    "text", ["This class is boring af.", "Who tf took it?", "F this.", "Bitches love puppies."]
)
def test_chat_is_censored(text):
    assert READER.read(text).censored


@pytest.mark.parametrize(
    "text",
    [
        "She got an F in maths, and two F's before.",
        "The cat was fed.",
        "Hold the fn key to draw a finned fish.",
        "The AF Academy visits today.",
        "He hopes to join the AF.",
        "We study Hilma af Klint.",
        "Put it in a bag, or in a hat.",
        "The assmt and the assgn are due.",
        "Bitches can have ten puppies.",
        "We are goin' and sing'n.",
    ],
)
def test_a_look_alike_is_spoken(text):
    assert not READER.read(text).censored
