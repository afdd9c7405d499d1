"""Written text to the words that are said, each with its place and the pause after it."""

import re
from collections.abc import Callable
from typing import NamedTuple

from intercom.language.arabic_script import urdu_letters
from intercom.language.splitting import pause_for
from intercom.language.urdu import numbers
from intercom.language.urdu.numbers import Words
from intercom.language.urdu.spelling import fold
from intercom.language.utterance import Pause


class Token(NamedTuple):
    form: str
    start: int
    end: int
    pause: Pause = Pause.NONE


_SYMBOLS = {
    "%": "فیصد",
    "+": "جمع",
    "=": "برابر",
    "×": "ضرب",
    "÷": "تقسیم",
    "&": "اور",
    "@": "ایٹ",
    "#": "نمبر",
    "°": "ڈگری",
    "₨": "روپے",
    "$": "ڈالر",
    "£": "پاؤنڈ",
    "€": "یورو",
    "½": "آدھا",
    "¼": "ایک چوتھائی",
    "¾": "تین چوتھائی",
    "−": "منفی",
    "\u0610": "صلی اللہ علیہ وسلم",
    "\u0611": "علیہ السلام",
    "\u0612": "رحمت اللہ علیہ",
    "\u0613": "رضی اللہ عنہ",
}
_SIGNS = {"-": "منفی", "*": "ضرب", "<": "چھوٹا ہے", ">": "بڑا ہے"}
_LETTER = "[\u0621-\u065f\u0670-\u06d3\u06d5]"
_END = f"(?!{_LETTER})"
_GAP = r"\s*"
_NUMBER = r"(?:\d{1,3}(?:,\d{2,3})*,\d{3}(?!\d)|\d+)(?:\.\d+)?"
_MONTH = f"(?:{'|'.join(numbers.MONTHS)})"
_DAY, _MONTH_NUMBER = r"(0?[1-9]|[12]\d|3[01])", r"(0?[1-9]|1[0-2])"
_RUPEES = f"(?:روپے|روپیہ|روپئے|₨){_END}"
_PART_OF_DAY = re.compile(r"(?:صبح|دوپہر|پہر|شام|رات|وقت)\W*$")
_AFTER_A_TIME = re.compile(rf"{_GAP}(?:[-–]|(?:سے|تک|پر|تا|صبح|دوپہر|شام){_END})")
_FROM_A_TIME = re.compile(rf"\d[.:][0-5][05]{_GAP}(?:[-–]|سے|تا){_GAP}$")
_MEASURED = re.compile(rf"^(?:\D{{0,6}}[\d.]+)?{_GAP}(?:%|فیصد|میٹر|کلو|سیکنڈ|لیٹر|{_RUPEES})")

_Reading = Callable[[re.Match[str]], Words]


def _year(found: re.Match[str]) -> Words:
    return numbers.year(int(found[1]))


def _time(found: re.Match[str]) -> Words:
    """8.20 is a decimal unless its form, or a word beside it, shows a time."""
    before, after = found.string[: found.start()], found.string[found.end() :]
    in_a_range = _AFTER_A_TIME.match(after) or _FROM_A_TIME.search(before[-12:])
    is_time = (
        "." not in found[0]
        or found[3]
        or (len(found[1]) == 2 and found[1][0] == "0")
        or _PART_OF_DAY.search(before[-12:])
        or (int(found[2]) % 5 == 0 and in_a_range and not _MEASURED.search(after))
    )
    return numbers.clock(int(found[1]), int(found[2]), bool(found[3])) if is_time else []


