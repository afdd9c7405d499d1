import numpy as np
import pytest
from scipy import signal

from intercom.voice.enrolment.background import background_like
from tests.rigs.acoustics import band_db
from tests.rigs.readers import flite


def test_a_recordings_noise_is_made_again_in_colour_and_in_proportion():
    speech = np.pad(flite()[:64_000], 8_000)
    noise = signal.lfilter([0.002], [1, -0.9], np.random.default_rng(1).normal(size=len(speech)))
    made = background_like((speech + noise).astype(np.float32), speech / 2)
    for band in (200, 600), (1_000, 2_000), (4_000, 7_000):
        assert band_db(made, *band) == pytest.approx(band_db(noise / 2, *band), abs=2)


def test_a_recording_with_silent_pauses_has_no_noise():
    speech = np.pad(flite()[:64_000], 8_000)
    assert not background_like(speech, speech).any()
