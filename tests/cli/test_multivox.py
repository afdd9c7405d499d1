import json
from pathlib import Path

import numpy as np
import pytest
import soundfile
from click.testing import CliRunner

from intercom.cli.main import main
from intercom.speech.multivox.inventory import SHIPPED
from tests.rigs.acoustics import pitches_hz

GREETING = "صَبَاحُ الْخَيْرِ يَا أَوْلَادُ"


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*arguments, status=0, **options):
    result = CliRunner().invoke(main, ["multivox", *arguments], **options)
    assert result.exit_code == status, result.output
    return result


def explain(*arguments):
    return json.loads(run("explain", "--json", *arguments).stdout)


def spoken(*arguments):
    run("encode", *arguments, "--output", "a.pcf")
    run("play", "a.pcf", "--output", "a.wav")
    return soundfile.read("a.wav")[0]


def test_explain_describes_the_file_that_is_played():
    samples, report = spoken(GREETING), explain(GREETING)
    assert Path("a.pcf").read_bytes()[11:-4].hex() == "".join(report["frames"])
    assert len(report["units"]) == len(report["frames"])
    assert set(report["units"]) <= set(range(1, 256))
    assert len(samples) / 16_000 == pytest.approx(report["duration_s"], abs=0.002)
    assert "pair sˤ aˤ" in run("explain", GREETING).stdout


def test_the_file_carries_the_voice_and_the_speed():
    man, woman = spoken(GREETING), spoken(GREETING, "--voice", "female")
    assert np.median(pitches_hz(man)) < 140 < np.median(pitches_hz(woman))
    slow = spoken(GREETING, "--frame-ms", "17.6")
    assert len(slow) / len(man) == pytest.approx(17.6 / 10.4, rel=0.01)


def test_frames_pass_through_a_pipe():
    run(
        "play",
        "-",
        "--output",
        "b.wav",
        input=run("encode", GREETING, "--output", "-").stdout_bytes,
    )
    assert np.array_equal(soundfile.read("b.wav")[0], spoken(GREETING))


@pytest.mark.parametrize("swearing", ["شرموطة", "fuck"])
def test_profanity_leaves_a_silence(swearing):
    report = explain(f"كَتَبَ {swearing} فِي الْكِتَابِ")
    said = "".join(pair["sounds"][1] for pair in report["pairs"]).replace("_", " ").split()
    assert said[0].startswith("katab") and said[1:] == ["filkitaab"]
    assert swearing not in report["text"]


def test_figures_alone_are_read_in_arabic():
    assert [pair["sounds"][1] for pair in explain("3")["pairs"]][:4] == ["θ", "a", "l", "a"]


def test_an_edited_inventory_is_used():
    edited = SHIPPED.read_text("utf-8").replace("pair b  a ", "pair b a 7 7 7 #")
    Path("mine.txt").write_text(edited, "utf-8")
    pairs = explain(GREETING, "بَيْت", "--inventory", "mine.txt")["pairs"]
    assert {"sounds": ["b", "a"], "units": [7, 7, 7]} in pairs


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("Good morning, everyone.", "only Arabic"),
        ("آج اسکول میں چھٹی ہے۔", "only Arabic"),
        (f"{GREETING}. Please come to the hall.", "only Arabic, and 'Please come"),
        ("Доброе утро", "Cyrillic"),
        (" ", "nothing to say"),
    ],
)
def test_what_is_not_arabic_is_refused_and_nothing_is_written(text, complaint):
    assert complaint in run("encode", text, "--output", "a.pcf", status=2).stderr
    assert not Path("a.pcf").exists()


def test_a_cut_foreign_or_missing_file_is_refused():
    spoken(GREETING)
    Path("cut.pcf").write_bytes(Path("a.pcf").read_bytes()[:-50])
    for name, complaint in {"cut.pcf": "cut short", "a.wav": "not a MULTIVOX", "x": "read"}.items():
        assert complaint in run("play", name, "--output", "b.wav", status=2).stderr
    assert not Path("b.wav").exists()
