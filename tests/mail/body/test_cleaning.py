import re
import textwrap
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.teachers_mail import emails, faults, words
from intercom.mail.announcement import Refusal
from intercom.mail.parse import read_file
from tests.rigs.bodies import NOTICE, OUTLOOK, read, spoken

quick = settings(max_examples=300, derandomize=True, deadline=None, database=None)

CASES = sorted(Path(__file__).with_name("cases").glob("*.eml"))
DISCLAIMER = (
    "This email and any attachments are confidential and intended solely for the addressee. "
    "If you have received it in error, please notify the sender and delete it."
)


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_each_case_is_heard_as_labelled(path):
    mail = read_file(path)
    assert words(mail.script) == words(path.with_suffix(".txt").read_text())
    assert not mail.held


def test_teachers_mail_is_read_rightly():
    assert {email.name: found for email in emails() if (found := faults(email))} == {}


@pytest.mark.parametrize(
    "tail",
    [
        "-- \nJo Park\nLearning is a journey.",
        "--\nJo Park\nLibrarian",
        "Kind regards,\nJo Park\nHead of Science | Oak Lane School\nTel: 01632 960 123",
        "Thanks,\n\njo",
        "Many thanks\nMrs. Park\nYear 6 teacher\n12 Oak Lane, Leeds LS1 4AB\nwww.school.example",
        "Best regards, Jo Park",
        "Regards,",
        "Jo Park\nDeputy Head Teacher\nOak Lane School",
        "-Jo",
        'Regards\nJo Park\n"Every child matters"\nWorking days: Monday\nT: 01632 960 123',
        "CONFIDENTIALITY NOTICE: This may contain protected student information.",
        "مع خالص التحية\nأحمد علي\nمدير المدرسة",
        "Sent from my iPhone",
        "Thx, J",
        "Thanks!\nJo\n--\nJo Park\nLibrarian",
        "Jo Park\nAttendance\nTo report an absence, please call 555-010-2233 before 9am.",
        "Under Florida law, e-mail addresses are public records. Phone us if you prefer.",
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
        "On Mon, 4 May 2026 at 09:15, Sam Lee <sam@school.example> wrote:\n> When does it close?",
        "On Mon, 4 May 2026 at 09:15, Jo Park <\njo@school.example>\nwrote:\n\n> When?\n>> Why?",
        "On Monday, May 4, 2026, 9:15 AM, Jo <jo@school.example> wrote:\n\nWhen does it close?",
        "Le 4 mai 2026 à 09:15, Jo <jo@school.example> a écrit :\n> Quand ?",
        "في الاثنين، 4 مايو 2026 في 9:15 ص، كتب Jo <jo@school.example>:\n> متى؟",
        ">>> Al Ray <al@school.example> 5/4/2026 9:15 AM >>>\nWhen does it close?",
        "---- On Mon, 4 May 2026 09:15:00 -0500 Al <al@school.example> wrote ---\n\nWhen?",
        "2026-05-04 9:15 GMT+01:00 Al Ray <al@school.example>\n\n> When?",
        "On Monday, May 4, 2026, 9:15 AM, Al <al@school.example> wrote: When does it close?",
        "-----Original Message-----\nFrom: Jo\nSubject: Library\n\nWhen does it close?",
        "________________\n" + OUTLOOK.format("Library") + "When does it close?",
        "من: Jo <jo@school.example>\nتم الإرسال: 4 مايو 2026\nالموضوع: المكتبة\n\nمتى؟",
    ],
)
@pytest.mark.parametrize("gap", ["\n", "\n\n"])
def test_what_follows_the_message_is_dropped(tail, gap):
    assert spoken(NOTICE + gap + tail) == NOTICE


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
        "Please welcome our new colleague.\nAna Diaz\nHead of Science",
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
        "Do not read the questions until you are told to.",
        "Please read the following rules carefully.\nNo running.",
        "Please read this book before Friday.",
        "Students, please read this out to your parents.",
        "We are pleased to announce that the play is Annie.",
        "We will announce the winners tomorrow.",
        "The lift is for staff only.",
        "The library is not for eating in.",
        "Good morning, Falcons!\nLunch is early.",
        "Hello Year 7,\nLunch is early.",
        "Dear students,\nLunch is early. Let me know if you want to help.",
        "Milo, please come to the office.",
        "Lunch is early.\nMrs. Patel, please call the front office.",
        "We won the final!\nAva, Omar and Priya scored.",
        "We won the final!\nAva, our captain, scored twice.",
        "It is a special day.\nKaren, we will all miss you!",
        "Results:\nAva - first place\nOmar - second place",
        "Seniors, bring your forms.\nJuniors, I need yours by Friday.",
        "Students who take medication must leave it with the nurse.",
        "Emma is running to raise money for cancer research. Sponsor her at lunch.",
        "Buses are suspended because of the snow.",
        "For tickets, see:\nJo Park\nRoom 12",
        "Chaperones\nMr Lee\nMs Park",
        "Room changes today.\n\nMs Park\nRoom 12\n\nMr Lee\nRoom 14",
        "Ms Park\nPlease come to the office.",
        "Who won the staff race?\nJo Park won it.",
        "Well done to our new captain.\n\nAva Park",
        "Careers talk.\nWhen: 4 May 2026, 15:30\nWhere: Hall\nContact: Al <al@school.example>",
        "This email is confidential, says the scam going round. Do not copy it. Tell a teacher.",
        "Your results are confidential. You must not disclose them. Copying them is prohibited.",
        "The story ends with the words\nThe End",
        "The winners will not be announced until Friday.",
        "If you would not say it in person, don't say it.",
        "Never broadcast your location. Do not announce your password.",
        "This message is for all students. Unauthorized use is prohibited and may be monitored.",
        "Good morning, Madison! Lunch is early.",
        "Hello.",
        "Lunch is early.\nKunal, Kunle and Ava are on duty.\nNigel, Nigella and Nigar are not.",
        "Lunch is early.\nP.S. Have you bought your yearbook yet?",
        "Here are today's announcements.\nPlease read every day.",
        "Please listen to the following announcement.\nLunch is early.",
        "On 4 May 2026 at 10:30 email your entry to Al (al@x.example) with these details:\nName",
        "Meet our new coach.\n\nShe has played for Leeds, and her team won twice.",
        "Milo Trent to the office, please.\n\nHe should bring his bag.",
        "Hand forms to the office.\n\nMrs. Lee is absent today. Her classes meet in the library.",
        "Winners:\nAva, Year 7, for her poem\nOmar, Year 8, for his painting",
        "Lunch is early.\n\nGrace, kindness and respect are our values.",
        "Exams are on. Keep it quiet! The list is for information only.",
        "Somebody found my keys.\nThank you,\nAva",
        "Bring these\npencils\nrulers\nglue",
        "Year 7 go to the main hall for the assembly with Mr Jones at ten\n"
        "Year 8 go to the sports field for athletics with Ms Patel at two",
        "الاجتماع في القاعة.\nشكرا لكل من ساعد في المعرض",
        "اسکول کل بند رہے گا۔\nشکریہ",
    ],
)
def test_no_sentence_of_the_announcement_is_dropped(text):
    assert spoken(text) == text.replace("\n\n", "\n")


