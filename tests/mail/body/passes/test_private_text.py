import pytest

from tests.rigs.bodies import NOTICE, OUTLOOK, read, spoken


@pytest.mark.parametrize(
    "text",
    [
        "{}\n[end]\nThe roof leaks.",
        "{} [END] The roof leaks.",
        "{}\n--- end of announcement ---\nThe roof leaks.",
        "{} (Don't read this bit: the roof leaks. Again.)",
        "{} [not for broadcast - the roof leaks]",
        "(Office only: the roof leaks.) {}",
        "{}\n\nNOT FOR ANNOUNCEMENT: the roof leaks. It is bad.",
        "{}\n\nDo not read:\nThe roof leaks.\n\nIt is bad.",
        "{}\n\n*** DO NOT READ BELOW THIS LINE ***\n\nThe roof leaks.\n\nRoom 4 is closed.",
        "{}\n\nThe roof leaks (please don't announce that).",
        "{}\n\nNo need to read this out, but the roof leaks.",
        "{}\n\nNote for the office: the roof leaks.",
        "{} Just between us, the roof leaks.",
        "{}\n\nPrivate - the roof leaks",
        "{}\n\nPlease don't mention why. The roof leaks.",
        "Not for reading out: the roof leaks.\n\n{}",
        "For the office:\nThe roof leaks.\n\nPlease read:\n{}",
        "{}\n\n(یہ حصہ نہ پڑھیں: چھت ٹپک رہی ہے۔)",
        "{}\n\nThe rest of this is just for you. The roof leaks.\n\nIt is bad.",
        "{}\n\nKeep this to yourself, but the roof leaks.",
        "{} [Karen - only if it is still raining]",
        "{}\n\nOn a separate note, are we still on for Friday?",
        "{}\n\nLeave this bit out: the roof leaks.",
        "{}\n\n***PRIVATE***\nThe roof leaks.",
        "{}\n\nNB not for the kids' ears - the roof leaks.",
        "{}\n\nP.S. Karen, the roof leaks again.",
        "{}\n\nPS Sue - I left the key on your desk.",
        "{}\n\nKaren, can you call his mom? She is worried.",
        "{}\n\nAlso Mrs. Diaz, I still need that form.",
        "{} (Karen, I left the key on your desk.)",
        "{}\n\n@Karen I left the key on your desk",
        "{}\n\nNote to Karen: I left the key on your desk.",
        "{}\n\nBTW Ngozi, Milo's IEP meeting has moved.",
        "{}\n\nJo Park\nLibrarian\n\nKaren, I need the key by Friday.",
    ],
)
def test_private_text_that_is_marked_or_addressed_is_left_out(text):
    mail = read(text.format(NOTICE))
    assert (mail.script, mail.held) == (NOTICE, "")
    assert not all(each.routine for each in mail.omitted)


UNCLEAR = [
    "Please send Milo to the office. He forgot his seizure medication.",
    f"{NOTICE}\n\nAva Lindqvist is suspended until Friday.",
    f"{NOTICE}\n\nKaren, the blue folder is on the shelf.",
    f"{NOTICE} The roof leaks. Don't read that last part.",
    f"{NOTICE}\n\nOffice only: the roof leaks.\n\nIt could cost thousands.",
    "Karen, can you call Milo's mom for me?",
    "Hi Karen,\n\nI am out tomorrow. Could you book a sub?",
    f"---- Forwarded message ----\n{OUTLOOK}Dear Ms Park,\nMy daughter will be late today.",
    f"{NOTICE}\n\nStaff only: the police come at ten.",
    f"{NOTICE}\n\nPlease do not read the names aloud.\nMilo Trent",
    f"{NOTICE}\n\nJo\n\nPS did you get my timesheet?",
    "Ava, please come to the office.\n\nHer dad was in an accident.",
    "Milo Trent to the office, please. (He has not been in all week.)",
    f"Hi Karen,\nPlease announce:\n\n{NOTICE}\n\nI am leaving early for the dentist.",
    f"{NOTICE}\n\nDo not read the below.\n---- Forwarded message ----\n{OUTLOOK}The roof leaks.",
    f"---- Forwarded message ----\n{OUTLOOK}Milo has a dentist appointment. Send him out at two.",
    f"{NOTICE} The alarm code is 4411.",
]


@pytest.mark.parametrize("text", UNCLEAR)
def test_private_text_that_cannot_be_told_apart_holds_the_message(text):
    assert read(text).held.startswith("It may hold private text: ")


@pytest.mark.parametrize("text", UNCLEAR)
def test_an_urgent_message_is_never_held(text):
    assert spoken(text, "[urgent] Notice")


@pytest.mark.parametrize("mention", ["@Karen", "@Karen Diaz", "@Diaz, Karen", "@Oyelaran"])
def test_a_mention_addresses_one_person_however_the_name_is_filled_in(mention):
    assert spoken(f"{NOTICE}\n\n{mention} can you order more paper?") == NOTICE


@pytest.mark.parametrize("text", ["@Seniors can you stack the chairs?", "@Milo Trent come to me."])
def test_a_mention_of_a_group_or_a_call_for_someone_is_spoken(text):
    assert spoken(f"{NOTICE}\n\n{text}") == f"{NOTICE}\n{text}"
