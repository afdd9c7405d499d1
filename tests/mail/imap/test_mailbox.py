import logging
import time
from datetime import UTC, datetime, timedelta

import pytest

from intercom.errors import IntercomError
from intercom.mail.imap.mailbox import ImapMailbox, backoff_s
from intercom.mail.settings import MailboxSettings
from tests.rigs.dovecot import PASSWORD, Dovecot
from tests.rigs.messages import email

ANONYMOUS = {"Message-ID": None}


def test_new_mail_is_yielded_and_the_backlog_is_not(server, watch):
    server.deliver(email("Old."), email("Older."))
    watching = watch(server.settings(), search_every_s=600).ready()
    arrived = datetime.now(UTC).replace(microsecond=0) - timedelta(days=3)
    server.deliver(email("New."), arrived=arrived)
    mail = watching.next()
    assert (mail.body, mail.sender, mail.arrived) == ("New.", "science@school.example", arrived)


def test_mail_is_neither_deleted_nor_marked(server, watch):
    watching = watch(server.settings()).ready()
    server.deliver(email(), email(vouched=False))
    watching.next()
    assert "not authenticated" in watching.next().reason
    with server.client() as client:
        client.select_folder("INBOX", readonly=True)
        assert client.search(["UNSEEN", "UNDELETED"]) == [1, 2]


def test_a_restart_resumes_after_the_stored_position(server, watch):
    watching = watch(server.settings()).ready()
    server.deliver(email("One."), email("Two."))
    _, after_one = watching.next_step()
    two, after_two = watching.next_step()
    watching.stop()
    assert watch(server.settings(), after_one).next() == two
    resumed = watch(server.settings(), after_two).ready()
    server.deliver(email("Three."))
    assert resumed.next().body == "Three."


@pytest.mark.parametrize("position", ["", "{}", '{"version": 1, "files": []}'])
def test_a_position_from_elsewhere_counts_as_a_first_start(server, watch, position):
    server.deliver(email("Old."))
    watching = watch(server.settings(), position).ready()
    server.deliver(email("New."))
    assert watching.next().body == "New."


def test_renumbering_loses_nothing_new_and_repeats_nothing_old(server, watch):
    long_ago = datetime.now(UTC) - timedelta(minutes=5)
    server.deliver(*(email(f"Backlog {n}.") for n in range(120)), arrived=long_ago)
    watching = watch(server.settings()).ready()
    server.deliver(email("Seen."), email("Seen too.", headers=ANONYMOUS))
    assert [watching.next().body, watching.next().body] == ["Seen.", "Seen too."]
    position = watching.stop()
    server.deliver(email("Missed."), email("Missed too.", headers=ANONYMOUS))
    server.change_uidvalidity()

    watching = watch(server.settings(), position)
    first, halfway = watching.next_step()
    watching.stop()
    watching = watch(server.settings(), halfway)
    assert {first.body, watching.next().body} == {"Missed.", "Missed too."}
    server.deliver(email("After."))
    assert watching.next().body == "After."


def test_a_migration_that_restamps_the_backlog_does_not_announce_it(server, watch):
    old = email("Backlog.")
    with server.client() as client:
        client.create_folder("Notices")
        client.append("Notices", old, msg_time=datetime(2020, 1, 1, tzinfo=UTC))
        position = watch(server.settings(), imap_folder="Notices").ready().stop()
        client.delete_folder("Notices")
        client.create_folder("Notices")
    server.deliver(email("New."), old, email("Last."), folder="Notices")
    watching = watch(server.settings(), position, imap_folder="Notices")
    assert [watching.next().body, watching.next().body] == ["New.", "Last."]


def test_a_message_that_vanishes_between_search_and_fetch_is_passed_over(server, watch):
    position = watch(server.settings()).ready().stop()
    server.deliver(email("One."), email("Recalled."), email("Three."))
    steps = ImapMailbox(MailboxSettings(**server.settings())).watch(position)
    assert next(steps)[0].body == "One."
    with server.client() as client:
        client.select_folder("INBOX")
        client.delete_messages([2])
        client.expunge()
    assert next(mail for mail, _ in steps if mail).body == "Three."
    steps.close()


