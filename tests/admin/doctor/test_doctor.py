import json
import os
import shutil
import subprocess
import sys
from datetime import UTC, datetime
from pathlib import Path
from types import SimpleNamespace

import pytest

from intercom.admin import installation
from intercom.admin.doctor import devices, files, host
from intercom.admin.doctor.checks import check_service
from intercom.clock import SimulatedClock
from intercom.health import Health
from intercom.panel.settings import PanelSettings
from intercom.panel.simulated import SimulatedBoard
from intercom.service.config import load_config
from tests.rigs.dovecot import free_port
from tests.rigs.messages import email
from tests.rigs.school import School, furnish
from tests.rigs.sound import Room

LONDON = {"time_zone": "Europe/London"}
FITTED = PanelSettings(screen="st7735", led=True, button=True)


def verdicts(findings):
    return [it.verdict for it in findings]


def test_a_healthy_box_passes_every_check_and_is_left_as_it_was(doctor, server, tmp_path):
    server.deliver(email())
    config = furnish(tmp_path, mailbox=server.settings())
    before = set(tmp_path.rglob("*"))
    assert doctor(config) == {}
    passed = {"configuration", "sign-in", "sender authentication", "sound", "screen", "pins"}
    assert passed <= doctor(config, "ok").keys()
    assert set(tmp_path.rglob("*")) == before


@pytest.mark.parametrize(
    ("name", "text", "check", "remedy"),
    [
        ("intercom.yaml", "speeker: {}", "configuration", "did you mean 'speaker'"),
        ("voices/science.yaml", "pich_hz: 100", "voices", "did you mean 'pitch_hz'"),
        ("lexicon/pronunciations.txt", "Nkosi", "lexicon", "pronunciations.txt:1"),
        ("term.ics", "no calendar", "calendar", "term.ics"),
        ("state", "a file", "folders", "Move it away"),
    ],
)
def test_a_faulty_file_fails_with_its_remedy(doctor, tmp_path, name, text, check, remedy):
    (tmp_path / "lexicon").mkdir()
    shutil.copy(Path(__file__).parents[2] / "schedule/term.ics", tmp_path)
    config = furnish(tmp_path, lexicon_dir="lexicon", timetable={"calendar_file": "term.ics"})
    assert doctor(config) == {}
    (tmp_path / name).write_text(text)
    assert remedy in doctor(config)[check]


def test_a_box_that_nobody_may_speak_through_fails(doctor, tmp_path):
    config = furnish(tmp_path)
    for path in (tmp_path / "voices").iterdir():
        path.unlink()
    assert "intercom setup" in doctor(config)["voices"]


def test_mail_faults_are_told_apart(doctor, server, outlook, tmp_path):
    server.deliver(email(vouched=False))
    assert doctor(furnish(tmp_path, mailbox=server.settings())).keys() == {"sender authentication"}
    assert "intercom login" in doctor(furnish(tmp_path, mailbox=outlook))["sign-in"]
    receipts = {"port": free_port()}
    assert "receipts" in doctor(furnish(tmp_path, mailbox=server.settings(), receipts=receipts))


def test_a_password_that_others_can_read_is_warned_of(doctor, server, tmp_path):
    Path(shutil.copy(server.password_file, "password")).chmod(0o644)
    config = furnish(tmp_path, mailbox=server.settings() | {"password_file": "password"})
    assert "chmod 600" in doctor(config, "warning")["secrets"]


def test_a_name_cannot_drive_the_terminal(intercom, tmp_path):
    config = furnish(tmp_path, voices_dir="a\x1b[2Jb")
    assert r"a\x1b[2Jb" in intercom("doctor", "--config", config, status=1).output


def test_a_card_is_opened_and_a_missing_one_is_named(doctor, tmp_path, monkeypatch):
    with Room() as room:
        for name, value in room.env.items():
            monkeypatch.setenv(name, value)
        assert "48000 Hz" in doctor(furnish(tmp_path, speaker={"device": "room"}), "ok")["sound"]
        assert "'room'" in doctor(furnish(tmp_path, speaker={"device": "absent"}))["sound"]


def test_a_card_that_the_daemon_is_playing_on_is_left_alone(tmp_path, monkeypatch):
    monkeypatch.setattr(devices, "_CARDS", tmp_path)
    (tmp_path / "card0/pcm0p/sub0").mkdir(parents=True)
    (tmp_path / "card0/pcm0p/sub0/status").write_text("state: RUNNING\n")
    config = load_config(furnish(tmp_path, speaker={"device": "absent"}))
    assert verdicts(devices.check_sound(config, Health(()))) == ["warning"]


