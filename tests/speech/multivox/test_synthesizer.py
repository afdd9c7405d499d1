import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from intercom.speech.klatt import parameters as p
from intercom.speech.multivox.frame import INCREMENTS_HZ, NOISE, Frame, unpack
from intercom.speech.multivox.pcf_file import Speech
from intercom.speech.multivox.synthesizer import controls, play
from tests.rigs.acoustics import pitches_hz

# 612, 1394, 2414, 3528 and 4600 Hz, for five standard frames.
VOWEL = Frame(0, 9, 3, 21, 20, 4, 4, 1, 2, 1, 0, 1, 2)
any_frames = st.lists(st.binary(min_size=5, max_size=5).map(unpack), min_size=1, max_size=12)


def sound(frames, pitch_hz=100, **settings):
    return np.concatenate(list(play(Speech(tuple(frames), pitch_hz, **settings))))


def rows(frames, **settings):
    return np.concatenate(list(controls(Speech(tuple(frames), 100, **settings))))


@pytest.mark.parametrize("standard_ms", [8.8, 10.4, 12.8, 17.6])
def test_frames_last_1_2_3_or_5_standard_frames(standard_ms):
    for code, length in enumerate((1, 2, 3, 5)):
        samples = sound([VOWEL._replace(duration=code)] * 25, standard_ms=standard_ms)
        assert len(samples) / 16 == pytest.approx(25 * length * standard_ms, abs=1)


def test_a_frame_glides_in_eight_equal_steps():
    f1 = rows([VOWEL, VOWEL._replace(f1=25)])[26:, p.F1]
    assert np.unique(f1) == pytest.approx(np.linspace(612, 846, 9)[1:])


def test_increments_add_up_to_the_pitch():
    rising = VOWEL._replace(pitch=INCREMENTS_HZ.index(2.0))
    samples = sound([VOWEL] * 8 + [rising] * 5 + [VOWEL] * 8)
    assert np.median(pitches_hz(samples[:6_000])) == pytest.approx(100, rel=0.02)
    assert np.median(pitches_hz(samples[-6_000:])) == pytest.approx(100 + 2 * 25, rel=0.02)


def test_pulses_repeat_and_noise_does_not():
    def likeness_a_period_later(frame):
        samples = sound([frame] * 20)[2_000:]
        return np.corrcoef(samples[160:], samples[:-160])[0, 1]

    assert likeness_a_period_later(VOWEL) > 0.95
    assert abs(likeness_a_period_later(VOWEL._replace(pitch=NOISE))) < 0.3


@pytest.mark.parametrize(("female", "scale"), [(False, 1), (True, 1.16)])
def test_the_sound_peaks_at_the_frames_formants(female, scale):
    samples = sound([VOWEL._replace(pitch=NOISE)] * 80, female=female)[:64_000]
    power = (abs(np.fft.rfft(samples.reshape(-1, 640) * np.hanning(640))) ** 2).mean(axis=0)
    hertz = np.fft.rfftfreq(640, 1 / 16_000)
    for formant in np.array([612, 1394, 2414]) * scale:
        near = abs(hertz - formant) < 300
        assert hertz[near][power[near].argmax()] == pytest.approx(formant, abs=30)


def test_only_a_man_has_a_fifth_formant():
    one, other = [VOWEL] * 3, [VOWEL._replace(f5=0, b5=0)] * 3
    assert not np.array_equal(sound(one), sound(other))
    assert np.array_equal(sound(one, female=True), sound(other, female=True))


def test_amplitude_0_is_silent():
    assert not sound([VOWEL._replace(amplitude=0)] * 3).any()


@given(any_frames, st.integers(0, 255), st.booleans())
def test_any_frames_play_within_full_scale_on_the_cascade_alone(frames, pitch_hz, female):
    assert np.abs(sound(frames, pitch_hz, female=female)).max() <= 1
    assert not rows(frames, female=female)[:, p.A2 : p.PITCH].any()
