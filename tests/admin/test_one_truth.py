"""`status`, `doctor`, /health and the screen, held to one table of faults."""

import json
import shutil
import urllib.error
import urllib.request
from contextlib import closing
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import pytest

from intercom.audio.tones import chime
from intercom.audio.wav import write_wav
from intercom.panel.view import Mode
from intercom.service.config import load_config
from intercom.store.archive import Archive
from intercom.store.queue import FILE_NAME
from tests.rigs.boxes import Server
from tests.rigs.damage import spoil_the_page_of
from tests.rigs.dovecot import free_port
from tests.rigs.messages import TEACHER
from tests.rigs.simulation import Simulation, full_disk, rooms
from tests.rigs.sound import wait_for

CALENDAR = "BEGIN:VCALENDAR\nEND:VCALENDAR\n"


def write(name, text):
    return lambda school: (school.folder / name).write_text(text)


def no_voices(school):
    for path in (school.folder / "voices").iterdir():
        path.unlink()


def dead_speaker(school):
    school.speaker.connected = False
    school.say()


def little_space(school):
    usage = SimpleNamespace(free=20_000_000)
    school.monkeypatch.setattr(shutil, "disk_usage", lambda _: usage)


def disk_that_refuses(school):
    school.play()
    with full_disk():
        school.send()
    school.monkeypatch.setattr(school.daemon.queue, "catch_up", lambda: None)


def corrupt_queue(school):
    school.say()
    spoil_the_page_of("messages_by_sender", school.config.state_dir / FILE_NAME)


def rescued_queue(school):
    school.post(f"[at {(school.clock.now().hour + 12) % 24:02}:00] Chess")
    school.close()
    spoil_the_page_of("messages", school.config.state_dir / FILE_NAME)
    school.restart()


def unset_clock(school):
    school.clock.is_synchronised = False


def slow_clock(school):
    school.send(arrived=school.clock.now() + timedelta(hours=3))


def with_room_boxes(school, port):
    settings = json.loads(school.config_file.read_text())
    settings |= {"rooms": ["Room 12"], "snapserver": {"port": port}}
    school.config_file.write_text(json.dumps(settings))
    school.config = load_config(school.config_file)
    school.restart()
    return school.daemon.context.rooms.boxes


def no_snapserver(school):
    with_room_boxes(school, free_port()).step()


def missing_room(school):
    with Server(school.folder / "snapserver") as server:
        boxes = with_room_boxes(school, server.control_port)
        wait_for(lambda: boxes.step() and boxes.publishes, "the plug-in")


def no_place_for_an_alert(school):
    shutil.rmtree(folder := school.config.state_dir / "alert")
    folder.touch()
    school.daemon.sounder.step()


def edited_configuration(school):
    settings = json.loads(school.config_file.read_text())
    school.config_file.write_text(json.dumps(settings | {"mute_minutes": 5}))


# What goes wrong; the words that status, doctor and /health all use; and what the screen says.
# Those that the screen shows are failures everywhere. The others are warnings, so /health is 200.
FAULTS = {
    "no voices": (no_voices, "lists an address", "Nobody may speak."),
    "dead speaker": (dead_speaker, "unplugged", "No sound: hall."),
    "little space": (little_space, "Only 20 MB", "The disk is full."),
    "refused write": (disk_that_refuses, "free space", "Messages cannot be saved."),
    "corrupt queue": (corrupt_queue, "set it aside", "Messages cannot be saved."),
    "unset clock": (unset_clock, "clock --trust", "The clock has not been set."),
    "slow clock": (slow_clock, "behind the mail", "The clock is behind the mail server's."),
    "bad calendar": (write("term.ics", "?"), "term.ics", "The calendar cannot be read."),
    "stale calendar": (write("school.ics", "?"), "last good copy", None),
    "bad bell": (write("bell.wav", "?"), "built-in tone", None),
    "no snapserver": (no_snapserver, "restart snapserver", "No sound in the other rooms."),
    "missing room": (missing_room, "Missing: Room 12", None),
    "bad profile": (write("voices/art.yaml", "pich_hz: 1"), "'pitch_hz'", None),
    "misspelt zone": (
        write("voices/science.yaml", f"emails: {TEACHER}\nzones: hal"),
        "'hall'",
        None,
    ),
    "bad name": (write("words/pronunciations.txt", "Nkosi"), "pronunciations.txt:1", None),
    "bad Urdu name": (write("words/urdu-pronunciations.txt", "حرا"), "pronunciations.txt:1", None),
    "second ending": (write("words/pronunciations.txt.txt", ""), "txt.txt is not read", None),
    "misspelt file": (write("words/Pronounciations.txt", ""), "Pronounciations.txt is not", None),
    "misplaced file": (write("words/blocked.txt", ""), "profanity/blocked.txt", None),
    "no lexicon": (lambda school: (school.folder / "words").rmdir(), "lexicon_dir", None),
    "lost in a rescue": (rescued_queue, "Up to 1 more could not be read", None),
    "forgets alerts": (no_place_for_an_alert, "would forget an alert", None),
    "awaits a reload": (edited_configuration, "reload", None),
    "awaits a person": (lambda school: school.say("Oh shit."), "Message 1 waits for an", None),
    "nothing": (lambda school: None, None, None),
}


