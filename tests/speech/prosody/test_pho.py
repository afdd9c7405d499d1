import contextlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from intercom.errors import IntercomError
from intercom.speech.controls.articulation import score_of
from intercom.speech.controls.instrument import instrument_for
from intercom.speech.performer import Performer
from intercom.speech.prosody.pho import read_pho, write_pho
from intercom.speech.prosody.score import prosody_of
from intercom.speech.voice import Voice
from tests.rigs.acoustics import RATE, READER, pitches_hz

INSTRUMENT = instrument_for(Voice())


def read(text):
    return read_pho(text, "a.pho", INSTRUMENT)


def sound(text):
    performer = Performer(INSTRUMENT, 0)
    return np.concatenate([performer.play(score_of(part, INSTRUMENT)) for part in read(text)])


def test_it_is_spoken_with_the_durations_and_pitch_that_it_gives():
    samples = sound("_ 100\nAA1 500 0 120 100 120\nAA1 500 0 200 100 200\n_ 100")
    assert len(samples) / RATE == pytest.approx(1.2, abs=0.03)
    assert np.median(pitches_hz(samples[2_400:8_800])) == pytest.approx(120, rel=0.02)
    assert np.median(pitches_hz(samples[10_400:15_000])) == pytest.approx(200, rel=0.02)


def test_what_is_written_reads_back_the_same():
    (sentence,) = READER.read("Is the shit water cold, or is it hot?").sentences
    written = prosody_of(sentence, INSTRUMENT)
    (back,) = read("\n".join(write_pho(written, INSTRUMENT)))
    assert back.labels[:-1] == written.labels
    assert np.array_equal(back.contexts[:-1], written.contexts)
    assert back.durations_s[:-1] == pytest.approx(written.durations_s, abs=2e-4)
    vowels = np.nonzero([label[-1].isdigit() for label in written.labels])[0]
    assert back.semitones[vowels, 1:-1] == pytest.approx(written.semitones[vowels, 1:-1], abs=0.05)


@pytest.mark.parametrize(
    "text",
    [
        "sh 100\niy 200 50 150",
        "S 100\ni 200 50 150",
        "; a comment\n\nSH\t100\n#\n  IY1 200 (50,150) ; another",
        ";; T=2\n;; F = 1.5\nSH 50\nIY1 100 50 100",
    ],
)
def test_other_ways_of_writing_give_the_same_sound(text):
    assert np.array_equal(sound(text), sound("SH 100\nIY1 200 50 150"))


def test_a_long_file_comes_in_parts():
    parts = read("M 50\nAA1 100 50 150\n_ 50\n" * 300)
    assert len(parts) > 3
    assert sum(part.durations_s.sum() for part in parts) == pytest.approx(60, abs=0.1)


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("XX 100", "not a phone"),
        ("AA1", "a number is missing"),
        ("AA1 100 50", "a number is missing"),
        ("AA1 nan", "not a duration"),
        ("AA1 100,5", "comma"),
        ("AA1 100 150 120", "not a percentage"),
        ("AA1 100 50 0", "not a pitch"),
    ],
)
def test_a_fault_names_its_line(line, complaint):
    with pytest.raises(IntercomError, match=f"a.pho:2: .*{complaint}"):
        read(f"HH 50\n{line}")


FIELDS = st.sampled_from(["_", "AA1", "T", "p", "0", "50", "100", "-1", "1e9", ";", "; word", "("])
LINES = st.builds("{} {}".format, st.sampled_from(["_", "AA1", "T"]), st.sampled_from([0, 1, 80]))


@given(
    st.lists(LINES | st.lists(FIELDS, max_size=4).map(" ".join) | st.text(max_size=8), max_size=5)
)
def test_any_text_is_spoken_or_refused(lines):
    with contextlib.suppress(IntercomError):
        assert np.abs(sound("\n".join(lines))).max() <= 1
