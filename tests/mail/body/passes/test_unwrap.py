import textwrap

import pytest

from tests.rigs.bodies import read, spoken

PROSE = (
    "The Year 9 trip to the Science Museum leaves from the North Gate at 8:15 on Friday. Mr. "
    "Okafor and Dr Lindqvist will take the register in Room 12. Bring a packed lunch, a coat and "
    "a pencil, and be back by 4 for the London Road bus."
)


@pytest.mark.parametrize("width", range(50, 90, 3))
def test_hard_wrapped_paragraphs_and_items_are_unwrapped(width):
    item = textwrap.fill(PROSE, width, initial_indent="- ", subsequent_indent="  ")
    assert spoken(f"{textwrap.fill(PROSE, width)}\n\n{item}\n{item}") == "\n".join([PROSE] * 3)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Chess is on.\n--\nChoir is off today.", "Chess is on.\nChoir is off today."),
        ("Chess is on.\nThanks,\nJo\n\nP.S. Bring a board.", "Chess is on.\nP.S. Bring a board."),
        ("Chess is on.\nThanks,\nJo\n\nChoir is off.", "Chess is on.\nChoir is off."),
        ("Wear:\n-Monday: hats\n-Tuesday: wigs", "Wear:\nMonday: hats\nTuesday: wigs"),
        ("Races.\n--\nYear 7: Field\nYear 8: Track", "Races.\nYear 7: Field\nYear 8: Track"),
        (
            "This email came from outside.\n\nOpen the attachment in class.",
            "Open the attachment in class.",
        ),
        ("Menu\n\n> Pizza\n> Salad", "Menu\nPizza\nSalad"),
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


@pytest.mark.parametrize(
    ("parameter", "split"), [("", "at \r\nnoon"), ("; DelSp=Yes", "at no \r\non")]
)
def test_flowed_lines_are_joined(parameter, split):
    text = f"Lunch is {split}\r\n From now on\r\n-- \r\nJo\r\n"
    mail = read(text, subtype=f"plain; format=flowed{parameter}")
    assert mail.body == "Lunch is at noon\nFrom now on"
