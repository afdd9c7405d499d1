import json
from contextlib import closing
from datetime import UTC, datetime

import pytest
from click.testing import CliRunner

from intercom.cli.main import main
from intercom.omission import Omission, Reason
from intercom.store.entry import Entry, State
from intercom.store.queue import Queue
from tests.rigs.school import furnish

HOSTILE = "Hi\x1b]0;title\x07\x9b2J\r\n99 forged\u202e\x7f"


@pytest.fixture
def history(tmp_path):
    def run(*options):
        arguments = ["history", "--config", str(furnish(tmp_path)), *options]
        result = CliRunner().invoke(main, arguments, color=True)
        assert result.exit_code == 0, result.output
        return result.stdout

    return run


def store(folder, *texts):
    (folder / "state").mkdir()
    with closing(Queue(folder / "state")) as queue:
        for text in texts:
            said = dict.fromkeys(("sender", "subject", "text", "reason"), text)
            queue.add(Entry(received_at=datetime.now(UTC), state=State.REFUSED, **said), text)


def test_before_the_first_start_it_is_empty_and_creates_nothing(history, tmp_path):
    assert json.loads(history("--json")) == []
    assert history() == "No messages yet.\n"
    assert not (tmp_path / "state").exists()


def test_json_is_oldest_first_with_the_text_unchanged(history, tmp_path):
    store(tmp_path, "first", HOSTILE)
    rows = json.loads(history("--json"))
    assert [(row["id"], row["text"]) for row in rows] == [(1, "first"), (2, HOSTILE)]
    assert rows[0].keys() >= {"id", "sender", "subject", "text", "spoken", "state", "reason"}
    assert json.loads(history("--json", "--last", "1")) == rows[1:]


def test_json_lists_every_omission_and_the_plain_list_skips_a_signature(history, tmp_path):
    omitted = (Omission("Hi Pam,", Reason.OFFICE), Omission("Jo Bell", Reason.SIGNATURE))
    (tmp_path / "state").mkdir()
    with closing(Queue(tmp_path / "state")) as queue:
        said = dict.fromkeys(("sender", "subject", "text"), "x")
        queue.add(Entry(received_at=datetime.now(UTC), omitted=omitted, **said), "key")
    assert json.loads(history("--json"))[0]["omitted"] == [
        {"text": "Hi Pam,", "reason": "addressed to the office"},
        {"text": "Jo Bell", "reason": "signature"},
    ]
    assert "Hi Pam," in history() and "Jo Bell" not in history()


@pytest.mark.parametrize("options", [(), ("--json",)])
def test_mail_text_stays_text(history, tmp_path, options):
    store(tmp_path, HOSTILE)
    lines = history(*options).split("\n")
    assert all(line.isprintable() and not line.startswith("99") for line in lines)
    assert any("forged" in line for line in lines)


def test_it_finds_the_file_that_setup_wrote_here_and_forgives_a_typo_in_it(tmp_path, monkeypatch):
    (tmp_path / "kept").mkdir()
    store(tmp_path / "kept", "Lunch is early.")
    (tmp_path / "intercom.yaml").write_text("state_dir: kept/state\nclarty: 1\n")
    monkeypatch.chdir(tmp_path)
    result = CliRunner().invoke(main, ["history", "--json"])
    assert [entry["text"] for entry in json.loads(result.stdout)] == ["Lunch is early."]
    assert "did you mean 'clarity'" in result.stderr
