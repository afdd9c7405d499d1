import textwrap
from datetime import UTC, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from intercom.mail.body.cleaning import clean
from intercom.mail.body.lines import from_plain
from intercom.mail.parse import read_message
from intercom.mail.settings import MailboxSettings

quick = settings(max_examples=100, derandomize=True, deadline=None, database=None)

NOTICE = "The library closes at noon."
OUTLOOK = (
    "From: Jo Park <jo@school.example>\nSent: Monday, May 4, 2026 9:15 AM\n"
    "To: Staff <staff@school.example>; Office\n<office@school.example>\nSubject: {}\n\n"
)
DISCLAIMER = (
    "This email and any attachments are confidential and intended solely for the addressee. "
    "If you have received it in error, please notify the sender and delete it."
)


def spoken(text, subject="Notice", **changes):
    return clean(from_plain(text), subject, MailboxSettings(**changes))


@pytest.mark.parametrize(
    "tail",
    [
        "-- \nJo Park\nLearning is a journey.",
        "--\nJo Park\nLibrarian",
        "Kind regards,\nJo Park\nHead of Science | Oak Lane School\nTel: 01632 960 123",
        "Thanks,\n\njo",
        "Many thanks\nMrs. O'Neil\nYear 6 teacher\n12 Oak Lane, Leeds LS1 4AB\nwww.school.example",
        "Best regards, Jo Park",
        "Regards,",
        "Jo Park\nDeputy Head Teacher\nOak Lane School",
        "-Jo",
        'Regards\nJo Park\n"Every child matters"\nWorking days: Monday\nT: 01632 960 123',
        "CONFIDENTIALITY NOTICE: This may contain protected student information.",
        "مع خالص التحية\nأحمد علي\nمدير المدرسة",
        "Sent from my iPhone",
        "Sent from my Samsung Galaxy smartphone.",
        "Sent from my phone, please excuse typos",
        "Sent from Mail<https://example.com/?id=1> for Windows",
        "Get Outlook for iOS<https://aka.ms/o0ukef>",
        "أُرسلت من الـ iPhone",
        DISCLAIMER,
        textwrap.fill("CONFIDENTIALITY NOTICE: " + DISCLAIMER, 70),
        f"Thanks,\nJo\n\n*****\nDisclaimer\n\n{DISCLAIMER}\n\nWe accept no liability for it.",
        "Please consider the environment before printing this email.",
        "______\nall-staff mailing list\nall-staff@school.example\nhttps://school.example/lists",
        "On Mon, 4 May 2026 at 09:15, Jo Park <jo@school.example> wrote:\n> When does it close?",
        "On Mon, 4 May 2026 at 09:15, Jo Park <\njo@school.example>\nwrote:\n\n> When?\n>> Why?",
        "On Monday, May 4, 2026, 9:15 AM, Jo <jo@school.example> wrote:\n\nWhen does it close?",
        "Le 4 mai 2026 à 09:15, Jo <jo@school.example> a écrit :\n> Quand ?",
        "في الاثنين، 4 مايو 2026 في 9:15 ص، كتب Jo <jo@school.example>:\n> متى؟",
        "-----Original Message-----\nFrom: Jo\nSubject: Library\n\nWhen does it close?",
        "________________\n" + OUTLOOK.format("Library") + "When does it close?",
        "من: Jo <jo@school.example>\nتم الإرسال: 4 مايو 2026\nالموضوع: المكتبة\n\nمتى؟",
    ],
)
@pytest.mark.parametrize("gap", ["\n", "\n\n"])
def test_what_follows_the_message_is_dropped(tail, gap):
    assert spoken(NOTICE + gap + tail) == NOTICE


@pytest.mark.parametrize(
    "banner",
    [
        "[You don't often get email from jo@school.example. Learn why this is important at "
        "https://aka.ms/LearnAboutSenderIdentification ]",
        "Vous ne recevez pas souvent de courrier de jo@school.example. Découvrez pourquoi"
        "<https://aka.ms/LearnAboutSenderIdentification>",
        "CAUTION: This email originated from outside of the organization. Do not click links or "
        "open attachments unless you recognize the sender and know the content is safe.",
        "[EXTERNAL EMAIL] Do not click links or attachments unless you recognise the sender.",
        "Warning! This message is from an external sender. Use caution.",
    ],
)
@pytest.mark.parametrize("width", [76, 1000])
@pytest.mark.parametrize("gap", ["\n", "\n\n"])
def test_banners_are_dropped(banner, width, gap):
    assert spoken(textwrap.fill(banner, width) + gap + NOTICE) == NOTICE


