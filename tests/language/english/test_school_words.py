import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from intercom.language.english import respelling
from intercom.language.english.dictionary import PHONES
from intercom.language.reader import Reader

NKOSI = "EH0 N K OW1 S IY0"


@pytest.fixture
def file(tmp_path):
    return tmp_path / "pronunciations.txt"


def sounds(reader, text):
    return [" ".join(word.phones) for word in reader.read(text).words]


@pytest.mark.parametrize(
    ("written", "phones"),
    [
        ("en-KOH-see", NKOSI),
        (f"/{NKOSI}/", NKOSI),
        (NKOSI, NKOSI),
        ("shiVAWN", "SH IY0 V AO1 N"),
        ("shih-VAWN", "SH IH0 V AO1 N"),
        ("KEE-vuh", "K IY1 V AH0"),
        ("ty-RONE", "T AY0 R OW1 N"),
        ("win", "W IH1 N"),
        ("N IY V", "N IY1 V"),
    ],
)
def test_a_respelling_gives_its_phones(written, phones):
    assert " ".join(respelling.parse(written)) == phones


@settings(derandomize=True, deadline=None)
@given(st.text(max_size=20) | st.text("aeiouyhkgnqAEOHKY-' /1", max_size=12))
def test_any_respelling_gives_real_phones_or_a_reason(text):
    try:
        assert set(respelling.parse(text)) <= set(PHONES)
    except ValueError as error:
        assert ";" in str(error)


def test_a_name_is_picked_up_and_dropped_without_a_restart(file):
    reader = Reader(lexicon_dir=file.parent)
    guessed = sounds(reader, "Nkosi Nkosi's")
    file.write_text("Nkosi: KOH-see\n")
    assert reader.refresh() == []
    assert sounds(reader, "NKOSI Nkosi's") == ["K OW1 S IY0", "K OW1 S IY0 Z"] != guessed
    file.unlink()
    assert reader.refresh() == []
    assert sounds(reader, "Nkosi Nkosi's") == guessed


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_file_is_read_as_editors_save_it(file, encoding):
    text = "# Names\r\n\r\n  Nkosí\u00a0:\ten–KOH–see  # Grade 4\r\nVan Wyk: fun VAYK"
    file.write_bytes(text.encode(encoding))
    reader = Reader(lexicon_dir=file.parent)
    assert reader.refresh() == []
    assert sounds(reader, "Nkosi van Wyk") == [NKOSI, "F AH1 N", "V EY1 K"]


def test_the_school_overrides_an_initialism(file):
    file.write_text("SRC: serk")
    assert sounds(Reader(lexicon_dir=file.parent), "SRC") == ["S ER1 K"]


def test_a_bad_line_is_reported_once_and_keeps_the_old_sound(file):
    file.write_text("Nkosi: en-KOH-see")
    reader = Reader(lexicon_dir=file.parent)
    file.write_text("Niamh: neev\nNkosi: /N QQ1/\njust words\nNiamh: nee-AM")
    faults = reader.refresh()
    assert [fault.split(": ")[0] for fault in faults] == [f"{file}:{n}" for n in (2, 3, 4)]
    assert "'QQ1' is not an ARPAbet phone" in faults[0]
    assert reader.refresh() == []
    assert sounds(reader, "Nkosi Niamh") == [NKOSI, "N IY1 V"]


def test_a_file_that_is_bad_at_the_start_is_reported(file):
    file.write_bytes("Łukasz: WOO-kash".encode("cp1250"))
    reader = Reader(lexicon_dir=file.parent)
    (fault,) = reader.refresh()
    assert "Save the file as UTF-8" in fault
    assert reader.refresh() == []


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("Mr Van Wyk's van", ["F AH1 N", "V EY1 K S", "V AE1 N"]),
        ("Van hire, Mr Wyk", ["HH AY1 ER0", "M IH1 S T ER0", "V EY1 K"]),
        ("the van, Wyk", ["DH AH0", "V AE1 N", "V EY1 K"]),
        ("Mrs Van Dyk", ["M IH1 S IH0 Z", "V AA1 N", "D EY1 K"]),
    ],
)
def test_an_everyday_word_changes_only_inside_the_whole_name(file, text, wanted):
    file.write_text("Van Wyk: fun VAYK\nVan Dyk: VAHN DAYK")
    reader = Reader(lexicon_dir=file.parent)
    assert reader.refresh() == []
    assert sounds(reader, text)[-3:] == wanted
    assert sounds(reader, "Van hire")[0] == "V AE1 N"


def test_a_name_that_is_also_a_word_leaves_the_word_alone(file):
    file.write_text("Long: LOM\nTomato: tuh-MAH-toh")
    found = sounds(Reader(lexicon_dir=file.parent), "Give Long to me, a long tomato")
    assert (found[1], found[5], found[6]) == ("L AA1 M", "L AO1 NG", "T AH0 M AA1 T OW0")
