"""A message that the server will not hand over is neither lost nor in the way."""

import re

import pytest

from intercom.mail import parse
from tests.rigs.messages import email

UNAVAILABLE = b"NO [UNAVAILABLE] Try again later"


@pytest.fixture(autouse=True)
def short_waits(monkeypatch):
    monkeypatch.setattr("intercom.mail.imap.mailbox.backoff_s", lambda *_: 0.05)


def fetches_the_first(sent):
    return re.search(rb"FETCH (\d+,)*1[ ,]", sent)


@pytest.mark.parametrize("answer", [UNAVAILABLE, b"BAD Server Unavailable. 15", b"OK Nothing"])
def test_a_passing_fault_is_outlasted_while_later_mail_goes_ahead(server, relay, watch, answer):
    watching = watch(relay.settings).ready()
    relay.answer = lambda sent: fetches_the_first(sent) and answer
    server.deliver(email("Late."), email("Fine."))
    assert watching.next().body == "Fine."
    watching.until(lambda: relay.connections > 6 and watching.mailbox.status.remedy)
    relay.answer = lambda sent: None
    assert watching.next().body == "Late."
    watching.until(lambda: not watching.mailbox.status.remedy)


def test_a_message_that_ends_the_session_blocks_nothing(server, relay, watch):
    watching = watch(relay.settings).ready()
    relay.edit = lambda data: b"* BYE Internal error\r\n" if b"Poison" in data else data
    server.deliver(email("Poison."), email("Poison too."), email("Fine."))
    assert watching.next().body == "Fine."
    relay.edit = lambda data: b"* BYE Internal error\r\n" if b"Poison." in data else data
    assert watching.next().body == "Poison too."


def test_a_message_that_raises_blocks_nothing(server, watch, monkeypatch):
    def read_message(raw, *rest, real=parse.read_message):
        return real(raw, *rest) if b"Fine" in raw else 1 / 0

    monkeypatch.setattr(parse, "read_message", read_message)
    watching = watch(server.settings()).ready()
    server.deliver(email("Odd."), email("Fine."))
    assert watching.next().body == "Fine."


def test_a_message_put_aside_outlasts_a_restart(server, relay, watch):
    watching = watch(relay.settings).ready()
    relay.answer = lambda sent: fetches_the_first(sent) and UNAVAILABLE
    server.deliver(email("Late."), email("Fine."))
    assert watching.next().body == "Fine."
    assert watch(server.settings(), watching.stop()).next().body == "Late."


def test_it_is_refused_once_it_would_have_expired(server, relay, watch):
    watching = watch(relay.settings, patience_s=0.5).ready()
    relay.answer = lambda sent: fetches_the_first(sent) and UNAVAILABLE
    server.deliver(email("Corrupt."))
    reason = watching.next().reason
    assert "hand over" in reason and "UNAVAILABLE" in reason
    server.deliver(email("Fine."))
    assert watching.next().body == "Fine."


def test_a_damaged_message_in_the_backlog_does_not_stop_the_first_start(server, relay, watch):
    server.deliver(email("Corrupt."))
    relay.answer = lambda sent: fetches_the_first(sent) and b"NO Could not be converted"
    watching = watch(relay.settings).ready()
    server.deliver(email("Fine."))
    assert watching.next().body == "Fine."
