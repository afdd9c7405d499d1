import pytest

from tests.rigs.bodies import spoken


@pytest.mark.parametrize(
    "body",
    [
        "",
        "Thanks!",
        "Thank you,\nJo",
        "Ms. Park",
        "Sorry!",
        "Thanks so much Karen!",
        "See subject",
        "Please announce. Thanks!",
        "شكرا",
    ],
)
def test_the_subject_is_spoken_for_a_body_that_says_nothing(body):
    assert spoken(body, "RE: No chess today (EOM)") == "No chess today"


@pytest.mark.parametrize(
    ("subject", "body", "expected"),
    [
        ("Drama club", "Is cancelled today.", "Drama club Is cancelled today."),
        ("[repeat 2] The late bus...", "...leaves at four.", "The late bus leaves at four."),
        ("Year 7 should go to the", "Main Hall now.", "Year 7 should go to the Main Hall now."),
        ("Choir is off", "because Mr Lee is away", "Choir is off because Mr Lee is away"),
        ("Year 8 boys", "please go to the gym.", "Year 8 boys please go to the gym."),
        ("Golf is off", "Due to the rain.", "Golf is off Due to the rain."),
        ("Student of the month", "Ava Lindqvist", "Student of the month\nAva Lindqvist"),
        ("Please announce: no chess today", "", "no chess today"),
        ("", "Thank you, everyone!", "Thank you, everyone!"),
    ],
)
def test_the_subject_begins_a_sentence_that_the_body_carries_on(subject, body, expected):
    assert spoken(body, subject) == expected


@pytest.mark.parametrize(
    ("subject", "body"),
    [
        ("ice", "the steps are icy"),
        ("Chess", "chess is on"),
        ("Tablets", "iPads must be handed in."),
        ("Lost bike", "Will the owner of a blue bike move it."),
        ("Trip", "at noon we leave for the zoo"),
        ("Announcement", "today is picture day"),
        ("Pictures", "today is picture day"),
        ("Forms", "Are forms due today? Yes."),
    ],
)
def test_a_body_that_stands_alone_is_spoken_alone(subject, body):
    assert spoken(body, subject) == body
