import pytest

from tests.rigs.bodies import NOTICE, read, spoken


@pytest.mark.parametrize(
    "text",
    [
        "Hi Karen,\n\nCould you please announce the following?\n\n{}\n\nThanks so much!",
        "Hi Ngozi,\n{}",
        "Karen,\n{}",
        "Would you mind sending this out before lunch?\n{}",
        "Here is our library announcement. It should run daily until Friday.\n\n{}",
        "{}\n\n(For whoever reads it: slowly, please.)",
        "Below is an announcement I would like read on Thursday.\n\n{}",
        "Would you be so kind as to read the following today?\n{}",
        "If you could announce this at the end of the day that would be great: {}",
        "To whoever is doing announcements today:\n{}",
        "{}\n\nCan this run all week?",
        "Dear Mrs. Diaz,\n\nHope you had a good weekend. Please read the following:\n{}",
        "Morning ladies! Can this go in tomorrow's announcements?\n{}\nYou're the best!",
        "hey karen can you read this at lunch\n\n{}",
        "Hello,\nWould you mind reading this out at the end of the day?\n\n{}",
        "Good morning,\n\nPlease add to the morning announcements for Monday and Tuesday:\n\n{}",
        "For tomorrow's bulletin: {}",
        "For the afternoon announcements please\n\n{}",
        "Please announce - {}",
        "PLEASE ANNOUNCE: {}",
        "Please announce that {}",
        'Please announce "{}" Thanks!',
        "Can you let the students know that {}",
        "Could I get an announcement made before dismissal? {}",
        "I have an announcement for tomorrow:\n{}",
        "To be read Monday through Friday:\n{}",
        "Announcement for today:\n{}",
        "{}\n\nPlease read this twice. Thank you!",
        "{}\n(Please run through Friday)",
        "{} Can you announce this ASAP?",
        "{}\n\nFeel free to shorten it.",
        "{}\n\nPlease repeat this tomorrow. The kids always forget.",
        "{}\n\nCould this be repeated on Wednesday as well? Thanks!",
        "{}\n\nThanks for getting this in on such short notice!",
        "{}\n\nNote for Bev: the roof is being mended, that's why.",
        "Bev - would you be a dear and read this one at the end of the day?\n{}",
        "Hi Bev,\nSorry, I know you're swamped. I forgot to send this yesterday.\n\n{}",
        "I'd be really grateful if the following could be announced at break.\n{}",
        "Mrs. Alvarez asked me to send this over for the morning announcements.\n{}",
        "Please disregard my last email. Use this one instead:\n{}",
        "Please announce before the buses are called:\n{}",
        "Please can you let Year 10 know the following:\n{}",
        "Please read at the end of the day:\n\n“{}”\n\nI would do it myself but I am on duty.",
        "Hi office,\nSorry for the late notice. One for the tannoy:\n{}\nLet me know if"
        " that works.",
        "السلام عليكم\nيرجى إذاعة الإعلان التالي:\n{}",
    ],
)
def test_what_is_said_to_the_office_is_left_out(text):
    assert spoken(text.format(NOTICE)) == NOTICE


@pytest.mark.parametrize(
    "text",
    [
        "Please go to your classes now.",
        "Could all Year 9 students please go to assembly now.",
        "Can Grade 5 go out to recess now please?",
        "Could the following please go to the office:",
        "Please read it before Monday.",
        "It should run all week.",
        "Please send it in today.",
        "Please keep it on.",
        "I'd like to share this with you all.",
        "Would you like to play on Thursday?",
        "Would you like to read the announcements?",
        "Please be on time for the announcements.",
        "That's all for the announcements today.",
    ],
)
def test_everyday_words_are_no_request_unless_the_message_is_their_object(text):
    assert spoken(f"{text}\n{NOTICE}") == f"{text}\n{NOTICE}"
    assert spoken(f"{NOTICE}\n\n{text}") == f"{NOTICE}\n{text}"


@pytest.mark.parametrize("text", ["Hope you had a good weekend.", "Sorry for the trouble."])
def test_what_a_request_introduces_is_never_small_talk(text):
    assert spoken(f"Hi Bev, please read this:\n\n{text}\n\n{NOTICE}") == f"{text}\n{NOTICE}"


def test_a_request_between_two_notices_takes_neither():
    text = f"Hi Karen,\n{NOTICE}\nCould you also announce this:\nChoir is off."
    assert spoken(text) == f"{NOTICE}\nChoir is off."


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Can you please announce that chess is on?", "chess is on."),
        (
            "Please make an announcement about the coat drive.",
            "Please make an announcement about the coat drive.",
        ),
        ("Please announce: Assembly at 10", "Assembly at 10"),
        ("We won the cup, please announce this", "We won the cup,"),
        ("Please announce:\nBring a coat if you can.", "Bring a coat if you can."),
        ("Please announce:\nNo school. Hope you enjoy it!", "No school. Hope you enjoy it!"),
        ("Hi Karen, can you call Milo to the gym?", "can you call Milo to the gym?"),
        ("Could you announce chess is on today", "chess is on today"),
    ],
)
def test_a_request_that_holds_the_announcement_keeps_it(text, expected):
    assert spoken(text) == expected


@pytest.mark.parametrize("tag", ["[urgent]", "URGENT:", "URGENT!\n"])
def test_an_urgent_mark_outlives_the_request_after_it(tag):
    mail = read(f"{tag} Please announce: {NOTICE}")
    assert mail.options.urgent and mail.script.endswith(NOTICE) and "announce" not in mail.script
