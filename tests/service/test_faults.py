"""Faults of the network, the disk and the sound card, each injected under a running daemon."""

import resource
from datetime import UTC, datetime

import pytest
from click.testing import CliRunner

from intercom.cli.main import main
from intercom.store.queue import FILE_NAME
from tests.rigs.damage import spoil_the_page_of
from tests.rigs.dovecot import Dovecot
from tests.rigs.messages import email
from tests.rigs.microsoft import CLIENT_ID, Microsoft
from tests.rigs.school import TIMEOUT_S, School
from tests.rigs.sound import Room, wait_for


def spoken(school):
    return [entry.text.strip() for entry in school.entries() if entry.state == "spoken"]


def test_a_server_down_at_boot_then_dropped_then_hung_loses_and_repeats_nothing(tmp_path):
    with Dovecot() as server:
        mailbox = server.settings() | {"timeout_s": 2, "search_every_s": 1}
        with School(tmp_path, mailbox=mailbox) as school:
            school.start()
            school.stop()
            server.deliver(email("while off"))
            server.stop()
            school.launch()
            school.wait_for(lambda: "refused the connection" in school.log, "the fault")
            server.start()
            school.wait_until_finished(1)

            server.stop(), server.start()
            server.deliver(email("after a drop"))
            school.wait_until_finished(2)

            with server.frozen():
                school.wait_for(lambda: "is not answering" in school.log, "the hang to show")
            server.deliver(email("after a hang"))
            school.wait_until_finished(3)
            assert spoken(school) == ["while off", "after a drop", "after a hang"]
            assert len(school.heard) == 3


def test_an_expired_token_is_replaced_and_a_dead_sign_in_is_shown_and_loses_nothing(
    simulate, tmp_path, monkeypatch
):
    def log_in():
        result = CliRunner().invoke(main, ["login", "--config", str(school.config_file)])
        assert result.exit_code == 0, result.output

    def end_session_and_send(text):
        microsoft.access.clear()
        server.stop(), server.start()
        server.deliver(email(text))

    with Microsoft() as microsoft, Dovecot(microsoft.dovecot_config(tmp_path)) as server:
        microsoft.reset(server.user)
        monkeypatch.setattr("intercom.mail.https.session", microsoft.session)
        mailbox = server.settings() | {"provider": "microsoft365", "client_id": CLIENT_ID}
        school = simulate(start=datetime.now(UTC), mailbox=mailbox | {"password_file": None})
        log_in()
        with school.daemon.running():
            wait_for(lambda: school.daemon.ready, "the mailbox", TIMEOUT_S)
            end_session_and_send("expired")
            wait_for(lambda: school.states == ["spoken"], "a new token", TIMEOUT_S)
            microsoft.refresh.clear()
            end_session_and_send("revoked")
            wait_for(lambda: "intercom login" in school.view.remedy, "the remedy", TIMEOUT_S)
            log_in()
            wait_for(lambda: school.states == ["spoken"] * 2, "the mail", TIMEOUT_S)
        microsoft.shutdown()
    assert [entry.spoken for entry in school.history] == ["expired", "revoked"]
    assert len(school.sounds) == 2


def test_a_full_disk_delays_mail_and_loses_none_and_mute_still_works(tmp_path):
    def limit_files_to(size):
        resource.prlimit(school.process.pid, resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))

    with School(tmp_path) as school:
        school.start()
        limit_files_to(4096)  # which the log is within, and the queue is not
        school.drop(email("One"), email("Two"))
        school.wait_for(lambda: "free space" in school.log, "the fault")
        assert "Muted until" in school.command("mute").stdout
        assert "free space" in school.command("status").stdout
        limit_files_to(resource.RLIM_INFINITY)
        school.wait_for(lambda: [e.state for e in school.entries()] == ["held"] * 2, "the mail")
        school.command("unmute")
        school.wait_until_finished(2)
        assert (spoken(school), len(school.heard)) == (["One", "Two"], 2)


def test_damage_under_a_running_daemon_is_set_aside_and_the_inbox_is_not_replayed(tmp_path):
    with Dovecot() as server, School(tmp_path, mailbox=server.settings()) as school:
        school.start()
        server.deliver(email("before"))
        school.wait_until_finished(1)
        spoil_the_page_of("notes", tmp_path / "state" / FILE_NAME)
        school.wait_for(lambda: school.log.count("Ready.") == 2, "a new queue")
        server.deliver(email("after"))
        school.wait_until_finished(2)
        assert (spoken(school), len(school.heard)) == (["before", "after"], 2)
        assert "set aside" in school.command("status").stdout


def test_a_file_that_is_no_database_is_kept_as_it_was(simulate, tmp_path):
    (tmp_path / "state").mkdir()
    (tmp_path / "state" / FILE_NAME).write_bytes(rubbish := b"not a database" * 500)
    assert simulate().say().state == "spoken"
    assert [file.read_bytes() for file in tmp_path.glob(f"state/damaged-*/{FILE_NAME}")] == [
        rubbish
    ]


@pytest.mark.parametrize("table", ["seen", "messages_by_state"])
def test_waiting_messages_are_rescued_and_none_that_may_have_played_plays(simulate, table):
    school = simulate()
    school.say(), school.post("[at 10:00] Timed"), school.send()
    school.close()
    spoil_the_page_of(table, school.folder / "state" / FILE_NAME)
    school.restart()
    assert school.at("10:00") == ["spoken", "spoken", "held"]
    assert len(school.sounds) == 2 and "rescued" in school.history[2].reason


def test_a_sound_device_that_goes_and_comes_back_plays_what_waited(tmp_path):
    with Room() as room, School(tmp_path, room.env, speaker={"device": "room"}) as school:
        school.start()
        room.unplug()
        school.drop(email("Lunch."))
        school.wait_for(lambda: "ERROR Output speaker" in school.log, "the fault")
        room.plug_in()
        began_s = room.now_s()
        school.wait_until_finished(1)
        assert [(entry.state, entry.cut_offs) for entry in school.entries()] == [("spoken", 0)]
        assert room.wait_for_sound(began_s) >= began_s
