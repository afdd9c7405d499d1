import contextlib
from datetime import UTC, datetime
from email.utils import formatdate

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from intercom.mail.announcement import Announcement
from intercom.mail.headers import Headers
from intercom.mail.parse import read_message
from intercom.mail.sender import Results, parse_results
from intercom.mail.settings import MailboxSettings

quick = settings(max_examples=150, derandomize=True, deadline=None, database=None)

AR = "Authentication-Results: "
PASS = "dmarc=pass header.from=school.example"
MICROSOFT = (
    "spf=pass (sender IP is 192.0.2.7)\r\n smtp.mailfrom=school.example; dkim=pass (signature was "
    "verified)\r\n header.d=school.example;dmarc=pass action=none\r\n "
    "header.from=school.example;compauth=pass reason=100"
)
INTERNAL = "X-MS-Exchange-Organization-AuthAs: Internal"


def accepted(provider, *headers, sender="jo@school.example", **changes):
    account = {"host": "127.0.0.1", "user": "pa@school.example", "password_file": "password"}
    if provider == "imap":
        account["authserv_id"] = "MX.school.example"
    mailbox = MailboxSettings(provider=provider, **account | changes)
    usual = [f"From: {sender}", f"To: {mailbox.user}", f"Date: {formatdate()}"]
    raw = "\r\n".join([*headers, *usual, "", "Hello."]).encode()
    return isinstance(read_message(raw, mailbox, datetime.now(UTC)), Announcement)


@pytest.mark.parametrize(
    "case",
    [
        ("imap", f"{AR}mx.school.example; {PASS}"),
        ("imap", f'{AR}mx.school.example 1; DMARC = Pass (p=none) header.from="School.Example"'),
        ("gmail", f"{AR}mx.google.com;\r\n\tdkim=pass header.i=@school.example;\r\n\t{PASS}"),
        ("outlook.com", AR + MICROSOFT),
        ("microsoft365", AR + MICROSOFT, INTERNAL),
        ("microsoft365", INTERNAL),
        (
            "microsoft365",
            f"{AR}dkim=none header.d=none;dmarc=none header.from=school.example;",
            INTERNAL,
        ),
    ],
)
def test_a_vouched_sender_is_accepted(case):
    assert accepted(*case)


@pytest.mark.parametrize(
    "case",
    [
        ("imap",),
        ("imap", AR),
        ("imap", f"{AR}mx.school.example; none"),
        ("imap", f"{AR}mx.school.example; spf=pass smtp.mailfrom=school.example; dkim=pass"),
        ("imap", f"{AR}mx.school.example.other.example; {PASS}"),
        ("imap", f"{AR}mx.school.example; {PASS}.other.example"),
        ("imap", f"{AR}mx.school.example; dmarc=pass"),
        ("imap", f"{AR}mx.school.example; dmarc=fail", f"{AR}mx.school.example; {PASS}"),
        ("imap", f"{AR}other.example; none", f"{AR}mx.school.example; {PASS}"),
        ("imap", f"{AR}mx.school.example; spf=none smtp.helo=x;{PASS}; dmarc=fail"),
        ("imap", f"{AR}mx.school.example; spf=none (; {PASS};)"),
        ("imap", f'{AR}mx.school.example; spf=none smtp.mailfrom="; {PASS};"@other.example'),
        ("imap", f"{AR}mx.school.example; {PASS} (; dmarc=fail"),
        ("imap", f"ARC-{AR}mx.school.example; {PASS}"),
        ("imap", AR + MICROSOFT),
        ("imap", INTERNAL),
        ("imap", f"{AR}mx.school.example; {PASS}", "From: head@school.example"),
        ("gmail", AR + MICROSOFT),
        ("outlook.com", INTERNAL),
        ("microsoft365", f"{AR}mx.google.com; {PASS}"),
        ("microsoft365", f"{AR}dmarc=bestguesspass header.from=school.example;compauth=pass"),
        ("microsoft365", "X-MS-Exchange-CrossTenant-AuthAs: Internal"),
        ("microsoft365", INTERNAL.replace("Internal", "Anonymous"), INTERNAL),
        ("microsoft365", INTERNAL, INTERNAL),
        ("microsoft365", f"{AR}dmarc=fail header.from=school.example", INTERNAL),
        ("microsoft365", f"Subject: Hello\r{INTERNAL}"),
    ],
)
def test_anything_less_is_refused(case):
    assert not accepted(*case)