# The first that matches at a place, and has words for it, is taken.
_FORMS: tuple[tuple[str, _Reading], ...] = (
    (
        rf"{_DAY}([-/.]){_MONTH_NUMBER}\2(\d{{4}}|\d\d)(?!\d)(?:ء{_END})?",
        lambda m: numbers.date(int(m[1]), int(m[3]), m[4]),
    ),
    (
        rf"(\d{{4}})([-/.]){_MONTH_NUMBER}\2{_DAY}(?!\d)",
        lambda m: numbers.date(int(m[4]), int(m[3]), m[1]),
    ),
    (rf"([01]?\d|2[0-4])[:.]([0-5]\d)(?::00)?(?!\.?\d)({_GAP}بجے)?", _time),
    (r"\+\d[\d -]{7,}\d", lambda m: ["پلس", *numbers.digits(m[0])]),
    (r"0\d{2,4}[- ]\d{6,8}", lambda m: numbers.digits(m[0])),
    (rf"₨\.?{_GAP}({_NUMBER})(?:/-)?", lambda m: numbers.rupees(m[1])),
    (rf"({_NUMBER})(?:(?:/-)?{_GAP}{_RUPEES}|/-)", lambda m: numbers.rupees(m[1])),
    (rf"([$£€%]){_GAP}({_NUMBER})", lambda m: [*numbers.decimal(m[2]), _SYMBOLS[m[1]]]),
    (rf"({_NUMBER}){_GAP}%", lambda m: [*numbers.decimal(m[1]), _SYMBOLS["%"]]),
    (rf"(\d{{1,6}}) ?(واں|ویں){_END}", lambda m: numbers.ordinal(int(m[1]), m[2])),
    (rf"{_DAY}(?={_GAP}{_MONTH})", lambda m: numbers.day_of_month(int(m[1]))),
    (rf"(\d{{4}}){_GAP}ء{_END}", _year),
    (rf"(\d{{4}}){_GAP}ھ{_END}", lambda m: [*_year(m), "ہجری"]),
    (rf"(1\d{{3}})(?={_GAP}(?:میں|عیسوی|ہجری){_END})", _year),
    (r"(\d{1,3})/(\d{1,3})(?![\d/])", lambda m: numbers.fraction(int(m[1]), int(m[2]))),
    (_NUMBER, lambda m: numbers.decimal(m[0])),
    (r"(?<=\d) ?[-–] ?(?=\d[\d.]* ?=)", lambda _: ["نفی"]),
    (r"(?<=\d) ?[-–] ?(?=\d)", lambda _: ["سے"]),
    (r"(?<!\S)(-)(?=\d)", lambda m: [_SIGNS[m[1]]]),
    (r"(?<=\d) ?([*<>]) ?(?=\d)", lambda m: _SIGNS[m[1]].split()),
    (f"[{re.escape(''.join(_SYMBOLS))}]", lambda m: _SYMBOLS[m[0]].split()),
)
_READINGS = tuple((re.compile(pattern), reading) for pattern, reading in _FORMS)
_WORD = re.compile(f"{_LETTER}+")
_YEAR = re.compile(rf"(1\d{{3}})(?![\d,.]?\d)(?:{_GAP}ء{_END})?")
_BEFORE_YEAR = frozenset({*numbers.MONTHS, "سن", "سنہ", "سال"})


def normalise(text: str) -> list[Token]:
    """Digits and symbols become words, and punctuation becomes pauses. The text is cleaned."""
    plain = urdu_letters(text)
    tokens: list[Token] = []
    at = 0
    while at < len(plain):
        words, end = _read(plain, at, tokens[-1].form if tokens else "")
        tokens += [Token(word, at, end) for word in words if word]
        if tokens and not words:
            tokens[-1] = tokens[-1]._replace(pause=max(tokens[-1].pause, pause_for(plain[at])))
        at = end
    return tokens


def _read(plain: str, at: int, before: str) -> tuple[Words, int]:
    if found := _WORD.match(plain, at):
        return [fold(found[0])], found.end()
    if before in _BEFORE_YEAR and (found := _YEAR.match(plain, at)):
        return _year(found), found.end()
    for pattern, reading in _READINGS:
        if (found := pattern.match(plain, at)) and (words := reading(found)):
            return words, found.end()
    return [], at + 1