def test_a_dropped_connection_is_made_again(server, watch):
    watching = watch(server.settings(), search_every_s=600).ready()
    server.stop()
    try:
        watching.trouble()
    finally:
        server.start()
    server.deliver(email("Back."))
    assert watching.next().body == "Back."


def test_a_hung_server_is_noticed_and_outlasted(server, watch):
    watching = watch(server.settings(), search_every_s=0.2, timeout_s=1).ready()
    with server.frozen():
        assert "not answering" in watching.trouble()
        now = time.monotonic()
        watching.until(lambda: watching.mailbox.heartbeat > now)
    server.deliver(email("Back."))
    assert watching.next().body == "Back."


def test_stopping_does_not_wait_for_a_hung_server(server, watch):
    idling = watch(server.settings(), timeout_s=120).ready()
    with server.frozen():
        connecting = watch(server.settings(), timeout_s=120)
        for each in (idling, connecting):
            each.stop()
            assert each.mailbox.status.state == "stopped"


def test_mail_sent_while_the_first_connection_fails_is_not_backlog(server, watch, tmp_path):
    server.deliver(email("Old."))
    certificate = tmp_path / "cert.pem"
    watching = watch(server.settings(), ca_file=certificate)
    assert "ca_file" in watching.trouble()
    second = int(time.time())
    watching.until(lambda: time.time() > second + 1.1)
    server.deliver(email("During the outage."))
    certificate.write_bytes(server.ca_file.read_bytes())
    assert watching.next().body == "During the outage."


def test_a_server_that_is_down_at_boot_is_waited_for(server, watch):
    server.stop()
    try:
        watching = watch(server.settings())
        assert "mail server is running" in watching.trouble()
    finally:
        server.start()
    watching.ready()


def test_an_unknown_certificate_is_not_trusted(server, watch):
    assert "is not trusted" in watch(server.settings(), ca_file=None).trouble()


def test_a_missing_folder_is_named(server, watch):
    assert "imap_folder" in watch(server.settings(), imap_folder="Notises").trouble()


def test_passwords_stay_out_of_the_log(server, watch, tmp_path, caplog):
    wrong = tmp_path / "password"
    wrong.write_text("wrong-sécret")
    with caplog.at_level(logging.DEBUG):
        said = watch(server.settings(), password_file=wrong).trouble()
        watch(server.settings()).ready()
    assert "refused the password" in said
    assert "wrong-s" not in said + caplog.text
    assert PASSWORD not in caplog.text


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_password_file_from_notepad_works(server, watch, tmp_path, encoding):
    (tmp_path / "password").write_bytes(f"{PASSWORD} \r\n\r\n".encode(encoding))
    watch(server.settings(), password_file=tmp_path / "password").ready()


def test_a_server_without_idle_is_polled(watch):
    with Dovecot("imap_capability = IMAP4rev1") as server:
        watching = watch(server.settings(), search_every_s=600).ready()
        server.deliver(email("Polled."))
        assert watching.next().body == "Polled."


@pytest.mark.parametrize("size", [1000, 200_000])
def test_a_recording_is_fetched_on_demand_within_a_limit(server, watch, size):
    sound = bytes(range(250)) * (size // 250)
    watching = watch(server.settings()).ready()
    files = [("a.png", "image/png", b"png"), ("me.m4a", "application/octet-stream", sound)]
    server.deliver(email("My voice.", html="<p>My voice.</p>", attachments=files))
    (recording,) = watching.next().audio
    assert (recording.filename, recording.size) == ("me.m4a", pytest.approx(size, rel=0.02))
    assert watching.mailbox.fetch(recording, size) == sound
    for limit in (size - 1, 10):
        with pytest.raises(IntercomError, match="shorter"):
            watching.mailbox.fetch(recording, limit)


def test_waits_double_up_to_a_ceiling_and_honour_a_request():
    assert backoff_s(0) <= 0.25 < backoff_s(1) < backoff_s(2) < backoff_s(5)
    assert 24 <= backoff_s(10_000) <= 30
    assert backoff_s(1, at_least_s=200) == 200
