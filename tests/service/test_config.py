import re
from pathlib import Path

import pytest

from intercom.errors import IntercomError
from intercom.files import shipped
from intercom.service.config import Config, load_config

MINIMAL = """\
# intercom.yaml: these keys alone make a working daemon. Paths are relative to this file.
mailbox:
  provider: imap            # or microsoft365, outlook.com, gmail, folder
  host: 127.0.0.1
  port: 993
  user: intercom@school.example
  password_file: password
  ca_file: cert.pem         # optional; certificates are always verified
  authserv_id: mx.school.example   # whose Authentication-Results to believe
voices_dir: voices
state_dir: state
speaker:
  output: wav               # or alsa, the default
  wav_dir: heard            # one file per announcement
"""
SHIPPED = shipped("config") / "intercom.yaml"


@pytest.fixture
def load(tmp_path):
    def load_text(text, encoding="utf-8"):
        (tmp_path / "intercom.yaml").write_text(text, encoding)
        return load_config(tmp_path / "intercom.yaml")

    return load_text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_minimal_file_works_and_its_paths_count_from_it(load, tmp_path, encoding):
    config = load(MINIMAL.replace("\n", "\r\n"), encoding)
    assert (config.mailbox.host, config.mailbox.port) == ("127.0.0.1", 993)
    assert config.mailbox.password_file == tmp_path / "password"
    assert config.state_dir == tmp_path / "state"
    assert config.speaker.wav_dir == tmp_path / "heard"


@pytest.mark.parametrize("text", ["clarity: 1\n", "mailbox:\nspeaker:\nlimits:\n"])
def test_default_paths_also_count_from_the_file(load, tmp_path, text):
    config = load(text)
    assert config.mailbox.inbox_dir == tmp_path / "inbox"
    assert config.speaker.wav_dir == tmp_path / "heard"
    assert config.voices_dir == tmp_path / "voices"


def test_the_shipped_file_shows_the_defaults(load):
    assert load(SHIPPED.read_text()).model_dump() == load("state_dir: state\n").model_dump()


@pytest.mark.parametrize(
    ("provider", "unused"),
    [("imap", "client_id"), ("microsoft365", "host|password_file|ca_file|authserv_id")],
)
def test_the_shipped_files_examples_work_when_uncommented(load, provider, unused):
    text = SHIPPED.read_text().replace("provider: imap", f"provider: {provider}")
    text = re.sub(rf"(?m)^  (provider: folder|inbox_dir|# ({unused}):).*\n", "", text)
    config = load(re.sub(r"(?m)^( *)# ( *[a-z_]+:\s)", r"\1\2", text))
    assert config.receipts and config.timetable.bells and config.panel.led and config.web.port
    assert (config.mailbox.provider, config.speaker.device) == (provider, "USB")


def test_the_built_in_configuration_works_in_the_current_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    config = load_config()
    assert (config.mailbox.provider, config.mailbox.inbox_dir) == ("folder", tmp_path / "inbox")
    assert config.voices_dir == shipped("voices")
    (tmp_path / "voices").mkdir()
    assert load_config().voices_dir == tmp_path / "voices"


def test_every_fault_is_reported_at_once_with_its_line(load):
    with pytest.raises(IntercomError) as raised:
        load("clarity: 2\nvoice_dir: v\nlimits:\n  words_per_announcement: many\n")
    faults = str(raised.value).splitlines()
    assert [re.search(r"intercom.yaml:(\d)", fault)[1] for fault in faults] == ["1", "2", "4"]
    assert "did you mean 'voices_dir'" in faults[1]


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("time_zone: London", "did you mean Europe/London"),
        ("time_zone: ../../etc/passwd", "like Europe/London"),
        ("receipts: {send: all}", "Set receipts.host"),
        ("timetable: {bell_zones: yard}", "no zone called 'yard'"),
    ],
)
def test_a_setting_that_could_only_fail_later_is_refused_now(load, text, remedy):
    with pytest.raises(IntercomError, match=f"intercom.yaml:1: .*{remedy}"):
        load(text)


def test_the_manual_names_every_key():
    manual = "".join(
        page.read_text() for page in (Path(__file__).parents[2] / "docs").rglob("*.md")
    )
    keys = []
    for name, field in Config.model_fields.items():
        keys += getattr(field.annotation, "model_fields", [name])
    assert [key for key in keys if f"`{key}`" not in manual] == []
