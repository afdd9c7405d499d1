import textwrap

import pytest

from tests.rigs.bodies import NOTICE, OUTLOOK, read, spoken

AL = "Al Roy <al@school.example>"
# Each program's way of introducing a message, in languages whose labels the code does not list.
BORDERS = [
    f"Lähettäjä: {AL}\nLähetetty: 4. toukokuuta 2026 9.15\nVastaanottaja: Jo\nAihe: X\n\n",
    f"Feladó: {AL}\nDátum: 2026. május 4., hétfő 9:15\nCímzett: jo@school.example\nTárgy: X\n",
    "Kimden: Al Roy\nGönderildi: 4 Mayıs 2026 Pazartesi 09:15\nKime: Jo Park\nKonu: X\n\n",
    f"差出人：{AL}\n送信日時：2026年5月4日 9:15\n宛先：jo@school.example\n件名：X\n\n",
    f"*Από:* {AL}\n*Στάλθηκε:* 4 Μαΐου 2026 9:15\n*Προς:* Jo\n*Θέμα:* X\n\n",
    f"--- Neges ymlaen ---\nPwnc: \tX\nDyddiad: \t4 May 2026 09:15\nOddi wrth: \t{AL}\n\n",
    f"--- Edastatud --- Saatja: {AL}Saaja: Jo <jo@x.example>Aeg: 4. mai 2026, 09:15Teema: X\n ",
    f"From: {AL}\n\nSent: Monday, May 4, 2026 9:15 AM\n\nTo: Jo\n\nSubject: X\n\n",
    f"04.05.2026 9.15, {AL} kirjoitti:\n\n",
]


@pytest.mark.parametrize("border", BORDERS)
def test_headers_in_any_language_part_a_forward_or_a_reply(border):
    assert spoken(border + NOTICE, "Fw: X") == NOTICE
    assert spoken(f"{NOTICE}\n\n{border}Max is late again.", "Re: X") == NOTICE


@pytest.mark.parametrize("border", [each for each in BORDERS if "@" in each][:-1])
def test_a_forward_is_known_without_its_subject(border):
    assert spoken(border + NOTICE, "Library") == NOTICE


def test_text_straight_under_the_headers_is_not_taken_for_another():
    text = "Reminder: bring a coat.\n\nIt is cold."
    assert spoken(OUTLOOK.format("X").rstrip() + f"\n{text}", "FW: X") == text.replace("\n\n", "\n")


@pytest.mark.parametrize(
    ("note", "headers", "expected"),
    [
        ("News from the library:", "In-Reply-To: <1@x>\n", f"News from the library:\n{NOTICE}"),
        ("Please announce.", "In-Reply-To: <1@x>\n", NOTICE),
        ("Chess is on today.", "In-Reply-To: <1@x>\n", "Chess is on today."),
        ("Here is the plan.", "Cc: sam@school.example\n", "Here is the plan."),
        ("The library is open after all.", "", "The library is open after all."),
    ],
)
def test_under_a_retyped_subject_the_note_and_recipients_tell_which_it_is(note, headers, expected):
    assert spoken(f"{note}\n\n{OUTLOOK.format('Library')}{NOTICE}", headers=headers) == expected


def test_only_the_newest_forwarded_message_is_spoken_and_without_its_signature():
    text = (
        f"{OUTLOOK.format('FW: X')}Hi Jo,\n\nCould this go in the notices?\n\n{NOTICE}\n\n"
        f"Sam Lee\nLibrarian\n555 010 2233\n\n{OUTLOOK.format('X')}The roof leaks."
    )
    assert spoken(text, "FW: FW: X") == NOTICE


@pytest.mark.parametrize(
    ("text", "subject"),
    [
        (f"{OUTLOOK.format('FW: X')}FYI\n\n{OUTLOOK.format('X')}{NOTICE}", "FW: X"),
        (f"Please read this out.\n\n{OUTLOOK.format('X')}{NOTICE}", "RE: X"),
    ],
)
def test_text_from_deeper_in_a_thread_is_held(text, subject):
    mail = read(text, subject)
    assert mail.script == NOTICE and "older message" in mail.held


def test_the_end_mark_stops_a_forward_too():
    assert spoken(f"{NOTICE}\n[end]\n{OUTLOOK.format('X')}The roof leaks.", "FW: X") == NOTICE


def test_answers_between_quotations_are_kept():
    text = "On 4 May, Jo wrote:\n> When?\n\nAt noon.\n\n> Where?\nIn the hall."
    assert spoken(text, "Re: Chess") == "At noon.\nIn the hall."


@pytest.mark.parametrize(
    ("subject", "forwarded"),
    [
        ("FW: Library", "_________\n" + OUTLOOK.format("Library") + NOTICE),
        ("[urgent] Fw: Library", OUTLOOK.format("RE: Library") + f"{NOTICE}\n\n{OUTLOOK}Private."),
        ("FW: FW: Library", OUTLOOK.format("FW: Library") + OUTLOOK.format("Library") + NOTICE),
        ("Library", f"------ Forwarded message ------\n{OUTLOOK}{NOTICE}\n\nRegards,\nSam"),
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
        spoken(f"Please listen.\n\n-- \nJo\n\n{forwarded}", subject) == f"Please listen.\n{NOTICE}"
    )


def test_a_forward_quoted_in_a_reply_is_not_spoken():
    text = f"{NOTICE}\n\n> ---- Forwarded message ----\n> Private."
    assert spoken(text, "Re: Fwd: Library") == NOTICE
