import numpy as np
import pytest
import soundfile

from intercom.audio.own_tones import own_bell, own_chime
from intercom.audio.speaker import RATE
from intercom.audio.tones import bell_tone, chime


def note(rate, seconds=1.0):
    return np.sin(2 * np.pi * 1000 * np.arange(round(rate * seconds)) / rate)


def loudest_db(sound):
    moments = np.lib.stride_tricks.sliding_window_view(sound**2, round(0.4 * RATE))[::80]
    return 10 * np.log10(moments.mean(axis=1).max())


@pytest.mark.parametrize(
    ("name", "rate", "gains"),
    [
        ("loud.wav", 44_100, [1, 1]),
        ("faint.flac", 96_000, [0.005]),
        ("phone.mp3", 48_000, [0.5, 0]),
        ("opposed.ogg", 8_000, [0.5, -0.5]),
    ],
)
def test_any_file_keeps_its_pitch_and_is_as_loud_as_the_built_in_bell(tmp_path, name, rate, gains):
    soundfile.write(tmp_path / name, np.outer(np.pad(note(rate), rate), gains), rate)
    tone = own_bell(tmp_path / name)
    sound = tone.samples
    assert not tone.fault and 1.1 < len(sound) / RATE < 1.35
    assert np.abs(np.fft.rfft(sound)).argmax() * RATE / len(sound) == pytest.approx(1000, abs=2)
    assert loudest_db(sound) == pytest.approx(loudest_db(bell_tone()), abs=0.5)
    assert sound[0] == sound[-1] == 0


def test_a_sharp_crack_is_held_to_the_built_in_peak(tmp_path):
    crack = 50 * note(RATE) * np.exp(-np.arange(RATE) / 200)
    soundfile.write(tmp_path / "crack.wav", crack, RATE, "FLOAT")
    peak = np.abs(own_chime(tmp_path / "crack.wav").samples).max()
    assert peak == pytest.approx(np.abs(chime()).max())


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "cannot be read"),
        (b"", "Save it as WAV"),
        (b"RIFF not a sound", "Save it as WAV"),
        (np.zeros(0), "silent"),
        (np.full(RATE, 0.5), "silent"),
        (note(RATE, 0.001), "too short"),
        (note(RATE, 7), "more than 6 seconds"),
        (note(RATE, 60), "more than 6 seconds"),
    ],
    ids=["missing", "empty", "other", "no samples", "flat", "click", "long", "a song"],
)
def test_the_built_in_tone_stands_in_until_a_bad_file_is_replaced(tmp_path, content, cause):
    path = tmp_path / "chime.wav"
    if isinstance(content, bytes):
        path.write_bytes(content)
    elif content is not None:
        soundfile.write(path, content, RATE)
    tone = own_chime(path)
    assert cause in tone.fault and np.array_equal(tone.samples, chime())
    soundfile.write(path, note(RATE, 2), RATE)
    assert not tone.fault and len(tone.samples) > 2 * RATE
