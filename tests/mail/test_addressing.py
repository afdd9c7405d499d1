"""Genuine mail that was not meant for the intercom, and the ordinary mail that was."""

from datetime import UTC, datetime, timedelta
from email.utils import format_datetime
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from intercom.mail.announcement import Announcement
from intercom.mail.headers import addresses_in
from intercom.mail.parse import read_message
from intercom.mail.settings import MailboxSettings
from intercom.service.config import load_config
from tests.rigs.messages import AUTHSERV_ID, email

TESTS = Path(__file__).parents[1]
VERSION_1 = load_config(TESTS / "service/version1/intercom.yaml").mailbox
NOW = datetime.now(UTC)


def reason(raw, settings=VERSION_1, arrived=NOW):
    """Why it is refused. Empty if it is not."""
    mail = read_message(raw, settings, arrived)
    if isinstance(mail, Announcement):
        return ""
    assert not mail.answerable
    return mail.reason


def account(**keys):
    usual = {"provider": "imap", "host": "127.0.0.1", "user": "intercom@school.example"}
    return MailboxSettings(**usual | {"password_file": "p", "authserv_id": AUTHSERV_ID} | keys)


def addressed(*fields):
    return "".join(f"{field}\r\n" for field in fields).encode() + email(headers={"To": None})


@pytest.mark.parametrize(
    ("case", "provider", "said"),
    [
        ("microsoft-anonymous-direct-send", "microsoft365", "Internal"),
        ("redirected", "imap", "redirected"),
        ("second-subject", "imap", "second Subject"),
        ("google-no-dmarc-record", "gmail", "_dmarc.example.org"),
        ("outlook-bestguesspass", "outlook.com", "_dmarc.example.org"),
    ],
)
def test_each_sample_is_refused_for_its_own_reason(case, provider, said):
    settings = account(provider=provider, user="intercom@example.org", authserv_id="mx.example.org")
    assert said in reason((TESTS / "mail/senders" / f"{case}.eml").read_bytes(), settings)


@pytest.mark.parametrize(
    "fields",
    [
        ["To: Intercom <INTERCOM@School.example>"],
        ['To: "Lee, Jo" <jo@school.example>,\r\n\t"\'Intercom\'" <intercom@school.example>'],
        ["To: jo@school.example; intercom@school.example;"],
        ["To: Staff: jo@school.example, intercom@school.example;"],
        ["To: intercom@school.example <intercom@school.example>"],
        ["To: =?utf-8?b?2KfZhNil2LDYp9i52Kk=?= <intercom+hall@school.example> (PA)"],
        ["To: undisclosed-recipients:;", "CC: intercom@school.example"],
        ["To: " + "A Pupil <pupil@school.example>, " * 900 + "intercom@school.example"],
        ["DKIM-Signature: d=school.example; h=from:to:\r\n cc", "Cc: intercom@school.example"],
    ],
    ids=range(9),
)
def test_a_version_1_configuration_accepts_its_teachers_ordinary_mail(fields):
    assert reason(addressed(*fields)) == ""


@pytest.mark.parametrize(
    "fields",
    [
        [],
        ["To: parent@home.example", "Bcc: intercom@school.example"],
        ["To: pupil@school.example", "Delivered-To: intercom@school.example"],
        ['To: "intercom@school.example" <parent@home.example>'],
        ['To: "a, intercom@school.example, b" <parent@home.example>'],
        ["To: parent@home.example (intercom@school.example)"],
        ["To: intercom@school.example.home.example, not.intercom@school.example"],
        ["To: intercom@home.example"],
        ["DKIM-Signature: d=school.example; h=from:to:date", "Cc: intercom@school.example"],
    ],
    ids=range(9),
)
def test_mail_written_to_someone_else_is_refused(fields):
    assert "mailbox.aliases" in reason(addressed(*fields))


@pytest.mark.parametrize(
    ("keys", "to", "accepted"),
    [
        ({"aliases": "pa@school.example, Tannoy@trust.example"}, "tannoy@trust.example", True),
        ({"aliases": ["pa@school.example"]}, "intercom@school.example", True),
        ({"user": "pa@a.example", "school_domains": "school.example"}, "pa@school.example", True),
        ({"user": "oak.pa@gmail.com"}, "oakpa@googlemail.com", True),
        ({"user": "jo@school.example\\pa@school.example"}, "pa@school.example", True),
        ({"user": "account7"}, "intercom@school.example", True),
        ({"user": "account7"}, "parent@home.example", False),
        ({"user": "account7", "aliases": "pa@school.example"}, "pupil@school.example", False),
        ({"provider": "folder", "user": None}, "parent@home.example", True),
        ({"provider": "folder"}, "parent@home.example", False),
    ],
)
def test_which_addresses_are_the_intercoms(keys, to, accepted):
    assert (not reason(addressed(f"To: {to}"), account(**keys))) == accepted


@pytest.mark.parametrize("name", ["Subject", "Date", "To", "Message-ID", "subject "])
@pytest.mark.parametrize("settings", [VERSION_1, MailboxSettings()], ids=["imap", "folder"])
def test_an_added_header_is_refused(name, settings):
    assert "second" in reason(f"{name}: [urgent]\r\n".encode() + email(), settings)


@pytest.mark.parametrize("name", ["Resent-From", "Resent-To", "RESENT-DATE", "Resent-Message-ID"])
def test_redirected_mail_is_refused_even_when_it_names_the_intercom(name):
    assert "redirected" in reason(f"{name}: x\r\n".encode() + email())


@pytest.mark.parametrize(("days", "stale"), [(-8, True), (-6, False), (6, False), (8, True)])
def test_the_date_must_be_within_a_week_of_arrival(days, stale):
    raw = email(headers={"Date": format_datetime(NOW + timedelta(days))})
    assert ("week" in reason(raw)) == stale
    assert reason(raw, MailboxSettings()) == ""


@pytest.mark.parametrize("date", ["", "Date: soon\r\n", "Date: 31 Feb 99999 25:00 +9999\r\n"])
def test_mail_from_a_server_needs_a_date(date):
    assert "Date" in reason(date.encode() + email(headers={"Date": None}))


@pytest.mark.parametrize("zone", ["-0000", "GMT", "+0500 (PKT)", ""])
def test_a_date_is_read_with_any_zone_or_none(zone):
    date = f"Date: {NOW:%d %b %Y %H:%M} {zone}\r\n"
    assert reason(date.encode() + email(headers={"Date": None})) == ""


@given(st.lists(st.sampled_from([*",;:<>() \\", "x@y.example"])).map("".join))
def test_nothing_in_a_display_name_is_taken_for_a_recipient(name):
    quoted = name.replace("\\", "\\\\")
    assert addresses_in(f'"{quoted}" <a@b.example>, c@d.example') == ["a@b.example", "c@d.example"]
