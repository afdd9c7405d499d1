from types import SimpleNamespace

import numpy as np
import pytest

from intercom.voice.enrolment.tuning import closer_vowels

VOWELS = (("AA", (750.0, 1_300.0, 2_900.0)),)


def tuned(said, copied):
    real, made = (
        SimpleNamespace(vowels_hz={"AA": np.tile(each, (20, 1))}) for each in (said, copied)
    )
    return closer_vowels(VOWELS, VOWELS, real, made)[0][1]


def test_a_formant_moves_towards_its_owners():
    assert 3_000 < tuned([750, 1_300, 3_100], [750, 1_300, 2_900])[2] < 3_100


def test_a_peak_that_the_tracker_made_up_in_the_copy_is_not_chased():
    _, second, third = tuned([750, 1_400, 2_900], [750, 1_300, 2_100])
    assert third == pytest.approx(2_900)
    assert second > 1_350