@pytest.mark.parametrize(
    "text",
    [
        "Thanks to all who helped",
        "The fair raised £400.\nThanks to all who helped.",
        "The fair raised £400.\nThank you!",
        "From: Monday we start at eight",
        "Road works.\nFrom: Monday\nTo: Friday\nUse the side gate.",
        "To: All staff\nFrom: The Principal\nDate: 4 May\nSubject: Fire drill\nIt is at ten.",
        "Revision class.\nDate: 4 May 2026\nFrom: 3:30\nTo: 4:30\nSubject: Maths",
        "On Monday the mayor wrote:\nWell done, Oak Lane!",
        "On 4 May 1926 the King wrote:\nKeep calm.",
        "Some news.\nSent from the office: a blue coat.",
        "Some news.\nSent from my phone because the network is down.",
        "Some news.\nBest wishes to Year 11 in their exams.",
        "Some news.\nThank you\nAli Khan\nSam Lee\nfor tidying the hall.",
        "Some news.\nThanks\nNo School Tomorrow",
        "The winner is:\nAli Khan\nHead of House",
        "Please welcome our new colleague.\nJo Park\nHead of Science",
        "Tickets are on sale.\nSpring Fair\nwww.school.example/fair",
        "Lost a coat?\nCall the office on 01632 960 123",
        "This message is intended only for Year 11.",
        "The survey is confidential. This message is confidential too.",
        "Caution: the hall floor is wet.",
        "Warning: do not click links in emails from strangers.",
        "External exams begin on Monday.",
        "This is an external examiner's visit.",
        "Disclaimer: the custard may contain nuts.",
        "If you received a timetable in error, hand it in.",
        "Original message\nThat is the title of this year's play.",
        ">5 absences means a letter home.",
        "If you received this message in error, say so. Year 9 should delete it from the diary.",
        "Well done everyone.\nThank you,\nsee you soon",
        "Results are in.\nBest\nRed House\nWorst\nBlue House",
        "On Friday, 4 May 2026 at 10:30, the mayor wrote:\nGood luck.",
        "الاجتماع غدا.\nشكرا\nالحضور إلزامي للجميع",
        "Bring these\npencils\nrulers\nglue",
        "Year 7 go to the main hall for the assembly with Mr Jones at ten\n"
        "Year 8 go to the sports field for athletics with Ms Patel at two",
        "الاجتماع في القاعة.\nشكرا لكل من ساعد في المعرض",
        "اسکول کل بند رہے گا۔\nشکریہ",
    ],
)
def test_no_sentence_of_the_announcement_is_dropped(text):
    assert spoken(text) == text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Chess is on.\n--\nChoir is off today.", "Chess is on.\nChoir is off today."),
        ("Chess is on.\nThanks,\nJo\n\nP.S. Bring a board.", "Chess is on.\nP.S. Bring a board."),
        ("Chess is on.\nThanks,\nJo\n\nChoir is off.", "Chess is on.\nChoir is off."),
        (f"Chess is on. {DISCLAIMER}", "Chess is on."),
        ("Races.\n--\nYear 7: Field\nYear 8: Track", "Races.\nYear 7: Field\nYear 8: Track"),
        (
            "This email came from outside.\n\nOpen the attachment in class.",
            "Open the attachment in class.",
        ),
        ("Please bring:\n> a coat\n> a hat", "Please bring:\na coat\na hat"),
        ("Bring:\n- a coat\n• a hat\n2. lunch", "Bring:\na coat\na hat\n2. lunch"),
        ("| Year | Room |\n|---|---|\n| 7 | B2 |", "Year, Room\n7, B2"),
        ("Year 7\tHall\nYear 8    Gym", "Year 7, Hall\nYear 8, Gym"),
        ("See the menu<https://school.example/m> [cid:image001.png@01D]", "See the menu"),
        (
            "See https://eur01.safelinks.protection.outlook.com/?url=https%3A%2F%2Fa.example&data=5.",
            "See https://a.example.",
        ),
    ],
)
def test_the_text_is_laid_out_for_reading(text, expected):
    assert spoken(text) == expected


