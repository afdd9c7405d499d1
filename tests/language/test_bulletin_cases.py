"""Sentences of the kinds that schools' bulletins hold. Model-written and model-labelled."""

from pathlib import Path

import pytest

from intercom.language.reader import Reader
from intercom.language.settings import LanguageSettings

READER = Reader(LanguageSettings(locale="en_US"))


def rows(name):
    lines = (Path(__file__).with_name("cases") / name).read_text(encoding="utf-8").splitlines()
    return [line.split("\t")[1:] for line in lines]


@pytest.mark.parametrize(("text", "phrases"), rows("reading.tsv"))
def test_one_of_the_right_phrases_is_heard(text, phrases):
    spoken = f" {READER.read(text).spoken} ".replace("-", " ")
    assert any(f" {phrase} " in spoken for phrase in phrases.split(" | ")), spoken


@pytest.mark.parametrize(("text", "word", "phones"), rows("sounds.tsv"))
def test_a_word_has_the_sound_of_its_sense(text, word, phones):
    heard = [" ".join(each.phones) for each in READER.read(text).words if each.text == word]
    assert heard == [phones]
