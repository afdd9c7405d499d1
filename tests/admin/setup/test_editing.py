import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from intercom.admin.setup.editing import edited
from intercom.config.yamltree import Document
from intercom.files import read_text, shipped

TEMPLATE = read_text(shipped("config") / "intercom.yaml")
FILES = (
    TEMPLATE,
    '{"mailbox": {"user": "a", "port": 993}, "speaker": {}} # one\n',
    "mailbox: {user: a}  # one\nspeaker:   # two\n\n# three\nlocale:\n",
    "---\n  mailbox:\n      user: 'a'\t# one\n      banners:\n      - x\n  # two\n  speaker: ~",
    "mailbox:\n  user: >\n    a\n  port:\n# one\nspeaker:\n  device:\n    USB # two\n...\n",
)
KEYS = ("mailbox.user", "mailbox.port", "speaker.device", "panel.pins.led", "locale", "web.port")
VALUES = st.none() | st.sampled_from(["null", "~", "a: #b", "-3", "- x", "“", "1"]) | st.text()


def values(text):
    def flat(table, place=()):
        for key, value in table.items():
            if isinstance(value, dict):
                yield from flat(value, (*place, key))
            elif value is not None:
                yield ".".join((*place, key)), value

    document = Document(Path("x"), text)
    assert not document.faults
    return dict(flat(document.data))


@pytest.mark.parametrize("text", FILES, ids=range(len(FILES)))
@settings(max_examples=12)
@given(changes=st.dictionaries(st.sampled_from(KEYS), VALUES, max_size=3))
def test_only_the_values_asked_for_change(text, changes):
    after = edited(text, changes, TEMPLATE)
    assert values(after) == {k: v for k, v in (values(text) | changes).items() if v is not None}
    assert all(comment in after for comment in re.findall(r"(?<=\S)[ \t]+(# .*)", text))


def test_a_comment_keeps_its_column():
    assert edited("a: long   # why\n", {"a": "b"}) == "a: b      # why\n"


def test_a_shipped_example_comes_alive_but_the_administrators_note_stays():
    template = "a: 1\n# b: 2   # why\n"
    assert edited(template, {"b": "3"}, template) == "a: 1\nb: 3     # why\n"
    assert edited("a: 1\n# b: ask Sam\n", {"b": "3"}, template) == "a: 1\nb: 3\n# b: ask Sam\n"


def test_a_key_taken_out_of_use_can_be_put_back_by_hand():
    text = "a: 1\nb:\n  c: 2  # why\n  d: 3\n"
    assert edited(text, {"b": None}) == "a: 1\n# b:\n#   c: 2  # why\n#   d: 3\n"
