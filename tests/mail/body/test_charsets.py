import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from intercom.mail.body.charsets import decode
from intercom.mail.headers import Headers

ARABIC = "يبدأ الاجتماع في القاعة الكبرى الساعة 9"
URDU = "کل اسکول بند رہے گا"
WESTERN = "Zoë’s café – “open” at 9, £2"


@pytest.mark.parametrize("label", [None, "us-ascii", "utf-8", "iso-8859-1", "unknown-8bit", "zlib"])
@pytest.mark.parametrize(
    ("text", "codec"),
    [
        (ARABIC, "cp1256"),
        (ARABIC, "iso8859-6"),
        (ARABIC, "utf-8"),
        (ARABIC, "utf-16"),
        ("مرحبا", "cp1256"),
        ("Eid Mubarak to all our families: عيد مبارك", "cp1256"),
        (URDU, "cp1256"),
        (WESTERN, "cp1252"),
        (WESTERN, "utf-8"),
        ("Été", "cp1252"),
        ("Завтра в школе не будет уроков, приходите в понедельник", "cp1251"),
    ],
)
def test_the_bytes_are_believed_before_a_missing_or_vague_label(text, codec, label):
    assert decode(text.encode(codec), label) == text


@pytest.mark.parametrize(
    ("text", "codec", "label"),
    [
        (ARABIC, "utf-8", "windows-1256"),
        (ARABIC, "cp1256", "ISO-8859-6"),
        (ARABIC, "iso8859-6", "windows-1256"),
        (ARABIC, "utf-16-be", "utf-16"),
        (URDU, "cp1256", "Windows-1256"),
        ("Łódź", "iso8859-2", "iso-8859-2"),
        ("Plain", "ascii", "utf-16"),
        ("£2", "utf-7", "utf-7"),
        ("학교", "cp949", "ks_c_5601-1987"),
    ],
)
def test_a_label_is_used_as_far_as_it_is_right(text, codec, label):
    assert decode(text.encode(codec), label) == text


def test_a_footer_in_another_charset_spoils_neither():
    assert decode(ARABIC.encode() + " café".encode("cp1252"), "utf-8") == ARABIC + " café"


@pytest.mark.parametrize(
    ("raw", "subject"),
    [
        (b"=?utf-8?q?Caf=C3?=\r\n =?utf-8?q?=A9?= at nine", "Café at nine"),
        (b"Re: =?windows-1256?B?49HNyMc=?=", "Re: مرحبا"),
        ("مرحبا بكم".encode(), "مرحبا بكم"),
        ("مرحبا بكم".encode("cp1256"), "مرحبا بكم"),
        (b"=?utf-8?q?one=0Atwo=1B?=", "one two"),
        (b"=?utf-8?b?A?=", "=?utf-8?b?A?="),
    ],
)
def test_a_subject_is_decoded_onto_one_line(raw, subject):
    assert Headers(b"Subject: " + raw + b"\r\n\r\n").subject == subject


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(st.binary(max_size=40), st.sampled_from([None, "utf-7", "utf-16", "utf-32", "cp1256", "\0"]))
def test_any_bytes_give_text_that_can_be_stored(data, label):
    text = decode(data, label)
    assert text.encode().decode() == text