def test_pins_are_tried_only_while_no_daemon_holds_them():
    board = SimulatedBoard(FITTED)
    assert "failed" not in verdicts(devices.check_panel(FITTED, Health(()), board))
    assert not board.led.changes
    board.button.ground(True)
    [failure] = [it for it in devices.check_panel(FITTED, None, board) if it.verdict == "failed"]
    assert failure.check == "pins" and "reads as pressed" in failure.detail


def test_a_running_daemon_is_asked_about_what_it_holds(doctor, tmp_path):
    panel = {"screen": "ili9341", "spi_device": str(tmp_path / "no-spi")}
    with School(tmp_path, panel=panel | {"pins": {"dc": "gpiochip99:1", "reset": None}}) as school:
        school.start()
        school.wait_for(lambda: "Screen" in school.log, "the screen to fail")
        assert doctor(school.config).keys() == {"screen"}
        assert doctor(school.config, "ok")["service"] == "It is running."
        assert "service" not in doctor(school.config, "warning")


@pytest.mark.parametrize(
    ("active", "enabled", "remedy"),
    [
        ("inactive", "enabled", "systemctl start"),
        ("activating", "enabled", "journalctl"),
        ("inactive", "disabled", "systemctl enable"),
    ],
)
def test_a_service_that_is_down_fails(active, enabled, remedy):
    *_, last = check_service(None, {"ActiveState": active, "UnitFileState": enabled})
    assert last.verdict == "failed" and remedy in last.detail


@pytest.mark.parametrize(
    ("year", "synchronised", "settings", "expected"),
    [
        (2027, True, LONDON, ["ok"]),
        (2027, None, LONDON, ["warning"]),
        (2027, False, LONDON, ["failed"]),
        (2027, False, LONDON | {"trust_clock": True}, ["ok"]),
        (1970, None, LONDON, ["failed"]),
        (2027, True, {}, ["ok", "warning"]),
    ],
)
def test_the_clock(tmp_path, monkeypatch, year, synchronised, settings, expected):
    if not settings:
        monkeypatch.setattr("intercom.service.config.find_zone", lambda _: UTC)
    clock = SimulatedClock(datetime(year, 1, 5, tzinfo=UTC))
    clock.is_synchronised = synchronised
    assert verdicts(host.check_clock(clock, load_config(furnish(tmp_path, **settings)))) == expected


@pytest.mark.parametrize(("free", "expected"), [(9e9, "ok"), (2e8, "warning"), (1e6, "failed")])
def test_the_disk(monkeypatch, tmp_path, free, expected):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=int(free)))
    assert verdicts(files.check_disk(tmp_path / "state")) == [expected]


def test_a_folder_outside_the_sandbox_fails_until_it_is_allowed(tmp_path):
    config, unit = load_config(furnish(tmp_path)), {"ProtectSystem": "strict"}
    assert "ReadWritePaths=" in files.check_folders(config, unit)[0].detail
    allowed = unit | {"ReadWritePaths": f"/srv -{tmp_path}"}
    assert verdicts(files.check_folders(config, allowed)) == ["ok"]


def test_under_sudo_it_sees_what_the_service_would(installed):
    furnish(installation.CONFIG.parent, speaker={"output": "wav", "wav_dir": "state/heard"})
    (installation.STATE / "daemon.lock").touch(0o600)
    # Python itself may be where only root can read, so the first run loads all that is needed.
    program = f"""
import pathlib
from intercom.admin import installation
from intercom.admin.doctor import checks
from intercom.admin import systemd
from intercom.cli import doctor as _
from intercom.cli.main import main
systemd._properties = lambda *_: {{}}
list(checks.examine(pathlib.Path({str(installation.CONFIG)!r})))
installation.CONFIG = pathlib.Path({str(installation.CONFIG)!r})
installation.USER = {installation.USER!r}
main(["doctor", "--json"])
"""
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert result.returncode == 1 and result.stdout, result.stderr
    failures = [it["detail"] for it in json.loads(result.stdout) if it["verdict"] == "failed"]
    assert any(
        f"chown -R {installed.pw_name} {installation.STATE}/daemon.lock" in it for it in failures
    )


@pytest.mark.parametrize("command", ["doctor", "setup"])
def test_on_a_box_another_user_is_told_to_use_sudo(intercom, installed, monkeypatch, command):
    furnish(installation.CONFIG.parent)
    monkeypatch.setattr(os, "geteuid", lambda: 4321)
    assert f"sudo intercom {command}" in intercom(command, status=2).stderr
