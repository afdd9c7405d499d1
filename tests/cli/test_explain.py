import json
from contextlib import closing

import pytest
from click.testing import CliRunner

from intercom.cli.main import main
from intercom.store.queue import Queue
from tests.rigs.bodies import read
from tests.rigs.school import furnish


def explain(*arguments, stdin=None):
    return CliRunner().invoke(main, ["explain", *map(str, arguments)], input=stdin)


def objects(result):
    assert result.exit_code == 0, result.output
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_json_has_every_stage():
    (found,) = objects(explain("--json", "Bring 2 fucking pens"))
    assert (found["language"], found["options"]) == ("en", {})
    assert (found["spoken"], found["censored"]) == ("bring two pens", ["fucking"])
    assert found["words"][1].items() >= {"text": "two", "tag": "CD", "phones": ["T", "UW1"]}.items()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_each_line_gives_exactly_one_object(encoding):
    lines = "One. Two.\r\n\r\nПривет\r\nthree\u2028four".encode(encoding)
    found = objects(explain("--lines", "--json", stdin=lines))
    assert [each["spoken"] for each in found] == ["one two", "", "", "three four"]
    assert ["Cyrillic" in each.get("error", "") for each in found] == [False, False, True, False]


def test_a_line_that_is_not_text_spoils_no_other():
    bad, good = objects(explain("--lines", "--json", stdin=b"caf\x81\nhello\n"))
    assert "UTF-8" in bad["error"]
    assert good["spoken"] == "hello"


def test_an_email_is_explained_without_its_signature(tmp_path):
    path = tmp_path / "note.eml"
    path.write_text("From: a@school.example\nSubject: Hi\n\nLunch at 12.\n\nSent from my iPhone\n")
    assert objects(explain("--email", path, "--json"))[0]["spoken"] == "lunch at twelve"


def test_the_configuration_gives_the_locale_and_the_names(tmp_path):
    (tmp_path / "intercom.yaml").write_text("locale: en_GB\nlexicon_dir: .\n")
    (tmp_path / "pronunciations.txt").write_text("Niamh: neev\n")
    (found,) = objects(explain("--config", tmp_path / "intercom.yaml", "--json", "Niamh on 3/4"))
    assert found["spoken"] == "niamh on the third of april"
    assert found["words"][0]["phones"] == ["N", "IY1", "V"]


def test_the_text_cannot_drive_the_terminal():
    result = CliRunner().invoke(main, ["explain", "Hello \x1b]0;title\x07 \u202eworld"], color=True)
    assert "HH AH0 L OW1" in result.stdout
    assert not set(result.stdout) & set("\x1b\x07\u202e")


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ([], "give one of"),
        (["Привет"], "Cyrillic script"),
        (["--email", "missing.eml"], "cannot be read"),
        (["--lines", "--language", "xx"], "cannot be spoken"),
        (["--pho", "--json", "Hi"], "one of them"),
        (["--voice", "male", "Hi"], "Add --pho"),
    ],
)
def test_a_fault_exits_with_its_reason(arguments, reason):
    result = explain(*arguments)
    assert result.exit_code == 2
    assert reason in result.stderr


def test_arabic_shows_its_syllables_and_stress():
    assert "/ki.ˈtaːb/" in explain("كِتَاب").stdout
    (word,) = objects(explain("--json", "كِتَاب"))[0]["words"]
    assert word["phones"] == ["k", "i", "t", "aː", "b"]
    assert (word["syllables"], word["stress"]) == (["ki", "taːb"], 1)


def test_tags_become_options_fix_the_language_and_are_not_spoken(tmp_path):
    path = tmp_path / "note.eml"
    path.write_bytes("From: a@school.example\nSubject: [urgent] [ur] صباح الخير\n\n".encode())
    (found,) = objects(explain("--email", path, "--json"))
    assert found["options"] == {"urgent": True, "language": "ur"}
    assert (found["language"], len(found["words"])) == ("ur", 2)


def test_lines_said_to_be_arabic_may_be_in_windows_1256():
    lines = "صباح الخير\r\n".encode("cp1256")
    (found,) = objects(explain("--lines", "--json", "--language", "ar", stdin=lines))
    assert found["spoken"] == "صباح الخير"


def test_pho_gives_each_phone_its_duration_and_the_voices_pitch():
    def vowel(voice):
        lines = explain("--pho", "--voice", voice, "Hi").stdout.splitlines()
        return next(line.split() for line in lines if line.startswith("AY1"))

    assert 50 < float(vowel("male")[1]) < 1000
    assert float(vowel("male")[3]) < float(vowel("female")[3])


def test_an_email_shows_what_is_left_out_and_why_it_would_be_held(tmp_path):
    path = tmp_path / "mail.eml"
    path.write_text("From: a@b.example\n\nHi Karen,\nChess is on.\n")
    (found,) = objects(explain("--email", path, "--json"))
    assert found["omitted"] == [{"text": "Hi Karen,", "reason": "addressed to the office"}]
    assert found["held"] is None
    path.write_text("From: a@b.example\n\nMilo is suspended until Friday.\n")
    assert "private text" in objects(explain("--email", path, "--json"))[0]["held"]
    assert "held:" in explain("--email", path).stdout


def test_an_email_is_read_with_the_schools_profiles_and_learned_signatures(tmp_path):
    config, path = furnish(tmp_path), tmp_path / "mail.eml"
    (tmp_path / "voices" / "art.yaml").write_text("name: Dana Whitlock\nemails: [a@b.example]")
    (tmp_path / "state").mkdir()
    with closing(Queue(tmp_path / "state")) as queue:
        for notice in ("The bus is late.", "Bring a warm coat."):
            queue.endings.add(read(f"{notice}\nStay curious!", sender="a@b.example").ending)
    for closing_line in ("Dana", "Stay curious!"):
        path.write_text(f"From: a@b.example\n\nChess is on.\n\n{closing_line}\n")
        (found,) = objects(explain("--config", config, "--email", path, "--json"))
        assert found["omitted"] == [{"text": closing_line, "reason": "signature"}]
