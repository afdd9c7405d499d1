import pytest

from tests.rigs.bodies import NOTICE, read, spoken


@pytest.mark.parametrize(
    ("sender", "closing"),
    [
        ("Jennifer Park <a@x.example>", "Jenny"),
        ("Jennifer Park <a@x.example>", "JP"),
        ("Jennifer Park <a@x.example>", "Thanks! Ms. P :)"),
        ("Jennifer Park <a@x.example>", "Jennifer L. Park, M.Ed.\nCounselor, A-K\n555-010-2233"),
        ("Jennifer Park <a@x.example>", "JENNIFER PARK\nART TEACHER"),
        ("Jennifer Park <a@x.example>", "In partnership,\nJennifer\n\nJennifer Park\nPrincipal"),
        ("Jennifer Park <a@x.example>", "Jennifer Park (she/her)\nRoom 12\n\nWhere all belong."),
        ("Jennifer Park <a@x.example>", "Jennifer Park\nArt\nOffice hours: Tuesday 3 to 4pm"),
        ("Jennifer Park <a@x.example>", "Mrs Park\nArt\n\nLearning today, leading tomorrow!"),
        ('"Park, Jennifer (Staff)" <a@x.example>', "~Jennifer Park~"),
        ("William Hart <a@x.example>", "Thanks,\nBill"),
        ("William Hart <a@x.example>", "Bill Hart\nSite Manager\n555-010-2233"),
        ("William Hart <a@x.example>", "Coach Bill Hart"),
        ("William Hart <a@x.example>", "Bill Hart\nHead of Music"),
        ("William Hart <a@x.example>", "Cordialement | Regards\nWilliam"),
        ("José Núñez <a@x.example>", "Sr. Nunez"),
        ("jpark@x.example", "Jo Park\nArt\n555-010-2233"),
        ("jo.park@x.example", "Jo"),
        ("Imran Qureshi <a@x.example>", "عمران قریشی\nشعبہ اردو"),
        ("أحمد سالم <a@x.example>", "مع الشكر\nأ. أحمد سالم\nمعلم العلوم"),
        ("Front Office <a@x.example>", "Thank you,\nKaren Diaz\nSecretary\n555-010-2233"),
        ("Art <art@x.example>", "Karen Diaz\nart@x.example\n555-010-2233"),
    ],
)
def test_a_closing_block_with_the_senders_name_is_a_signature(sender, closing):
    assert spoken(f"{NOTICE}\n\n{closing}", sender=sender) == NOTICE


@pytest.mark.parametrize(
    "closing", [" Thanks, Jo", " -Ms. Park", " Mrs Park", " Thank you. Jo Park"]
)
def test_a_name_may_close_the_last_line(closing):
    assert spoken(NOTICE + closing) == NOTICE


@pytest.mark.parametrize(
    "more",
    [
        "P.S. Bring a pen.",
        "Also, there is a prize.",
        "Choir is cancelled.",
        "The late bus leaves at 4.",
    ],
)
@pytest.mark.parametrize("signature", ["Jo", "Jo Park\nLibrarian\n555-010-2233"])
def test_a_notice_below_the_signature_is_spoken(signature, more):
    assert spoken(f"{NOTICE}\n\n{signature}\n\n{more}") == f"{NOTICE}\n{more}"


@pytest.mark.parametrize(
    "closing",
    [
        "Thanks,\nPaco",
        "Cheers\nPaco",
        "Le meas,\nShiv",
        "¡Gracias! / Thank you!\nLupe",
        "Ngā mihi nui\nJo",
        "مع خالص الشكر والتقدير\nBest regards\nJo Park",
        "*****\nEvery child, every day.\nJo Park\nGrade 4\n*****",
    ],
)
def test_a_letters_close_is_known_in_any_language_and_under_any_nickname(closing):
    assert spoken(f"{NOTICE}\n\n{closing}") == NOTICE


@pytest.mark.parametrize(
    "text",
    [
        "Thank you\nAmira",
        "Congratulations,\nAmira",
        "Cheers,\neveryone",
        "Our theme is\n\nPeace and gratitude",
    ],
)
def test_words_of_thanks_may_be_the_announcement(text):
    said = f"{NOTICE}\n\n{text}"
    assert spoken(f"{said}\n\nJo Park") == said.replace("\n\n", "\n")


def test_a_sentence_that_only_its_place_condemns_is_shown_to_the_sender():
    mail = read(f"{NOTICE}\n\nJo Park\nLibrarian\n\nWe are all in this together.")
    assert [each.text for each in mail.omitted if not each.routine] == [
        "We are all in this together."
    ]


def test_a_notice_under_two_dashes_is_not_a_signature():
    assert (
        spoken(f"{NOTICE}\n-- \nChoir is cancelled today.")
        == f"{NOTICE}\nChoir is cancelled today."
    )
