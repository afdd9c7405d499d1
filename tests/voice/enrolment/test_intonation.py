from dataclasses import astuple
from functools import cache

import numpy as np
import pytest

from intercom.speech.synthesis import speak
from intercom.speech.voice import Intonation, Voice
from intercom.voice.enrolment.intonation import intonation_of
from intercom.voice.enrolment.passage import PASSAGE
from intercom.voice.enrolment.reading import Listener
from tests.rigs.acoustics import READER

LISTENER = Listener()
TEXT = " ".join(PASSAGE.split())


def takes(voice, text):
    return [
        LISTENER.take(each, np.concatenate([chunk.samples for chunk in speak([each], voice, 0)]))
        for each in READER.sentences(text)
    ]


@cache
def recovered(tune):
    return intonation_of(takes(Voice("male", 130, intonation=tune), TEXT), "male")


STEEP, GENTLE = Intonation(6, 1, 5.5), Intonation(2, 5, 2)
TOO_SHALLOW = pytest.mark.xfail(strict=True, reason="a fall of 5.5 semitones is fitted as 4.0")


@pytest.mark.parametrize("tune", [STEEP, GENTLE])
def test_known_accents_and_declination_are_recovered(tune):
    assert astuple(recovered(tune))[:2] == pytest.approx(astuple(tune)[:2], abs=1.5)


@pytest.mark.parametrize("tune", [pytest.param(STEEP, marks=TOO_SHALLOW), GENTLE])
def test_a_known_final_fall_is_recovered(tune):
    assert recovered(tune).final_fall_st == pytest.approx(tune.final_fall_st, abs=1.5)


def test_a_few_words_leave_the_stock_tune():
    lively = Voice("male", intonation=Intonation(8, 6, 6))
    assert intonation_of(takes(lively, "Good morning, everyone."), "male") == Intonation()
