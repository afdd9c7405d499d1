from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from scipy import signal

from intercom.errors import IntercomError
from intercom.speech.units import VOWELS
from intercom.voice.enrolment.enrol import LEAST_S
from intercom.voice.enrolment.formants import formants_at
from intercom.voice.enrolment.passage import PASSAGE
from intercom.voice.enrolment.pitch import track_pitch
from intercom.voice.enrolment.reading import Listener
from intercom.voice.enrolment.recording import Recording, load_recording
from intercom.voice.enrolment.screening import screen
from tests.rigs.acoustics import READER
from tests.rigs.readers import convert, flite

OTHER = (
    "Parents may collect reports from the main office between three and five. Football practice "
    "is cancelled because the field is flooded. Remember that the library closes on Friday."
)


@pytest.fixture(scope="module")
def listener():
    return Listener()


def noise(samples, decibels):
    hiss = np.random.default_rng(0).normal(0, samples.std() * 10 ** (decibels / 20), len(samples))
    return samples + hiss.astype(np.float32)


def found(listener, spoken, text=PASSAGE):
    takes = screen([Recording("a", flite(spoken), text)], listener, 1).takes
    return " ".join(word.text for take in takes for word in take.words)


@pytest.mark.parametrize(
    ("cause", "sound"),
    [
        ("too short", lambda: flite()[:80_000]),
        ("too short", lambda: flite()[:100]),
        ("silent", lambda: 0 * flite()),
        ("silent", lambda: noise(flite(), 20) * 1e-5),
        ("clipped", lambda: (8 * flite()).clip(-1, 1)),
        ("too noisy", lambda: noise(flite(), 6)),
        ("does not match the standard passage", lambda: flite(OTHER)),
    ],
)
def test_a_bad_recording_is_refused_for_the_right_reason(listener, tmp_path, cause, sound):
    recording = load_recording(convert(sound(), tmp_path / "a.wav", "-ar", "44100"))
    with pytest.raises(IntercomError, match=cause):
        screen([recording], listener, LEAST_S)


def test_one_bad_recording_among_good_ones_is_only_left_out(listener):
    recordings = [
        Recording("bad", 0 * flite(), PASSAGE),
        Recording("b", noise(flite(OTHER), -15), OTHER),
    ]
    speech = screen(recordings, listener, 5)
    assert sum(len(take.words) for take in speech.takes) == len(OTHER.split())
    assert [warning.split(".")[0] for warning in speech.warnings] == ["bad is silent"]


def test_a_reader_may_start_late_skip_and_repeat(listener):
    spoken = (
        "We saw a red fox, a family of frogs, a family of frogs, and an old bridge. "
        "Paul put his foot in the pool"
    )
    assert found(listener, spoken) == " ".join(
        spoken.lower().replace(",", " ").replace(".", " ").split()
    )


@pytest.mark.parametrize("samples", range(150_000, 170_000, 4_000))
def test_a_recording_may_stop_within_a_word(listener, samples):
    reading = listener.read(Recording("a", flite()[:samples], PASSAGE))
    assert sum(len(take.words) for take in reading.takes) >= 20


def test_numbers_and_unknown_words_are_followed(listener):
    text = "Mr Zorblatt will meet 25 pupils in Quenderby."
    assert (
        found(listener, text, text) == "mister zorblatt will meet twenty five pupils in quenderby"
    )


def test_a_transcript_must_be_english(listener):
    with pytest.raises(IntercomError, match="Enrol in English"):
        found(listener, "Hello there, all of you.", "صباح الخير")


def test_the_passage_has_every_sound_and_is_in_the_manual():
    counts = Counter(phone for word in READER.read(PASSAGE).words for phone in word.phones)
    assert min(counts[f"{vowel}1"] for vowel in VOWELS) >= 3
    assert len({phone for phone in counts if phone.isalpha()}) == 24
    manual = (Path(__file__).parents[3] / "docs/teacher/passage.md").read_text()
    assert " ".join(PASSAGE.split()) in " ".join(manual.replace(">", " ").split())


@pytest.mark.parametrize("period", [200, 128, 80])
def test_pitch_and_formants_are_recovered_from_a_known_vowel(period):
    sound = signal.lfilter([1], [1, -0.97], np.arange(8_000) % period == 0)
    for hertz in (600, 1_400, 2_500, 3_500, 4_500):
        pole = np.exp((-np.pi * 90 + 2j * np.pi * hertz) / 16_000)
        sound = signal.lfilter([1], np.poly([pole, pole.conjugate()]).real, sound)
    sound = (sound - sound.mean()).astype(np.float32)
    assert np.median(track_pitch(sound)) == pytest.approx(16_000 / period, rel=0.01)
    assert formants_at(sound, np.array([0.25]), 5_000)[0] == pytest.approx(
        [600, 1_400, 2_500], rel=0.04
    )