@pytest.fixture
def school(tmp_path, monkeypatch):
    (tmp_path / "words").mkdir()
    (tmp_path / "term.ics").write_text(CALENDAR)
    (tmp_path / "school.ics").write_text(CALENDAR)
    write_wav(tmp_path / "bell.wav", [chime()])
    settings = rooms("hall") | {
        "lexicon_dir": "words",
        "timetable": {
            "calendar_file": "term.ics",
            "calendar": "school.ics",
            "bell_sound": "bell.wav",
        },
        "profanity": {"action": "hold"},
        "web": {"port": free_port()},
    }
    with closing(Simulation(tmp_path, datetime.now(UTC), **settings)) as school:
        school.clock.is_synchronised = True
        school.daemon.context.timetable.calendars[1].keep_copy()
        school.monkeypatch = monkeypatch
        monkeypatch.setattr("intercom.admin.doctor.checks.SystemClock", lambda: school.clock)
        monkeypatch.setattr("intercom.audio.alsa.AlsaSpeaker.check", lambda _: "simulated")
        (tmp_path / "inbox").mkdir(0o700, exist_ok=True)
        yield school


def health(school):
    address = f"http://127.0.0.1:{school.config.web.port}/health"
    try:
        response = urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address)
    except urllib.error.HTTPError as error:
        response = error
    with response:
        return response.status, json.load(response)


@pytest.mark.parametrize("fault", FAULTS)
def test_all_four_tell_of_a_fault_alike(school, intercom, doctor, fault):
    cause, words, headline = FAULTS[fault]
    school.clock.is_synchronised = None if fault == "slow clock" else True
    cause(school)
    school.daemon.context.voices.refresh(), school.daemon.context.timetable.refresh()
    with school.daemon.serving():
        failed, warned = doctor(school.config_file), doctor(school.config_file, "warning")
        result = intercom("status", "--json", "--config", school.config_file, status=bool(headline))
        status, (code, page), view = json.loads(result.stdout), health(school), school.view
    shared = ("ok", "checks", "warnings", "waiting")
    assert [status[key] for key in shared] == [page[key] for key in shared]
    if headline:
        assert (code, view.mode, view.text) == (503, Mode.FAULT, headline)
        assert words in page["reason"] and words in " ".join(failed.values())
    else:
        assert (code, view.waiting) == (200, status["waiting"]) and view.mode is not Mode.FAULT
        told = [*failed.values(), *warned.values()]
        assert [words in it for it in told] == [words in it for it in status["warnings"]]
        assert [words in it for it in told] == [True] * bool(words)


@pytest.mark.parametrize("fault", ["no voices", "corrupt queue", "lost in a rescue"])
def test_status_and_doctor_tell_of_it_while_the_daemon_is_stopped(school, intercom, fault):
    cause, words, _ = FAULTS[fault]
    cause(school)
    school.close()
    for command in ("status", "doctor"):
        result = intercom(command, "--json", "--config", school.config_file, status=None)
        assert words in result.stdout


def test_a_message_that_is_speaking_or_is_no_announcement_is_counted_by_none(school, intercom):
    school.send(), school.send()
    school.post("[enrol]", "", attachments=[("memo.m4a", "audio/mp4", b"sound")])
    with school.mid_sound(), school.daemon.serving():
        status = json.loads(intercom("status", "--json", "--config", school.config_file).stdout)
        assert school.states == ["speaking", "queued", "queued"]
        assert status["waiting"] == health(school)[1]["waiting"] == school.view.waiting == 1


def test_the_page_and_the_command_list_the_queue_in_the_order_that_it_plays(school, intercom):
    for minutes in (10, 9.99, 9.98):  # as when two readings of the clock differ a little
        school.daemon.mute(minutes)
        school.send()
    listed = json.loads(intercom("queue", "--json", "--config", school.config_file).stdout)
    on_page = Archive(school.config.state_dir).unfinished(25)
    assert [it["id"] for it in listed] == [it.id for it in on_page] == [1, 2, 3]
