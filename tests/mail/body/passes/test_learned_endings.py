import pytest

from intercom.mail.body.reading import reread
from tests.rigs.bodies import JO, NOTICE, read

NEWS = ["Chess is on today.", "Bring a coat for the trip.", "The late bus leaves at four.", NOTICE]


def scripts(texts, senders=(JO,)):
    """Each message is read knowing those before it."""
    endings, mails = [], []
    for index, text in enumerate(texts):
        mails.append(reread(read(text, sender=senders[index % len(senders)]), (), endings))
        endings += filter(None, [mails[-1].ending])
    return [mail.script for mail in mails], [each.reason for each in mails[-1].omitted]


@pytest.mark.parametrize(
    "signature",
    [
        "The Science Department\nBuilding B | 555-010-2233\nStay curious!",
        "Coach K\nOnce a Falcon, always a Falcon",
        "Be kind. Work hard. Dream big.",
        "Mrs. B\nRoom 12\nMon-Fri 7:30am-3:00pm",
    ],
)
def test_an_ending_is_a_signature_from_its_third_different_message(signature):
    heard, reasons = scripts([f"{news}\n\n{signature}" for news in NEWS])
    assert heard == [f"{news}\n{signature}" for news in NEWS[:2]] + NEWS[2:]
    assert reasons == ["signature"]


def test_an_ending_that_senders_share_is_the_schools_footer():
    footer = "Oak Lane is proud to serve the families of Riverton. Please visit us any time."
    senders = [f"t{number}@school.example" for number in range(4)]
    heard, reasons = scripts([f"{news}\n\n{footer}" for news in NEWS], senders)
    assert (heard[2:], reasons) == (NEWS[2:], ["school footer"])


def test_a_learned_signature_alone_leaves_the_subject():
    signature = "The Science Department\nBuilding B"
    assert scripts([f"{news}\n\n{signature}" for news in NEWS] + [signature])[0][-1] == "Notice"


@pytest.mark.parametrize(
    "texts",
    [
        ["Look after each other.\nKindness is free."] * 5,
        [f"{day} bulletin\nLook after each other.\nKindness is free." for day in "ABCDE"],
        [f"{news}\nYearbook orders are due on Friday." for news in NEWS],
        [f"{news}\nWalk on the left in the corridors." for news in NEWS],
        [f"{news}\nTeen Helpline\n1-800-555-0142" for news in NEWS],
        [f"{news}\nTo join in, call:\n555-010-2233" for news in NEWS],
        ["Kindness is free, so use it."]
        + [f"{news}\nKindness is free, so use it." for news in NEWS],
    ],
)
def test_a_notice_that_is_repeated_is_not_a_signature(texts):
    assert scripts(texts)[0] == texts


def test_what_is_typed_above_the_signature_is_never_learned():
    texts = [f"{news}\nKindness is free." for news in NEWS]
    assert scripts([f"{text}\n\nJo Park\nLibrarian" for text in texts])[0] == texts


def test_a_dated_notice_below_the_signature_is_never_learned():
    heard, _ = scripts(
        [f"{news}\n\nJo Park\n\nYearbook orders are due on Friday." for news in NEWS]
    )
    assert heard == [f"{news}\nYearbook orders are due on Friday." for news in NEWS]


def test_the_profiles_name_is_a_signature_too():
    mail = read(f"{NOTICE}\n\nDana Whitlock\nArt", sender="room12@school.example")
    assert "Dana" in mail.script
    assert reread(mail, ["Dana Whitlock"], ()).script == NOTICE
