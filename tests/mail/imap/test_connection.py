"""Other servers' habits, played by a relay that edits what Dovecot says."""

import imaplib
import logging
import re
import time

import pytest

from intercom.mail.errors import explain
from tests.rigs.dovecot import PASSWORD
from tests.rigs.messages import email
from tests.rigs.relay import THROTTLED


def without_news(data):
    return re.sub(rb"\* \d+ (EXISTS|RECENT)\r\n", b"", data)


@pytest.mark.parametrize(
    ("moment", "wording"),
    [
        (b"+ idling\r\n", b"* 1 EXISTS\r\n%s"),
        (b"+ idling\r\n", b"%s* 1 EXISTS\r\n"),
        (b"* SEARCH\r\n", b"%s* 1 EXISTS\r\n"),
    ],
    ids=["before IDLE's go-ahead", "in one packet with it", "during a search"],
)
def test_news_that_comes_just_before_idling_is_not_missed(server, relay, watch, moment, wording):
    told = []

    def edit(data):
        if told:
            return without_news(data)
        if moment in data:
            told.append(server.deliver(email("Just in time.")))
        return data.replace(moment, wording % moment)

    relay.edit = edit
    assert watch(relay.settings, search_every_s=600).next().body == "Just in time."
    assert relay.connections == 1


def test_mail_that_idle_never_mentions_is_found_by_searching(server, relay, watch):
    watching = watch(relay.settings, search_every_s=0.3).ready()
    relay.edit = without_news
    server.deliver(email("Unannounced."))
    assert watching.next().body == "Unannounced."


def test_waiting_does_not_depend_on_how_imaplib_buffers(server, relay, watch, monkeypatch):
    """From Python 3.14 it reads the socket itself, and not through its `file`."""

    def read(imap, size):
        data = b""
        while len(data) < size and (more := imap.sock.recv(size - len(data))):
            data += more
        return data

    def readline(imap):
        line = b""
        while not line.endswith(b"\n") and (more := imap.sock.recv(1)):
            line += more
        return line

    monkeypatch.setattr(imaplib.IMAP4, "read", read)
    monkeypatch.setattr(imaplib.IMAP4, "readline", readline)
    watching = watch(relay.settings, search_every_s=600, timeout_s=5).until(lambda: relay.idles)
    server.deliver(email("One."))
    assert watching.next().body == "One."
    time.sleep(1)
    assert relay.idles <= 3 and relay.connections == 1


@pytest.mark.parametrize("chatter", [b"* OK Still here\r\n", b"* 0 EXISTS\r\n* 0 RECENT\r\n"])
def test_a_server_that_always_has_something_to_say_is_not_flooded(relay, watch, chatter):
    relay.edit = lambda data: data.replace(b"+ idling\r\n", b"+ idling\r\n" + chatter)
    watch(relay.settings, search_every_s=600).until(lambda: relay.idles)
    time.sleep(1)
    assert relay.idles == 1


def test_a_server_that_offers_idle_and_then_refuses_it_is_polled(server, relay, watch):
    relay.answer = lambda sent: b" IDLE" in sent and b"NO Not now"
    watching = watch(relay.settings, search_every_s=600).ready()
    server.deliver(email("Polled."))
    assert (watching.next().body, relay.connections) == ("Polled.", 1)


def test_no_message_reaches_the_log(server, watch, caplog):
    watching = watch(server.settings()).ready()
    server.deliver(email("First."))
    watching.next()
    with server.client() as client:
        client.append("INBOX", email("A private matter."))
        caplog.set_level(logging.DEBUG)
        watching.next()
    assert "private matter" not in caplog.text


def test_an_expired_session_is_replaced(server, relay, watch):
    watching = watch(relay.settings).until(lambda: relay.idles)
    goodbye = b"* BYE Session invalidated - AccessTokenExpired\r\n"
    relay.edit = lambda data: goodbye if relay.connections == 1 else data
    server.deliver(email("Still here."))
    assert watching.next().body == "Still here."


@pytest.mark.parametrize("command", [b" LOGIN ", b" EXAMINE ", b" SEARCH "])
def test_outlooks_throttling_hint_is_understood_at_any_stage(relay, watch, command):
    relay.answer = lambda sent: command in sent and THROTTLED
    assert "pause of 200 s" in watch(relay.settings).trouble()
    assert explain(Exception(THROTTLED), "outlook").wait_s == 200


def test_signed_in_but_not_connected_is_not_health(relay, watch):
    relay.answer = lambda sent: (
        b"EXAMINE" in sent and b"BAD User is authenticated but not connected."
    )
    assert "IMAP is on" in watch(relay.settings).trouble()


def test_a_password_that_the_server_echoes_is_not_shown(relay, watch, caplog):
    relay.answer = lambda sent: b" LOGIN " in sent and b"NO [UNAVAILABLE] " + sent.strip()
    with caplog.at_level(logging.DEBUG):
        said = watch(relay.settings).trouble()
    assert "UNAVAILABLE" in said
    assert PASSWORD not in said + caplog.text


def test_a_failure_halfway_through_a_message_is_retried_not_refused(server, relay, watch):
    watching = watch(relay.settings).ready()
    relay.answer = lambda sent: relay.connections == 1 and b"PEEK[1]" in sent and b"NO Busy"
    server.deliver(email("Second try.", attachments=[("a.jpg", "image/jpeg", bytes(100_000))]))
    assert watching.next().body == "Second try."


def test_a_large_photo_is_left_on_the_server(server, relay, watch):
    watching = watch(relay.settings).ready()
    server.deliver(email("Lost coat.", attachments=[("coat.jpg", "image/jpeg", bytes(3_000_000))]))
    assert watching.next().body == "Lost coat."
    assert relay.bytes_down < 100_000


def test_too_much_text_is_refused_without_being_fetched(server, relay, watch):
    watching = watch(relay.settings).ready()
    server.deliver(email("All work and no play.\n" * 50_000))
    assert "max_text_kb" in watching.next().reason
    assert relay.bytes_down < 100_000
