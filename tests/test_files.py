import pytest
from hypothesis import given
from hypothesis import strategies as st

from intercom.errors import IntercomError
from intercom.files import decode_text, write_atomically

TEXTS = st.text(st.characters(categories=["L", "N", "P", "Zs"]))


@given(TEXTS, st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-32"]), st.sampled_from("\n\r"))
def test_any_unicode_encoding_and_line_ending_gives_the_same_text(text, encoding, ending):
    assert decode_text(f"{text}{ending}x\r\n".encode(encoding), "a") == f"{text}\nx\n"


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_utf16_needs_no_mark(encoding):
    assert decode_text("name: Zoë".encode(encoding), "a") == "name: Zoë"


def test_a_stray_nul_does_not_turn_a_file_into_utf16():
    assert decode_text(b"one\ntwo\0", "a").startswith("one\ntwo")


@pytest.mark.parametrize(
    "text",
    ["Zoë", "café", "It’s £5 – “cheap”…", "JOSÉ’S Größe, ação", "¿Qué? à 20°C", "2×3, 5 m², créée"],
)
def test_windows_1252_gives_the_same_text(text):
    assert decode_text(f"{text}\r\n".encode("cp1252"), "a") == f"{text}\n"


@pytest.mark.parametrize(
    "data",
    [
        "Łukasz Wałęsa".encode("cp1250"),
        "Yılmaz".encode("cp1254"),
        "name: آمنة".encode("cp1256"),
        "Иван".encode("cp1251"),
        "Renée don’t".encode("mac_roman"),
        "Renée".encode("cp850"),
        "Zoë’s café".encode()[:-1],
        b"caf\xc3",
    ],
)
def test_another_code_page_or_damaged_text_is_refused_with_its_line(data):
    with pytest.raises(IntercomError, match=r"a\.txt:2: .*Save the file as UTF-8"):
        decode_text(b"one\n" + data, "a.txt")


def test_a_failed_write_leaves_the_old_content_and_nothing_else(tmp_path):
    path = tmp_path / "a"
    write_atomically(path, b"old", 0o600)
    with pytest.raises(TypeError):
        write_atomically(path, "not bytes")
    assert [(each.read_bytes(), each.stat().st_mode & 0o777) for each in tmp_path.iterdir()] == [
        (b"old", 0o600)
    ]
