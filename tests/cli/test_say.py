import subprocess
import sys

import numpy as np
import pytest
import soundfile
from click.testing import CliRunner

from intercom.cli.main import main
from tests.rigs.acoustics import pitches_hz


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*arguments, **options):
    return CliRunner().invoke(main, arguments, **options)


def say(*arguments, **options):
    result = run("say", "--output", "out.wav", *arguments, **options)
    assert result.exit_code == 0, result.output
    samples, rate = soundfile.read("out.wav")
    assert rate == 16_000
    return samples


def test_the_voices_differ_in_pitch():
    female, male = (pitches_hz(say("Good morning", "--voice", v)) for v in ("female", "male"))
    assert np.median(male) < 140 < np.median(female)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_sounds_like_its_text(tmp_path, encoding):
    (tmp_path / "a.txt").write_text("The café is open.\r\n", encoding)
    assert np.array_equal(say("--file", "a.txt"), say("The café is open."))


def test_an_arabic_file_may_be_in_windows_1256(tmp_path):
    (tmp_path / "a.txt").write_text("صباح الخير\r\n", "cp1256")
    assert np.array_equal(say("--file", "a.txt"), say("صباح الخير"))


def test_standard_input_can_be_spoken():
    assert np.array_equal(say("--file", "-", input="Good morning"), say("Good", "morning"))


def test_the_configuration_gives_the_clarity(tmp_path):
    (tmp_path / "school.yaml").write_text("clarity: 0.1")
    configured = say("Hello", "--config", "school.yaml")
    assert np.array_equal(configured, say("Hello", "--clarity", "0.1"))
    assert not np.array_equal(configured, say("Hello"))


def test_the_pho_that_explain_writes_can_be_spoken(tmp_path):
    (tmp_path / "a.pho").write_text(run("explain", "--pho", "Good morning. Sit down.").stdout)
    assert len(say("--pho", "a.pho")) == pytest.approx(len(say("Good morning. Sit down.")), abs=500)


def test_a_plot_is_a_png_and_leaves_the_sound_alone(tmp_path):
    assert np.array_equal(say("One. Two.", "--plot", "a.png"), say("One. Two."))
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_without_a_sound_card_it_writes_a_file_and_says_where(tmp_path, monkeypatch):
    monkeypatch.setattr("intercom.cli.say.has_sound_card", lambda settings: False)
    assert str(tmp_path / "intercom-say.wav") in run("say", "Hello").stdout
    assert soundfile.info("intercom-say.wav").duration > 0.3


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ([], "give one of"),
        (["..."], "nothing to say"),
        (["Hello", "--clarity", "2"], "from 0 to 1"),
        (["Hello", "--clarity", "nan"], "from 0 to 1"),
        (["Hello", "--voice", "femal"], "Did you mean 'female'"),
        (["--file", "missing.txt"], "cannot be read"),
        (["Hello", "--plot", "nowhere/a.png"], "cannot be written"),
    ],
)
def test_bad_input_gets_a_remedy_and_no_file(tmp_path, arguments, complaint):
    result = run("say", "--output", "out.wav", *arguments)
    assert result.exit_code == 2
    assert complaint in result.stderr
    assert not list(tmp_path.iterdir())


def test_the_sound_can_be_piped():
    command = [sys.executable, "-m", "intercom", "say", "Hello", "--output", "-"]
    assert subprocess.run(command, capture_output=True, check=True).stdout.startswith(b"RIFF")
