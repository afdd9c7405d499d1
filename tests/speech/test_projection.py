"""What clarity does to an enrolled voice."""

from dataclasses import replace

import numpy as np
import pytest

from intercom.speech.controls.instrument import instrument_for
from intercom.speech.synthesis import DEFAULT_CLARITY, scores
from intercom.speech.voice import Voice
from intercom.voice.profiles.profile import load_profile
from tests.rigs.acoustics import READER, say
from tests.rigs.readers import ENROLLED, ENROLLED_2

TEXT = "All morning we were learning a new melody in the library."
OLD, NEW = (load_profile(path).voice for path in (ENROLLED, ENROLLED_2))


def vowel_hz(word, voice, clarity):
    """F1 to F3 as the kernel is given them, in the middle of the word's vowel."""
    ((_, score),) = scores(READER.sentences(word), instrument_for(voice, clarity))
    (unit,) = (at for at, label in enumerate(score.labels) if label.endswith("1"))
    return np.exp(score.knots[unit, 2, :3])


def length(voice, clarity=DEFAULT_CLARITY):
    """Against the stock voice's."""
    return len(say(TEXT, voice, clarity)) / len(say(TEXT, Voice(voice.base), clarity))


@pytest.mark.parametrize("voice", [OLD, NEW])
def test_vowels_that_the_owner_merges_are_told_apart_in_a_room(voice):
    merged = dict.fromkeys(("IH", "EH", "AE"), (540, 1_700, 2_500))
    voice = replace(voice, vowels=tuple((dict(voice.vowels) | merged).items()))
    own, clear = (
        vowel_hz("Bad.", voice, clarity)[0] / vowel_hz("Bid.", voice, clarity)[0]
        for clarity in (0, DEFAULT_CLARITY)
    )
    assert own < 1.1
    assert clear > 1.2


@pytest.mark.parametrize("pace", [0.7, 1.5])
def test_a_fast_or_slow_reader_announces_at_the_stock_pace(pace):
    voice = replace(NEW, pace=pace, timbre=replace(NEW.timbre, own_pace=pace))
    assert length(voice, 0) == pytest.approx(1 / pace, rel=0.05)
    assert length(voice) == pytest.approx(1, rel=0.05)


def test_an_administrators_change_of_pace_is_heard_in_the_room():
    assert length(replace(NEW, pace=0.8 * NEW.pace)) == pytest.approx(length(NEW) / 0.8, rel=0.03)


def test_a_fast_voice_of_format_1_slows_down_and_can_still_be_slowed_further():
    assert length(replace(OLD, pace=1.4)) == pytest.approx(1, rel=0.05)
    assert length(replace(OLD, pace=0.7)) > 1.08


@pytest.mark.parametrize("voice", [OLD, NEW])
def test_a_small_change_of_clarity_is_a_small_change_of_voice(voice):
    vowels = np.array([vowel_hz("Head.", voice, clarity) for clarity in (0, 0.05)])
    assert vowels[1] == pytest.approx(vowels[0], rel=0.03)
