import pytest
from hypothesis import given
from hypothesis import strategies as st

from intercom.errors import IntercomError
from intercom.speech.multivox.frame import unpack
from intercom.speech.multivox.pcf_file import Speech, from_bytes, to_bytes

speeches = st.builds(
    Speech,
    st.lists(st.binary(min_size=5, max_size=5).map(unpack), max_size=8).map(tuple),
    st.integers(0, 255),
    st.booleans(),
    st.sampled_from([8.8, 10.4, 12.8, 17.6]),
)


@given(speeches)
def test_speech_survives_its_file(speech):
    assert from_bytes(to_bytes(speech), "a.pcf") == speech


@given(speeches)
def test_a_file_cut_anywhere_is_refused(speech):
    data = to_bytes(speech)
    for size in range(1, len(data)):
        with pytest.raises(IntercomError, match=r"a\.pcf: the file is cut short"):
            from_bytes(data[:size], "a.pcf")


@given(speeches, st.integers(0, 7))
def test_a_changed_bit_or_an_added_frame_is_noticed(speech, bit):
    data = to_bytes(speech)
    changed = [data[:n] + bytes([data[n] ^ 1 << bit]) + data[n + 1 :] for n in range(len(data))]
    for damaged in (*changed, data + bytes(5)):
        with pytest.raises(IntercomError, match="multivox encode"):
            from_bytes(damaged, "a.pcf")


@given(st.binary(min_size=5))
def test_a_foreign_file_is_refused(data):
    with pytest.raises(IntercomError, match="not a MULTIVOX file"):
        from_bytes(b"RIFF" + data, "a.pcf")
