import numpy as np
import pytest
import soundfile

from intercom.errors import IntercomError
from intercom.voice.enrolment.passage import PASSAGE
from intercom.voice.enrolment.recording import LONGEST_S, load_recording
from tests.rigs.readers import convert

TONE = 0.3 * np.sin(2 * np.pi * 440 * np.arange(16_000) / 16_000)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("a.wav", "-ar 8000"),
        ("a.wav", "-ar 96000 -c:a pcm_s24le -af pan=stereo|c0=c0|c1=c0"),
        ("a.wav", "-ar 44100 -af pan=stereo|c0=c0|c1=-1*c0"),
        ("a.flac", "-ar 48000 -af pan=stereo|c1=c0"),
        ("a.mp3", "-ar 44100"),
        ("a.m4a", "-ar 44100 -ac 2"),
        ("a.ogg", "-ar 22050"),
        ("a.opus", ""),
        ("misnamed.wav", "-f mp3"),
    ],
)
def test_any_form_gives_the_same_sound(tmp_path, name, options):
    samples = load_recording(convert(TONE, tmp_path / name, *options.split())).samples
    assert len(samples) == pytest.approx(16_000, rel=0.1)
    assert np.abs(np.fft.rfft(samples, 16_000)).argmax() == 440
    assert 20 * np.log10(samples.std() / TONE.std()) == pytest.approx(0, abs=3.5)


def test_the_transcript_is_the_text_beside_it_or_else_the_passage(tmp_path):
    path = convert(TONE, tmp_path / "a.wav")
    assert load_recording(path).text == PASSAGE
    (tmp_path / "a.txt").write_text("Hello.\r\n", encoding="utf-16")
    assert load_recording(path).text == "Hello.\n"


def test_a_playlist_cannot_make_it_read_another_file(tmp_path):
    convert(TONE, tmp_path / "other.wav")
    (tmp_path / "a.wav").write_text(f"ffconcat version 1.0\nfile {tmp_path}/other.wav\n")
    with pytest.raises(IntercomError, match="no sound"):
        load_recording(tmp_path / "a.wav")


@pytest.mark.parametrize("data", [b"", b"Dear intercom", b"RIFF\0\0\0\0WAVEfmt "])
def test_a_file_without_sound_is_named(tmp_path, data):
    (tmp_path / "a.wav").write_bytes(data)
    with pytest.raises(IntercomError, match=r"a\.wav holds no sound"):
        load_recording(tmp_path / "a.wav")


def test_a_small_file_cannot_fill_the_memory(tmp_path):
    soundfile.write(tmp_path / "a.flac", np.zeros(8_000 * 600, np.int16), 8_000)
    assert len(load_recording(tmp_path / "a.flac").samples) < (LONGEST_S + 2) * 16_000


def test_a_title_that_is_not_utf8_does_no_harm(tmp_path):
    path = convert(TONE, tmp_path / "a.wav", "-metadata", "title=caf?")
    path.write_bytes(path.read_bytes().replace(b"caf?", b"caf\xe9", 1))
    assert len(load_recording(path).samples) == 16_000
