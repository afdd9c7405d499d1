import pytest
from hypothesis import given
from hypothesis import strategies as st

from intercom.speech.multivox.frame import (
    AMPLITUDES,
    INCREMENTS_HZ,
    LENGTHS,
    RESONANCES_HZ,
    Frame,
    pack,
    unpack,
)

TABLE_4 = {"pitch": 5, "amplitude": 4, "duration": 2, "f1": 5, "f2": 5, "f3": 3, "f4": 3, "f5": 1}
TABLE_4 |= {"b1": 3, "b2": 3, "b3": 2, "b4": 2, "b5": 2}

# Sabah et al. (1992): F1 to F5, B1 to B5, amplitude, pitch increment, milliseconds.
TABLE_3 = """\
433 754 1500 3528 4600 303 126 190 700 800 2 0.0 31.20
612 1195 2143 3253 4600 153 68 600 700 800 9 0.0 31.20
433 754 1500 3528 4600 303 126 190 700 800 4 0.0 31.20
846 2101 2414 3528 4600 153 234 600 700 3000 0 0.0 20.80
667 1258 2414 3528 4600 77 234 190 700 3000 0 0.0 10.40
217 2450 2719 3528 3900 77 800 600 700 800 9 0.0 31.20
398 1996 2414 3253 4600 153 433 190 700 3000 0 0.0 52.00
561 1394 2414 3253 4600 153 126 600 700 800 5 0.0 20.80
561 1711 2143 2766 3900 153 800 190 700 800 10 0.0 31.20
335 1195 2414 3528 4600 153 126 190 700 3000 0 0.0 31.20
217 2450 2719 3528 3900 77 800 600 700 800 8 0.0 31.20
612 1394 2414 3253 4600 77 126 600 700 3000 0 0.0 10.40
433 754 1500 3528 4600 153 126 60 700 3000 0 0.0 10.40
667 1626 2414 3528 4600 153 433 190 700 3000 0 0.0 10.40
472 1996 2719 3528 4600 153 433 190 700 3000 5 0.0 10.40
217 2450 2719 3528 4600 153 800 600 700 3000 0 0.0 10.40
398 1626 2414 3253 4600 153 433 190 700 3000 0 0.0 10.40
365 1996 2414 3528 4600 153 800 190 265 3000 8 0.0 31.20
561 1626 2143 2766 4600 153 800 190 700 3000 0 0.0 10.40
258 1195 2414 3528 4600 39 37 60 700 3000 0 0.0 10.40
168 646 2414 3528 4600 153 126 190 700 3000 0 0.0 10.40"""

frames = st.builds(Frame, **{name: st.integers(0, 2**bits - 1) for name, bits in TABLE_4.items()})


@pytest.mark.parametrize("row", TABLE_3.splitlines())
def test_the_papers_units_survive_packing(row):
    *hertz, amplitude, increment, ms = values = [float(word) for word in row.split()]
    codes = [steps.index(value) for steps, value in zip(RESONANCES_HZ, hertz, strict=True)]
    duration = LENGTHS.index(round(ms / 10.4))
    back = unpack(pack(Frame(INCREMENTS_HZ.index(increment), int(amplitude), duration, *codes)))
    found = [*back.resonances_hz, back.amplitude, INCREMENTS_HZ[back.pitch], back.length * 10.4]
    assert found == pytest.approx(values)


@given(frames)
def test_any_legal_frame_survives_in_five_bytes(frame):
    assert len(pack(frame)) == 5
    assert unpack(pack(frame)) == frame


@given(st.binary(min_size=5, max_size=5))
def test_any_five_bytes_are_a_frame(data):
    assert pack(unpack(data)) == data


def test_the_fields_lie_in_the_order_and_widths_of_table_4():
    zero, left = unpack(bytes(5)), 40
    for name, bits in TABLE_4.items():
        left -= bits
        assert int.from_bytes(pack(zero._replace(**{name: 2**bits - 1}))) == 2**bits - 1 << left
        for code in (-1, 2**bits):
            with pytest.raises(ValueError, match=name):
                pack(zero._replace(**{name: code}))


def test_every_code_has_a_value():
    tables = INCREMENTS_HZ, AMPLITUDES, LENGTHS, *RESONANCES_HZ
    assert [len(table) for table in tables] == [2**bits for bits in TABLE_4.values()]
    assert all(list(table) == sorted(set(table)) for table in tables[1:])
