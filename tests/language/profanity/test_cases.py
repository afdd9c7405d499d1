"""What teachers wrote, and names that only sound or look like profanity."""

from pathlib import Path

import pytest

from intercom.language.reader import Reader

LINES = (Path(__file__).parent / "cases.tsv").read_text(encoding="utf-8").splitlines()


@pytest.fixture(scope="module")
def reader():
    return Reader()


@pytest.mark.parametrize(("text", "word"), [line.split("\t") for line in LINES])
def test_only_the_named_word_is_silenced(reader, text, word):
    assert reader.read(text).censored == word.split()


@pytest.mark.parametrize("name", ["Pervez", "Minjie", "Pervin", "Buchra", "Godambe", "Assur"])
@pytest.mark.parametrize(
    "frame", ["{}, please come here.", "Well done to {}.", "It is {}'s turn.", "MR {} IS AWAY"]
)
def test_a_loose_match_does_not_silence_a_name(reader, frame, name):
    assert reader.read(frame.format(name.upper() if "MR" in frame else name)).censored == []


@pytest.mark.parametrize("text", ["Please send Fuhck to me.", "You Minjee!", "what a minjee"])
def test_a_capital_does_not_excuse_an_insult_or_the_worst_sounds(reader, text):
    assert len(reader.read(text).censored) == 1


@pytest.mark.parametrize("sounds", ["FUHK", "fuh-KING", "KOK", "DIK", "WANG-ker", "ree-TARD"])
def test_a_real_name_does_not_shield_its_obscene_respelling(reader, sounds):
    utterance = reader.read(f"Please send Pervez (pronounced {sounds}) to the office.")
    assert utterance.censored == ["pervez"]
