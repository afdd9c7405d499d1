from datetime import UTC, datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import ValidationError

from intercom.errors import IntercomError
from intercom.mail.announcement import Announcement
from intercom.mail.parse import read_file, read_message
from intercom.mail.settings import MailboxSettings
from tests.rigs.messages import AUTHSERV_ID, email

NOW = datetime.now(UTC).replace(microsecond=0)
PHOTO = ("coat.jpg", "image/jpeg", bytes(70_000))


def read(raw, arrived=NOW, **changes):
    return read_message(raw, MailboxSettings(authserv_id=AUTHSERV_ID, **changes), arrived)


def mime(content_type, body, subject="Notice"):
    head = email("", subject=subject).partition(b"Content-Type")[0]
    return head + f"Content-Type: {content_type}\r\n\r\n".encode() + body


def mixed(*parts, name=b"b"):
    return b"".join(b"--%s\r\n%s\r\n" % (name, part) for part in parts) + b"--%s--\r\n" % name


def nested(depth):
    opening = b"--%d\r\nContent-Type: multipart/mixed; boundary=%d\r\n\r\n"
    body = b"".join(opening % (level, level + 1) for level in range(1, depth))
    return mime("multipart/mixed; boundary=1", body + b"--%d\r\n\r\nDeep." % depth)


def with_attached_message(subject):
    inner = b"Content-Type: message/rfc822\r\n\r\n" + email("Chess is on.", attachments=[PHOTO])
    return mime("multipart/mixed; boundary=b", mixed(b"\r\nListen.", inner), subject)


def test_the_text_is_kept_as_received_beside_what_is_spoken():
    text = "  Lunch is\u00a0early.  \n\n-- \nJo\n"
    mail = read(email(text, subject="[EXTERNAL] Lunch"))
    assert (mail.text, mail.script, mail.subject) == (text, "Lunch is early.", "Lunch")


def test_html_is_spoken_in_preference_to_plain_text():
    mail = read(email("Seen. Hidden.", html="<p>Seen. <i hidden>Hidden.</i></p>"))
    assert (mail.text, mail.body) == ("Seen. Hidden.\n", "Seen.")


def test_the_subject_is_spoken_when_the_body_is_empty():
    raw = email("\nSent from my iPhone", subject="Outside: Fwd: Bus 4: late", attachments=[PHOTO])
    assert read(raw, subject_labels="outside").script == "Bus 4: late"
    assert "nothing to say" in read(email("", subject="")).reason


def test_text_around_an_inline_picture_is_spoken_but_not_an_attached_file():
    picture = b"Content-Type: image/png\r\n\r\nPNG"
    notes = b"Content-Disposition: inline; filename=notes.txt\r\n\r\nPrivate."
    body = mixed(b"\r\nBefore.", picture, b"\r\nAfter.", notes)
    assert read(mime("multipart/mixed; boundary=b", body)).body == "Before.\nAfter."


def test_an_attached_message_is_spoken_only_in_a_forward():
    assert read(with_attached_message("Fwd: Chess")).body == "Listen.\nChess is on."
    assert read(with_attached_message("Chess")).body == "Listen."


