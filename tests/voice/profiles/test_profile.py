import pytest
from hypothesis import given
from hypothesis import strategies as st

from intercom.errors import IntercomError
from intercom.speech.voice import Voice
from intercom.voice.profiles.profile import Profile, ProfileFile, load_profile


@pytest.fixture
def load(tmp_path):
    def load(text):
        (tmp_path / "art.yaml").write_text(text)
        return load_profile(tmp_path / "art.yaml")

    return load


def test_an_address_alone_makes_a_profile(load):
    assert load("emails: Art@School.Example") == Profile(
        "art", "art", ("art@school.example",), Voice()
    )


def test_permissions_and_language_are_read(load, tmp_path):
    profile = load("urgent: yes\nzones: library, Sixth Form\nlanguage: UR")
    assert (profile.urgent, profile.zones) == (True, ("library", "Sixth Form"))
    assert (profile.language, profile.path) == ("ur", tmp_path / "art.yaml")


def test_every_key_reaches_the_voice(load):
    shape = {"pitch_hz": 99, "pitch_range": 0, "pace": 1.5, "volume_db": -3, "breathiness_db": 4}
    profile = load("name: No\nbase: Male\n" + "\n".join(f"{k}: {v}" for k, v in shape.items()))
    assert (profile.name, profile.voice) == ("No", Voice(base="male", **shape))


@pytest.mark.parametrize(
    "emails",
    [
        "[a@x.example, O'B@x.example, A@X.example]",
        "a@x.example, o'b@x.example",
        "a@x.example o'b@x.example",
        "Art, Head of <a@x.example>; Drama <o'b@x.example>;",
        "\n- mailto:a@x.example\n- “o'b@x.example”",
    ],
)
def test_addresses_may_be_listed_as_people_list_them(load, emails):
    assert load(f"emails: {emails}").emails == ("a@x.example", "o'b@x.example")


@given(
    st.lists(st.from_regex(r"[a-zA-Z0-9.+_]{1,6}@[a-z]{1,5}\.example", fullmatch=True)),
    st.sampled_from([",", "; ", " "]),
)
def test_a_line_of_addresses_is_split_without_loss(addresses, separator):
    assert ProfileFile(emails=separator.join(addresses)).emails == tuple(map(str.lower, addresses))


@pytest.mark.parametrize(
    ("line", "remedy"),
    [
        ("pich_hz: 190", "did you mean 'pitch_hz'"),
        ("email: a@x.example", "did you mean 'emails'"),
        ("pitch_hz: 1900", "400 or less"),
        ("pitch_hz: 190 Hz", "without a unit"),
        ("pace: nan", "not a number"),
        ("base: femal", "did you mean 'female'"),
        ("emails: ['*@x.example']", "list each in full"),
        ("emails: [a@x.example b@x.example]", "in full and apart"),
        ("emails: x.example", "list each in full"),
        ("emails: a@x.example, b", "list each in full"),
        ("format: 3\nvowels: {}", "upgrade"),
    ],
)
def test_a_fault_gives_file_line_and_remedy(load, line, remedy):
    with pytest.raises(IntercomError, match=rf"^\S*art.yaml:2: .*{remedy}.*$"):
        load(f"name: Art\n{line}")