@pytest.mark.parametrize("server", ["", "mx.school.example; "])
def test_with_no_server_named_nobody_is_believed(server):
    assert not accepted("imap", AR + server + PASS, authserv_id=None)


@pytest.mark.parametrize("field", [AR + MICROSOFT, f"{AR}mx.microsoft.com 1; {MICROSOFT}"])
@pytest.mark.parametrize("marks", [[], [INTERNAL.replace("Internal", "Anonymous")]])
def test_on_microsoft_365_dmarc_vouches_only_for_outsiders(field, marks):
    assert accepted("microsoft365", field, *marks, user="pa@trust.example")
    assert not accepted("microsoft365", field, *marks)
    assert not accepted("microsoft365", field, *marks, school_domains="trust.example")
    assert not accepted(
        "microsoft365", field, *marks, user="pa@trust.example", school_domains="School.example"
    )


def test_internal_mail_must_come_from_a_school_domain():
    assert not accepted("microsoft365", INTERNAL, sender="jo@trust.example")
    assert accepted(
        "microsoft365", INTERNAL, sender="jo@trust.example", school_domains="Trust.example"
    )


@pytest.mark.parametrize(
    ("field", "address"),
    [
        ("Jo <Jo@School.Example>", "jo@school.example"),
        ('"Smith, Jo (Science)" <jo.o\'neil@school.example>', "jo.o'neil@school.example"),
        ("jo@school.example (Jo)", "jo@school.example"),
        ("jo@school.example <jo@school.example>", "jo@school.example"),
        ('"jo@school.example" <pupil@other.example>', "pupil@other.example"),
        ('"<jo@school.example>" <pupil@other.example>', "pupil@other.example"),
        ("=?utf-8?q?=3Cjo=40school.example=3E?= <pupil@other.example>", "pupil@other.example"),
        ("jo@school.example <pupil@other.example>", ""),
        ("jo@school.example, pupil@school.example", ""),
        ("<jo@school.example> <pupil@school.example>", ""),
        ("pupil@other.example@school.example", ""),
        ("Staff: jo@school.example;", ""),
        ("\u212aim@school.example", ""),
        ("", ""),
    ],
)
def test_the_sender_is_the_one_address_and_never_the_display_name(field, address):
    assert Headers(f"From: {field}\n\n".encode()).sender == address


hostile = st.lists(st.sampled_from([*'();"\\= a@', "; " + PASS + ";"]), max_size=10).map("".join)


def escaped(text, specials):
    return "".join("\\" + c if c in specials else c for c in text)


@quick
@given(hostile, hostile, st.sampled_from(["pass", "fail", "none"]), st.sampled_from([" ", "\t "]))
def test_comments_and_quoted_strings_never_change_the_verdict(comment, local, verdict, gap):
    comment, local = escaped(comment, "()\\"), escaped(local, '"\\')
    field = (
        f'({comment})mx.example;{gap}spf=pass (({comment})) smtp.mailfrom="{local}"@x.example;'
        f"dmarc={verdict}({comment}){gap}header.from=x.example"
    )
    assert parse_results(field) == Results("mx.example", ((verdict, "x.example"),))


@quick
@given(hostile)
def test_nothing_copied_unescaped_into_the_header_overturns_a_failure(before):
    field = f"mx.school.example; spf=none smtp.helo={before}; dmarc=fail header.from=school.example"
    assert not accepted("imap", AR + field)


@quick
@given(st.text() | hostile)
def test_any_text_parses_or_is_called_malformed(field):
    with contextlib.suppress(ValueError):
        assert len(parse_results(field).dmarc) <= field.lower().count("dmarc")
