import logging
from dataclasses import replace
from datetime import UTC, datetime, timedelta, timezone
from email import message_from_bytes, policy

import pytest
from hypothesis import given
from hypothesis import strategies as st

from intercom.errors import IntercomError
from intercom.mail.checkup import check_receipts
from intercom.mail.errors import MailError
from intercom.mail.parse import read_message
from intercom.mail.receipts.receipt import Receipt, Undeliverable, compose
from intercom.mail.receipts.sending import ReceiptSender
from intercom.mail.settings import MailboxSettings, ReceiptSettings
from tests.rigs.dovecot import PASSWORD
from tests.rigs.messages import TEACHER, email
from tests.rigs.smtp import ADDRESS, SmtpServer

NOW = datetime(2027, 3, 5, 5, 30, tzinfo=UTC)
SPOKEN = Receipt(
    to=TEACHER,
    outcome="spoken",
    subject="[urgent] غداء",
    message_id=f"<{'A' * 70}@eurprd01.prod.outlook.com>",
    when=NOW.astimezone(timezone(timedelta(hours=5))),
    spoken="lunch is early",
    silenced=("damn",),
    zones=("gym", "library"),
)


def composed(**changes):
    raw = compose(replace(SPOKEN, **changes), ADDRESS, NOW)
    return message_from_bytes(raw, policy=policy.default)


def read(raw):
    return read_message(raw, MailboxSettings(), NOW)


def send(settings, **changes):
    sender = ReceiptSender(ReceiptSettings(**settings | changes), MailboxSettings())
    sender.send(TEACHER, sender.compose(SPOKEN, NOW))


@pytest.fixture
def smtp(tmp_path):
    with SmtpServer(tmp_path) as server:
        yield server


def test_a_receipt_says_when_where_and_what_was_heard():
    message = composed()
    for fact in ("10:30 on Friday 5 March", "غداء", "gym, library", "lunch is early", "damn"):
        assert fact in message.get_content()
    assert message["In-Reply-To"] == message["References"] == SPOKEN.message_id


def test_a_refusal_gives_its_reason():
    text = composed(outcome="refused", reason="Did you mean [urgent]?").get_content()
    assert "nothing was played" in text
    assert "Did you mean [urgent]?" in text


def test_a_preview_carries_its_sound():
    (sound,) = composed(outcome="preview", wav=bytes(range(256))).iter_attachments()
    assert (sound.get_content_type(), sound.get_content()) == ("audio/wav", bytes(range(256)))


AWKWARD = st.sampled_from(["\r\nBcc: a@b.example", "=?utf-8?q?=0A?=", "\n.\n", "\ud800", "\x1b"])


@given(st.lists(AWKWARD | st.text()).map("".join))
def test_a_senders_text_never_becomes_a_header(text):
    message = composed(subject=text, spoken=text, reason=text, message_id=f"<{text} x@y>")
    plain = composed(message_id="")
    del message["Message-ID"], plain["Message-ID"]
    assert message.items() == plain.items()
    assert message.as_bytes().isascii()


@pytest.mark.parametrize("bad", ["a@b\r\nBcc: c@d", "a@b, c@d", "=?utf-8?q?a=0A?=@b", "a@b\n", ""])
def test_only_a_plain_address_or_id_is_used(bad):
    assert composed(message_id=f"<{bad}>")["In-Reply-To"] is None
    with pytest.raises(Undeliverable):
        composed(to=bad)


def test_a_receipt_that_comes_back_is_refused_and_not_answered():
    message = composed()
    assert message["X-Auto-Response-Suppress"] == "All"
    assert "Auto-Submitted" in read(message.as_bytes()).reason
    del message["Auto-Submitted"]
    assert "receipt" in read(message.as_bytes()).reason
    assert not read(message.as_bytes()).answerable


def test_a_reply_to_a_receipt_is_not_spoken_but_may_cancel():
    receipt = composed(outcome="waiting")
    subject = f"RE: {receipt['Subject']}"
    thread = {"In-Reply-To": receipt["Message-ID"], "References": receipt["References"]}
    for thanks in (email("Thanks!", subject=subject), email("Thanks!", headers=thread)):
        assert "reply to a receipt" in read(thanks).reason
        assert not read(thanks).answerable
    assert read(email("", subject=f"{subject} [Cancel]")).options.cancel
    cancel = read(email("[cancel]\n\nSent from my iPhone", subject=subject, headers=thread))
    assert cancel.options.cancel
    assert cancel.refers_to == (receipt["Message-ID"], SPOKEN.message_id)