LINES = [
    *(NOTICE, "", "", "--", "-- ", "____", "Thanks,", "Jo Park", "Head of Art", "Go Falcons!"),
    *("Hi Karen,", "Please announce the following:", "Can you announce that chess is on?", "[end]"),
    *('"Choir is on today."', "(Karen, don't read this: he is ill.) Choir is off.", "Office only:"),
    *("P.S. Karen, I need the key.", "Chess is on. Thanks, Jo", "Sent from my iPhone", DISCLAIMER),
    *("CAUTION: This email came from outside. Bring a pen.", "> quoted words", "- a bullet"),
    *("---- Forwarded message ----", OUTLOOK, "On 4 May 2026, Al <al@x.example> wrote:"),
    *(
        "[urgent] Fire",
        "URGENT: fire",
        "Not for reading",
        "Ava - first",
    ),
    *("Lunch (Sue, I owe you) is late. Run."),
]
bodies = st.lists(st.sampled_from(LINES) | st.text('ab é.,:()[]"-|>\tA1', max_size=9), max_size=12)


@quick
@given(bodies, st.sampled_from(["S", "Re: S", "Fw: S"]), st.sampled_from(["\n", " ", "\n\n"]))
def test_each_word_is_either_spoken_or_listed_as_omitted(lines, subject, gap):
    text = gap.join(lines)
    mail = read(text, subject)
    if isinstance(mail, Refusal):
        assert "tag" in mail.reason or "nothing to say" in mail.reason
    else:
        accounted = " ".join([mail.body, *(each.text for each in mail.omitted)])
        assert Counter(words(accounted).split()) == Counter(words(text).split())
        assert all(each.text and each.reason for each in mail.omitted)


@quick
@given(bodies)
def test_what_is_spoken_keeps_its_order_and_has_no_empty_lines(lines):
    mail = read("\n".join(lines))
    if not isinstance(mail, Refusal):
        remaining = iter(words(" ".join(lines)).split())
        assert all(word in remaining for word in words(mail.body).split())
        assert not re.search(r"^\s|\s$|\n\s", mail.body)


def test_omissions_come_in_order_with_their_reasons():
    mail = read(
        f"Hi Karen,\nPlease read this out:\n{NOTICE}\n(Not for reading: the roof leaks.)\n\n"
        f"Jo Park\nLibrarian\n\n{OUTLOOK.format('Library')}Is it open?",
        "RE: Library",
    )
    assert [(each.reason, each.text[:32]) for each in mail.omitted] == [
        ("addressed to the office", "Hi Karen,\nPlease read this out:"),
        ("marked as not for reading", "(Not for reading: the roof leaks"),
        ("signature", "Jo Park\nLibrarian"),
        ("mail headers", "From: Sam Lee <sam@school.exampl"),
        ("earlier message", "Is it open?"),
    ]
