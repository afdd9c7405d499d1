import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from intercom.errors import IntercomError
from intercom.speech.multivox.frame import NOISE, unpack
from intercom.speech.multivox.inventory import SHIPPED, load_inventory, parse_inventory, unit_line

TEXT = SHIPPED.read_text(encoding="utf-8")
UNIT = "unit 1 pulse 9 3 612 1195 2143 3253 4600 153 68 600 700 800"


def test_at_most_255_units_join_every_pair_of_36_sounds_in_a_few_kilobytes():
    inventory = load_inventory()
    assert len(inventory.units) <= 255
    assert len({first for first, _ in inventory.pairs}) == 36
    assert len(inventory.pairs) == 36 * 36
    assert inventory.size_bytes < 10_000


@pytest.mark.parametrize(
    "saved",
    [
        TEXT.replace("\n", "\r\n").encode("utf-8-sig"),
        TEXT.replace(" ", "\t").encode("utf-16"),
        TEXT.replace(" ", "\u00a0").replace("unit", "\u200eUnit").encode(),
    ],
    ids=["notepad", "spreadsheet", "word processor"],
)
def test_it_reads_the_same_however_it_was_saved(tmp_path, saved):
    (tmp_path / "mine.txt").write_bytes(saved)
    assert load_inventory(tmp_path / "mine.txt") == load_inventory()


@settings(max_examples=20)
@given(st.binary(min_size=5, max_size=5).map(unpack), st.sampled_from([0, NOISE]))
def test_any_unit_survives_being_written(frame, source):
    unit = frame._replace(pitch=source)
    edited = TEXT.replace("\nunit   1 ", f"\n{unit_line(1, unit)} # ")
    assert parse_inventory(edited, "mine.txt").units[1] == unit


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (UNIT.replace("612", "600"), r"mine.txt:1: F1 cannot be '600'. Use one of .*561, 612"),
        (UNIT.replace("unit 1", "unit 256"), "from 1 to 255, not '256'"),
        (UNIT.replace("pulse", "buzz"), "pulse or noise, not 'buzz'"),
        (UNIT.removesuffix(" 800"), "14 values, not 13"),
        (f"{UNIT}\n\n{UNIT}", "mine.txt:3: this unit is also on line 1"),
        ("pair b o 1", "'o' is not a sound"),
        ("pair b a", "at least one unit"),
        ("pair _ _ 7", "mine.txt:1: there is no unit 7"),
        (TEXT.replace("pair b  a ", "# "), "no line gives `pair b a`"),
    ],
    ids=range(9),
)
def test_a_slip_is_named_with_its_line(text, complaint):
    with pytest.raises(IntercomError, match=complaint):
        parse_inventory(text, "mine.txt")


@given(
    st.lists(
        st.sampled_from([*UNIT.split(), "pair", "a", "_", "\n", "#", "²"]) | st.text("ua 1ˤ,\0é")
    )
)
def test_rubbish_gets_an_error_and_never_a_crash(words):
    with pytest.raises(IntercomError, match=r"mine\.txt"):
        parse_inventory(" ".join(words), "mine.txt")
