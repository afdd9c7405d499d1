import json
from dataclasses import replace
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from intercom.config.yamltree import Document
from intercom.errors import IntercomError
from intercom.speech.voice import Voice
from intercom.voice.profiles import storage, writing
from intercom.voice.profiles.profile import load_profile, profile_from
from intercom.voice.profiles.writing import Consent
from tests.rigs.readers import ENROLLED, ENROLLED_2

VOICE = load_profile(ENROLLED).voice
CONSENT = Consent(date(2027, 1, 11), "email from lee@school.example")
BY_HAND = """\
# Ask Sam before changing this.
name: "Lee # art"   # as on the door
pitch_hz: 200  # she asked for this
emails:
- lee@school.example   # work
- art@school.example
vowels:
  # from Praat
  iy: 300 2200 2900  # checked
urgent: yes
zones: [gym]
# The end.
"""


@pytest.fixture
def path(tmp_path):
    (tmp_path / "lee.yaml").write_text(BY_HAND)
    return tmp_path / "lee.yaml"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_enrolling_keeps_addresses_permissions_and_comments(path, encoding):
    path.write_text(BY_HAND, encoding, newline="\r\n")
    before = load_profile(path)
    storage.save(path, VOICE, CONSENT, "Another name", ["new@school.example"])
    changes = {"voice": VOICE, "consent_date": CONSENT.day, "consent_by": CONSENT.by}
    emails = (*before.emails, "new@school.example")
    assert load_profile(path) == replace(before, emails=emails, **changes)
    for comment in (
        "Ask Sam",
        "as on the door",
        "she asked",
        "work",
        "from Praat",
        "checked",
        "The end",
    ):
        assert path.read_text().count(f"# {comment}") == 1


@pytest.mark.parametrize(
    "text",
    [
        json.dumps({"emails": ["a@x.example"], "pace": 2}),
        "---\n  emails: a@x.example\n  pace: 2\n...",
    ],
)
def test_any_layout_can_be_enrolled_into(path, text):
    path.write_text(text)
    saved = storage.save(path, VOICE, CONSENT)
    assert (saved.emails, saved.voice) == (("a@x.example",), VOICE)


@pytest.mark.parametrize("fixture", [ENROLLED, ENROLLED_2])
def test_writing_again_changes_nothing(fixture):
    text, profile = fixture.read_text(), load_profile(fixture)
    consent = Consent(profile.consent_date, profile.consent_by)
    assert writing.with_voice(text, profile.voice, consent) == text


def test_a_format_1_voice_is_enrolled_again_and_restored(path):
    path.write_text(ENROLLED.read_text())
    new = load_profile(ENROLLED_2).voice
    assert storage.save(path, new, CONSENT).voice == new
    assert "format: 2" in path.read_text()
    assert storage.restore(path).voice == VOICE


@pytest.mark.parametrize("row", ["own_pace", "nasal"])
@pytest.mark.parametrize("damage", ["1 ", "nan ", "-99999"])
def test_a_damaged_row_of_format_2_is_named(path, row, damage):
    path.write_text(ENROLLED_2.read_text().replace(f"  {row}: ", f"  {row}: {damage}"))
    with pytest.raises(IntercomError, match=f"'{row}' is damaged"):
        load_profile(path)


@given(st.text(st.characters(exclude_categories=["Cs"]), min_size=1))
def test_a_name_stays_text(name):
    text = writing.with_voice(writing.new_text(name), Voice(), None)
    profile = profile_from(Document(ENROLLED, text))
    assert (profile.name, profile.emails) == (" ".join(name.split()) or ENROLLED.stem, ())


def test_restoring_brings_back_the_sound_but_not_a_withdrawn_permission(path):
    before = load_profile(path)
    for _ in range(2):  # as after a crash
        storage.save(path, VOICE, CONSENT)
    path.write_text(path.read_text().replace("urgent: yes", "urgent: no"))
    assert storage.restore(path) == replace(before, urgent=False)
    assert storage.restore(path).voice == VOICE


def test_erasing_leaves_nothing(path):
    storage.save(path, VOICE, CONSENT)
    storage.erase(path)
    assert not list(path.parent.iterdir())


@pytest.mark.parametrize(
    ("old", "new", "remedy"),
    [
        ("  AA: [", "  QQ: [", "no vowel"),
        ("  AA: [", "  AA: [1, ", "three formants"),
        ("  AA: [", "  AA: [9", "F1 is out of range"),
        ("  nasal: ", "  nasal: 1 ", "'nasal' is damaged"),
        ("  detail: ", "  detail: AAAA", "'detail' is damaged"),
        ("  hiss: ", "  his: ", "missing or misnamed"),
    ],
)
def test_a_damaged_table_is_explained(path, old, new, remedy):
    path.write_text(ENROLLED.read_text().replace(old, new))
    with pytest.raises(IntercomError, match=rf"lee.yaml:\d+: .*{remedy}"):
        load_profile(path)