def test_answers_between_quotations_are_kept():
    text = "On 4 May, Jo wrote:\n> When?\n\nAt noon.\n\n> Where?\nIn the hall."
    assert spoken(text, "Re: Chess") == "At noon.\nIn the hall."


@pytest.mark.parametrize(
    ("subject", "forwarded"),
    [
        ("FW: Library", "_________\n" + OUTLOOK.format("Library") + NOTICE),
        ("[urgent] Fw: Library", OUTLOOK.format("RE: Library") + f"{NOTICE}\n\n{OUTLOOK}Private."),
        ("FW: FW: Library", OUTLOOK.format("FW: Library") + OUTLOOK.format("Library") + NOTICE),
        ("Library", f"------ Forwarded message ------\n{OUTLOOK}{NOTICE}\n\nRegards,\nJo"),
        (
            "Fwd: Library",
            "Begin forwarded message:\n\n"
            + textwrap.indent(OUTLOOK + NOTICE, "> ", lambda _: True),
        ),
        ("Fwd: Library", f"> Begin forwarded message:\n>\n> {NOTICE}\n>> Private."),
    ],
)
def test_a_forward_is_the_note_and_the_text_without_headers(subject, forwarded):
    assert (
        spoken(f"Please listen.\n\n-- \nSam\n\n{forwarded}", subject) == f"Please listen.\n{NOTICE}"
    )


def test_a_forward_quoted_in_a_reply_is_not_spoken():
    text = f"{NOTICE}\n\n> ---- Forwarded message ----\n> Private."
    assert spoken(text, "Re: Fwd: Library") == NOTICE


def test_a_school_adds_its_own_patterns():
    text = (
        f"Oak [IT]: mail from\u00a0afar?\n\n{NOTICE}\n\nOAK LANE is a trust school.\n\nDream big."
    )
    assert spoken(text, banners="oak [it]: * afar?", footers=["Oak Lane is a trust"]) == NOTICE


@pytest.mark.parametrize(
    ("parameter", "split"), [("", "at \r\nnoon"), ("; DelSp=Yes", "at no \r\non")]
)
def test_flowed_lines_are_joined(parameter, split):
    raw = (
        f"From: a@school.example\r\nContent-Type: text/plain; format=flowed{parameter}\r\n\r\n"
        f"Lunch is {split}\r\n From now on\r\n-- \r\nJo\r\n"
    )
    mail = read_message(raw.encode(), MailboxSettings(), datetime.now(UTC))
    assert mail.body == "Lunch is at noon\nFrom now on"


PROSE = (
    "The Year 9 trip to the Science Museum leaves from the North Gate at 8:15 on Friday. Mr. "
    "Okafor and Dr Lindqvist will take the register in Room 12. Bring a packed lunch, a coat and "
    "a pencil, and be back by 4 for the London Road bus."
)


@pytest.mark.parametrize("width", range(50, 90, 3))
def test_hard_wrapped_paragraphs_and_items_are_unwrapped(width):
    item = textwrap.fill(PROSE, width, initial_indent="- ", subsequent_indent="  ")
    assert spoken(f"{textwrap.fill(PROSE, width)}\n\n{item}\n{item}") == "\n".join([PROSE] * 3)


@quick
@given(st.lists(st.sampled_from([*PROSE.split(), "\n", "\n\n", "thanks"]), max_size=60))
def test_words_are_never_invented_or_reordered(words):
    remaining = iter(words)
    assert all(
        word.rstrip(",") in (w.rstrip(",") for w in remaining)
        for word in spoken(" ".join(words)).split()
    )


FRAGMENTS = [*"\n\n\n >|\t-:,", "-- ", "From:", "Sent:", "a@b", "Thanks", "Jo", "wrote:", "\u200b"]


@quick
@given(
    st.lists(st.sampled_from(FRAGMENTS) | st.text(max_size=3), max_size=30),
    st.sampled_from(["", "Re:", "Fw:"]),
)
def test_any_text_gives_trimmed_lines(pieces, subject):
    assert all(line == line.strip() != "" for line in spoken("".join(pieces), subject).splitlines())