@pytest.mark.parametrize(
    ("security", "mechanisms"),
    [("starttls", ["PLAIN"]), ("starttls", ["LOGIN"]), ("tls", ["PLAIN"]), ("starttls", [])],
)
def test_a_receipt_is_delivered(tmp_path, security, mechanisms):
    with SmtpServer(tmp_path, security, mechanisms) as server:
        server.password = "pässwörd"
        send(server.settings())
    assert server.recipients == [[TEACHER]]
    assert "غداء" in server.messages[0].get_content()


@pytest.mark.parametrize(
    ("security", "said"),
    [("none", "STARTTLS"), ("starttls", "not trusted"), ("tls", "not trusted")],
)
def test_nothing_is_sent_without_verified_tls(tmp_path, security, said):
    with SmtpServer(tmp_path, security) as server, pytest.raises(MailError, match=said):
        send(server.settings(), ca_file=None)
    assert not server.messages


@pytest.mark.parametrize(
    ("stage", "reply", "kind", "said"),
    [
        ("RCPT", "550 5.1.1 No such user", Undeliverable, "No such user"),
        ("DATA", "552 5.3.4 Too big", Undeliverable, "Too big"),
        ("RCPT", "450 4.2.0 Greylisted", MailError, "tried again"),
        ("DATA", "432 4.3.2 Concurrent connections limit exceeded", MailError, "tried again"),
        ("MAIL", "421 Closing", MailError, "tried again"),
        ("MAIL", "553 Not your address", MailError, "from_address"),
        ("RCPT", "554 5.7.1 Relay access denied", MailError, "receipts.user"),
        ("DATA", "554 5.2.252 SendAsDenied", MailError, "from_address"),
        ("AUTH", "454 Try later", MailError, "tried again"),
        (
            "AUTH",
            "535 5.7.139 SmtpClientAuthentication is disabled",
            MailError,
            "Authenticated SMTP",
        ),
    ],
)
def test_only_a_fault_of_the_message_itself_is_permanent(smtp, stage, reply, kind, said):
    smtp.refuse[stage] = reply
    with pytest.raises(kind, match=said):
        send(smtp.settings())


def test_a_server_that_is_down_is_temporary(smtp):
    smtp.stop()
    with pytest.raises(MailError, match=r"receipts\.host"):
        send(smtp.settings())
    smtp.start()
    send(smtp.settings())
    assert len(smtp.messages) == 1


def test_a_refused_password_is_not_shown(smtp, caplog):
    smtp.refuse["AUTH"] = f"535 {PASSWORD} is wrong"
    with caplog.at_level(logging.DEBUG, "intercom"), pytest.raises(MailError) as refusal:
        send(smtp.settings())
    assert "receipts.password_file" in str(refusal.value)
    assert PASSWORD not in str(refusal.value) + caplog.text


def test_a_check_signs_in_and_sends_nothing(smtp):
    settings = ReceiptSettings(**smtp.settings())
    assert check_receipts(settings, MailboxSettings()).verdict == "ok"
    smtp.password = "changed"
    assert "receipts.password_file" in check_receipts(settings, MailboxSettings()).detail
    assert not smtp.messages


def test_settings_left_out_come_from_the_mailbox():
    gmail = MailboxSettings(provider="gmail", user=ADDRESS, password_file="p")
    found = ReceiptSettings().completed_from(gmail)
    assert (found.host, found.port, found.security) == ("smtp.gmail.com", 587, "starttls")
    assert (found.from_address, found.password_file) == (ADDRESS, gmail.password_file)
    assert ReceiptSettings(port=465).completed_from(gmail).security == "tls"
    assert ReceiptSettings(security="tls").completed_from(gmail).port == 465
    assert ReceiptSettings(user=TEACHER).completed_from(gmail).password_file is None
    with pytest.raises(IntercomError, match=r"receipts\.host"):
        ReceiptSettings().completed_from(MailboxSettings())
    with pytest.raises(IntercomError, match=r"receipts\.from_address"):
        ReceiptSettings(host="127.0.0.1", user="pa").completed_from(MailboxSettings())
