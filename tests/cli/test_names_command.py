import json
import wave

import pytest
from click.testing import CliRunner

from intercom.cli.main import main

NAMES = ["Siobhán Murphy", "José Peña"]


@pytest.fixture
def run(tmp_path):
    def run(text, *options):
        (tmp_path / "roster.csv").write_text(text, encoding="utf-8")
        return CliRunner().invoke(main, ["names", str(tmp_path / "roster.csv"), *options])

    return run


@pytest.mark.parametrize(
    "text",
    [
        "Siobhán Murphy\nJosé Peña\nJosé Peña\n",
        "1. Siobhán Murphy\n2. José Peña",
        'Student Name,Grade\n"MURPHY, SIOBHÁN",4\n"PEÑA, JOSÉ",5',
        "Oak School\nID;Surname;Forename;Parent name\n7;Murphy;Siobhán;Ann\n8;Peña;José;Eva",
        "7,Siobhán,Murphy,F,s@school.org\n8,José,Peña,M,j@school.org",
    ],
)
def test_the_names_are_found_in_any_layout(run, text):
    assert [each["name"] for each in json.loads(run(text, "--json").stdout)] == NAMES


def test_names_are_respelt_and_the_doubtful_are_marked(run):
    lines = run("Siobhán Murphy\nAna Szczepkowski\nCiara Smith\n王伟").stdout.splitlines()
    assert lines[0] == "Siobhán Murphy: shih-VAWN MER-fee"
    assert lines[1].endswith("# check: Szczepkowski is a guess, read as Polish")
    assert lines[2].endswith("# check: Ciara is said in more than one way")
    assert lines[3].endswith("# check: it is not in Latin letters")
    assert lines[4] == "# Names: 4. To check: 3."


def test_a_line_pasted_into_the_lexicon_settles_the_doubt(run, tmp_path):
    (tmp_path / "intercom.yaml").write_text(f"lexicon_dir: {tmp_path}\n")
    roster, config = "Ana Smith\nCiara Smith", ("--config", str(tmp_path / "intercom.yaml"))
    line, _ = run(roster, "--doubtful", *config).stdout.splitlines()
    (tmp_path / "pronunciations.txt").write_text(line.replace("KEER-uh", "see-AIR-uh"))
    assert run(roster, *config).stdout.splitlines()[1] == "Ciara Smith: see-AIR-uh SMITH"


def test_a_column_can_be_chosen_and_a_wrong_one_is_named(run):
    roster = "Name,Tutor\nAna,Nkosi"
    assert run(roster, "--column", "tutor").stdout.startswith("Nkosi: en-KOH-see")
    result = run(roster, "--column", "Form")
    assert (result.exit_code, "no column is headed 'Form'" in result.stderr) == (2, True)


def test_a_row_without_a_name_is_reported_and_a_terminal_is_safe(run):
    result = run("Forename,Surname,Grade\nAna\x1b[H,Lee,4\n,,5\n<b>Bo</b>,Lee,6")
    assert [line.split(":")[-2] for line in result.stderr.splitlines()] == ["3", "4"]
    assert "\x1b" not in result.output


def test_the_names_can_be_heard(run, tmp_path):
    lengths = []
    for roster in ("Ana", "\n".join(NAMES)):
        assert run(roster, "--output", str(tmp_path / "names.wav")).exit_code == 0
        with wave.open(str(tmp_path / "names.wav")) as sound:
            lengths.append(sound.getnframes())
    assert 0 < 2 * lengths[0] < lengths[1]
