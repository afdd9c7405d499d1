import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from intercom.language.reader import Reader

READER = Reader()
KEERA, SEERA = "K IH1 R AH0", "S IY0 EH1 R AH0"


def sounds(text):
    return [" ".join(word.phones) for word in READER.read(text).words]


@pytest.mark.parametrize(
    "brackets",
    [
        "(pronounced see-AIR-uh)",
        "(Pronounced: “see–AIR–uh”)",
        "(pronounced as see-AIR-uh)",
        "(say see-AIR-uh)",
        "(see-AIR-uh)",
        "[see-AIR-uh]",
        "(sounds like sierra)",
    ],
)
def test_a_respelling_is_said_in_place_of_the_name(brackets):
    text = f"Well done, Ciara {brackets}, today."
    assert READER.read(text).spoken == "well done ciara today"
    assert (sounds("Ciara"), sounds(text)[2]) == ([KEERA], SEERA)


def test_it_holds_for_the_whole_message_and_no_longer():
    found = sounds("Ciara won. Ciara (see-AIR-uh) is nine.\nCiara’s prize")
    assert (found[0], found[2], found[5]) == (SEERA, SEERA, f"{SEERA} Z")
    assert sounds("Ciara") == [KEERA]


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("Ciara Smith (see-AIR-uh)", [SEERA, "S M IH1 TH"]),
        ("Van Wyk (pronounced fun VAYK) van", ["F AH1 N", "V EY1 K", "V AE1 N"]),
        ("Min-jun (MEEN-joon)", ["M IY1 N JH UW0 N"]),
        ("Long (pronounced lom), a long", ["L AA1 M", "AH0", "L AO1 NG"]),
        ("Niamh (NEEV)", ["N IY1 V"]),
    ],
)
def test_it_goes_to_the_words_that_it_fits(text, wanted):
    assert sounds(text) == wanted


@pytest.mark.parametrize(
    ("text", "heard"),
    [
        ("Mr Peters (pre-AP)", "pre"),
        ("Stella (STEM)", "stem"),
        ("Welcome Maria (say hello)", "hello"),
        ("Ana (co-captain)", "captain"),
        ("Check (check-in)", "in"),
        ("Ana (Grade 4)", "four"),
    ],
)
def test_other_brackets_are_read_aloud(text, heard):
    assert heard in READER.read(text).spoken


@pytest.mark.parametrize(
    "sound", ["fuck", "FUK", "fuh-KING", "PHUK-yoo", "SHIT-hed", "KUNT", "muh-ther-FUK-er", "BICH"]
)
@pytest.mark.parametrize("name", ["Siobhan", "Scunthorpe", "Dick"])
def test_the_filter_hears_the_respelling_and_not_the_name(name, sound):
    utterance = READER.read(f"Hello {name} (pronounced {sound}). Goodbye {name}.")
    assert utterance.spoken == "hello goodbye"


def test_two_respellings_cannot_share_a_swear_word():
    assert READER.read("Ana (pronounced fuh) Bob (pronounced king)").spoken == ""


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.lists(st.sampled_from(["Ana", "Zoë’s", " ", "(", ")", "pronounced ", "AH-", "na", "-"])))
def test_any_brackets_leave_words_that_can_be_said(pieces):
    assert all(word.phones or word.censored for word in READER.read("".join(pieces)).words)


@pytest.mark.parametrize("text", ["Pervez (per-VEZ)", "Hassan (HASS-an)"])
def test_an_innocent_respelling_is_not_silenced(text):
    assert READER.read(text).spoken == text.split()[0].lower()
