from datetime import date
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner
from PIL import Image
from scipy import signal

from intercom.cli.main import main
from intercom.speech.voice import Voice
from intercom.voice.enrolment.passage import PASSAGE
from intercom.voice.profiles.profile import load_profile
from tests.rigs.acoustics import band_db, say
from tests.rigs.readers import OPENING, convert

LEE = Path("voices/ms-lee.yaml")


@pytest.fixture(autouse=True)
def school(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("intercom.yaml").write_text("voices_dir: voices\n")
    monkeypatch.setenv("INTERCOM_CONFIG", "intercom.yaml")


def voice(*arguments, status=0):
    result = CliRunner().invoke(main, ["voice", *map(str, arguments)], catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result.stderr if status else result.stdout


def test_a_known_voice_is_recovered_from_20_s_through_a_muffled_noisy_phone():
    vowels = {"IY": (300, 2_450, 3_100), "AE": (820, 1_500, 2_500), "AA": (620, 1_000, 2_600)}
    teacher = Voice("male", 135, pace=1.15, vowels=tuple(vowels.items()))
    clean = say(OPENING.replace("huge", "huge huge").replace("early ", ""), teacher)
    sound = signal.sosfilt(signal.butter(2, 3_000, fs=16_000, output="sos"), clean)
    sound += np.random.default_rng(0).normal(0, clean.std() / 100, len(sound))
    convert(sound, "memo.m4a", "-ar", "44100", "-ac", "2")
    voice("enrol", "Ms Lee", "memo.m4a", "--email", "Lee@school.example", "--consent")
    profile = load_profile(LEE)
    assert (profile.name, profile.emails) == ("Ms Lee", ("lee@school.example",))
    assert abs(profile.consent_date - date.today()).days <= 1
    assert list(Path("voices").iterdir()) == [LEE]
    assert (profile.voice.pitch_hz, profile.voice.pace) == pytest.approx((135, 1.15), rel=0.05)
    fitted = np.array([dict(profile.voice.vowels)[vowel] for vowel in vowels])
    assert abs(fitted / list(vowels.values()) - 1).mean() < 0.08
    copy = say(OPENING, profile.voice)
    brightness = [band_db(each, 6_000, 7_500) - band_db(each, 200, 800) for each in (copy, sound)]
    assert brightness[0] > brightness[1] + 3

    convert(clean[:160_000], "start.wav")
    assert voice("compare", "Ms Lee", "start.wav").count("within 10 %") >= 5
    assert Image.open("voice-compare.png").width > 500
    assert "Pitch" in next(
        line
        for line in voice("compare", "female", "start.wav").splitlines()
        if "OVER" in line and "Hz" in line
    )


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ([], "add --consent"),
        (["--consent", "--email", "lee"], "address"),
        (["--consent"], "silent"),
    ],
)
def test_a_refused_enrolment_changes_nothing(options, cause):
    voice("new", "Ms Lee")
    before = LEE.read_bytes()
    assert cause in voice("enrol", "Ms Lee", convert(np.zeros(16_000), "a.wav"), *options, status=2)
    assert (LEE.read_bytes(), list(LEE.parent.iterdir())) == (before, [LEE])


def test_a_stock_voice_is_made_listed_checked_and_erased():
    voice("new", "Ms Lee", "--email", "lee@school.example", "--base", "male")
    assert voice("list").splitlines()[1].split() == [
        "ms-lee",
        "Ms",
        "Lee",
        "stock",
        "male",
        "lee@school.example",
    ]
    assert "No mistakes in 1 profile." in voice("check")
    assert "exists already" in voice("new", "ms lee", status=2)
    assert "already in" in voice("new", "Sam", "--email", "lee@school.example", status=2)
    assert "no earlier voice" in voice("restore", "Ms Lee", status=2)
    LEE.write_text("pich_hz: 200")
    assert "did you mean 'pitch_hz'" in voice("check", status=2)
    voice("remove", "ms-lee")
    assert not LEE.exists()
    assert "no profile" in voice("remove", "ms-lee", status=2)


def test_a_name_cannot_lead_out_of_the_folder_and_only_profiles_are_erased():
    voice("new", "../../x")
    assert Path("voices/x.yaml").exists()
    voice("remove", "intercom.yaml", status=2)
    assert Path("intercom.yaml").exists()


def test_the_passage_is_printed():
    assert voice("passage") == PASSAGE