@pytest.mark.parametrize(
    ("raw", "reason"),
    [
        (email(headers={"Auto-Submitted": "auto-replied"}), "automatic"),
        (email(headers={"Return-Path": "<>"}), "bounce"),
        (email(headers={"Precedence": "auto_reply"}), "automatic"),
        (email(subject="[EXT] Automatic reply: Chess"), "automatic"),
        (email(subject="Recall: Chess"), "recall"),
        (email("[like] Jo Park reacted to your message:\n"), "reaction"),
        (email("Your message\n\nTo: Jo\n\nwas read on Monday.", subject="Read: Chess"), "receipt"),
        (mime("multipart/report; boundary=b", mixed(b"\r\nNot delivered.")), "bounce"),
        (mime("text/calendar; method=REQUEST", b"BEGIN:VCALENDAR"), "invitation"),
        (mime("application/ms-tnef", b"x"), "winmail.dat"),
        (mime("application/pkcs7-mime", b"x"), "encrypted"),
        (mime("multipart/mixed; boundary=absent", b"Lunch is early."), "damaged"),
        (mime("multipart/mixed; boundary=b", mixed(*[b"\r\nx"] * 1001)), "1000 MIME parts"),
        (mime("text/plain" + ";" * 9000, b"x"), "MIME header"),
        (mime("text/html", b"<div>" * 101), "max_html_depth"),
        (mime("text/plain", b"word " * 300_000), "max_text_kb"),
        (b"X-Padding: x\r\n" * 100_000 + email(), "max_text_kb"),
        (b"Subject: " + b"=?a?q?" * 2000 + b"\r\n" + email(), "subject is longer"),
        (mime("text/plain", b"a\n" * 10_001), "10,000 lines"),
        (mime("text/html", b"<br>" * 10_002), "10,000 lines"),
        (nested(11), "max_mime_depth"),
        (nested(5000), "max_mime_depth"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_gives_its_reason(raw, reason):
    assert reason in read(raw).reason


@pytest.mark.parametrize(
    "raw",
    [
        email(headers={"Auto-Submitted": "no", "X-Auto-Response-Suppress": "All"}),
        email(subject="Read: chapter four"),
        email(subject="Out of office: Mr Lee"),
        email(attachments=[("trip.ics", "text/calendar", b"BEGIN:VCALENDAR")]),
        nested(10),
    ],
    ids=range(5),
)
def test_what_only_resembles_a_refusal_is_announced(raw):
    assert isinstance(read(raw), Announcement)


def test_oversized_html_gives_way_to_its_plain_twin():
    assert read(email("Short.", html="Short." + "<i></i>" * 300), max_text_kb=1).body == "Short."


def test_a_refusal_keeps_what_was_sent():
    refusal = read(email("Go home.", vouched=False))
    assert (refusal.sender, refusal.text) == ("science@school.example", "Go home.\n")


def test_a_crash_in_parsing_is_a_refusal(monkeypatch):
    monkeypatch.setattr("intercom.mail.parse.clean", lambda *_: 1 / 0)
    assert "could not be read" in read(email()).reason


def test_copies_share_a_key_and_a_forgery_cannot_take_it():
    same = {"Message-ID": "<1@school.example>"}
    key = read(email("One.", headers=same)).key
    assert read(email("Two.", headers=same), NOW + timedelta(1)).key == key
    assert read(email("One.", headers=same, vouched=False)).key != key
    assert read(email("One.", headers=same, sender="pupil@other.example")).key != key


def test_mail_without_a_message_id_has_a_key_too():
    later, dated = NOW + timedelta(1), {"Message-ID": None, "Date": f"{NOW:%d %b %Y %H:%M} +0000"}
    assert read(email(headers=dated)).key == read(email(headers=dated), later).key
    assert read(email(headers=dated)).key != read(email("Other.", headers=dated)).key
    undated = email(headers=dated | {"Date": None})
    keys = [read_message(undated, MailboxSettings(), at).key for at in (NOW, NOW, later)]
    assert keys[0] == keys[1] != keys[2]


@pytest.mark.parametrize(
    "raw",
    [
        email("Zoë is here.", html="<p>Zoë is here.</p>", attachments=[PHOTO]),
        email(None, html="<p>Only HTML.</p>", attachments=[("a.txt", "text/plain", b"x"), PHOTO]),
        email("Long. " * 20_000),
        b"X-Padding: x\r\n" * 6000 + email(),
        with_attached_message("Fwd: Chess"),
        nested(11) + bytes(70_000).replace(b"\0", b"x"),
    ],
    ids=range(6),
)
def test_a_message_fetched_in_parts_reads_as_it_does_whole(server, watch, raw):
    watching = watch(server.settings()).ready()
    server.deliver(raw, arrived=NOW)
    assert watching.next() == read(raw)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_file_is_read_as_editors_save_it_and_without_authentication(tmp_path, encoding, newline):
    path = tmp_path / "notice.eml"
    path.write_text("\nSubject: Café\n\nZoë is here.\n", encoding, newline=newline)
    mail = read_file(path)
    assert (mail.subject, mail.body) == ("Café", "Zoë is here.")


def test_a_file_that_is_missing_or_not_mail_is_an_error(tmp_path):
    with pytest.raises(IntercomError, match="Check the path"):
        read_file(tmp_path / "notice.eml")
    (tmp_path / "notice.eml").write_text("Lunch is early.")
    with pytest.raises(IntercomError, match="not an email"):
        read_file(tmp_path / "notice.eml")


@pytest.mark.parametrize(
    ("given_keys", "remedy"),
    [
        ({"host": "127.0.0.1"}, "add 'provider: imap'"),
        ({"provider": "imap", "user": "pa"}, "add host, password_file"),
        (
            {"provider": "gmail", "user": "a", "password_file": "p", "imap_folder": "[Gmail]/Spam"},
            "junk",
        ),
    ],
)
def test_incomplete_or_unsafe_settings_say_what_to_do(given_keys, remedy):
    with pytest.raises(ValidationError, match=remedy):
        MailboxSettings(**given_keys)


WHOLE = email("Zoë.", html="<p>Zoë.</p>", attachments=[("é.wav", "audio/wav", b"RIFF")])


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(st.integers(0, len(WHOLE)), st.integers(0, 20), st.binary(max_size=6))
def test_a_damaged_message_is_judged_without_a_crash(start, length, noise):
    mail = read(WHOLE[:start] + noise + WHOLE[start + length :])
    assert "could not be read" not in getattr(mail, "reason", "")
    assert f"{mail.key}{mail.subject}{mail.text}".encode()
