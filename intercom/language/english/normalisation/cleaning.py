"""Reduces typography to ASCII and the few other signs that have a reading."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

EMOJI, HEART = "☺", "♥"

_KEPT = frozenset("⁄°²³×÷±≤≥≠≈√→—…•§π€£¥¢₹₨₦₩₱₽₺")
_REPLACED = {
    **dict.fromkeys("‘’‚‛ʼʻʹ′´`", "'"),
    **dict.fromkeys("“”„‟«»″", '"'),
    **dict.fromkeys("‐‑‒–−", "-"),
    **dict.fromkeys("·◦▪▫■□●○‣⁃►▶➤➢", "•"),
    **dict.fromkeys("❤♥♡💕💖💙💚💛💜🧡", HEART),
    **dict.fromkeys("➡⇒➔⟶", "→"),
    **dict.fromkeys("™®©℠\ufffd\ufffc", " "),
    "―": "—",
    "∕": "/",
    "º": "°",
    "˚": "°",
    "،": ",",
    "؛": ";",
    "٪": "%",
    "\t": "\t",
    "ß": "ss",
    "æ": "ae",
    "Æ": "Ae",
    "œ": "oe",
    "Œ": "Oe",
    "þ": "th",
    "Þ": "Th",
    "ð": "th",
    "µ": " micro",
    "μ": " micro",
    "Ω": " ohms ",
    "№": "No.",
    "∞": " infinity ",
    "💯": " 100% ",
}
# Cyrillic and Greek letters that pass for Latin ones inside a Latin word.
_LOOK_ALIKES = dict(
    zip(
        "аеорсухіјѕкАВЕКМНОРСТХІοινΑΒΕΖΗΙΚΜΝΟΡΤΥΧ",
        "aeopcyxijskABEKMHOPCTXIoivABEZHIKMNOPTYX",
        strict=True,
    )
)
_LATIN_NAME = re.compile(r"LATIN (CAPITAL)?.*?\b([A-Z])\b")
_GREEK_NAME = re.compile(r"GREEK \w+ LETTER (\w+)$")
_NOT_PLAIN = re.compile("[^ -_a-~]| (?= )")
_QUOTE_FOR_APOSTROPHE = re.compile(r'(?<=[A-Za-z])"(?=(?:s|m|t|ll|re|ve)\b)')
_DASH_BETWEEN_WORDS = re.compile(r"(?:(?<=[a-z]{4})|(?<=\d))–(?=[A-Za-z]{3})")
_TIME = re.compile(
    r"(?i)(?:(?<=\bat )|(?<=\bby )|(?<=from )|(?<=until )|(?<=-)|\b(?=1?\d ?: ?\d\d ?[ap]\.?m\b))"
    r"(1?\d) ?: ?([0-5O][\dO])(?=\b|[ap]m)"
)
_LATIN_LETTER = re.compile("[A-Za-z]")


def clean(text: str) -> tuple[str, Sequence[int]]:
    """The plain text, and where in the original each of its characters, and its end, came from."""
    if '"' in text or ":" in text or "–" in text:
        text = _without_slips(text)
    if not _NOT_PLAIN.search(text):
        return text, range(len(text) + 1)
    plain, origins, done = "", list[int](), 0
    for found in _NOT_PLAIN.finditer(text):
        at, character = found.start(), found[0]
        disguised = character in _LOOK_ALIKES and _LATIN_LETTER.search(text, max(at - 2, 0), at + 3)
        piece = _LOOK_ALIKES[character] if disguised else _plain(character)
        piece = "" if character == " " else piece  # one space of several is enough
        plain += text[done:at] + piece
        origins += (*range(done, at), *[at] * len(piece))
        done = at + 1
    return plain + text[done:], [*origins, *range(done, len(text) + 1)]


def _without_slips(text: str) -> str:
    """I"m, 8: 30, 10:3O and a short dash for a long one, put right with no change of length."""
    text = _DASH_BETWEEN_WORDS.sub("—", text)
    text = _QUOTE_FOR_APOSTROPHE.sub("'", text)
    return _TIME.sub(
        lambda time: f"{time[1]}:{time[2].upper().replace('O', '0')}".ljust(len(time[0])), text
    )


def fold(word: str) -> str:
    """Zoë -> zoe."""
    return clean(word)[0].lower()


@lru_cache(maxsize=2048)
def _plain(character: str) -> str:
    if character in _REPLACED:
        return _REPLACED[character]
    if character in _KEPT or " " <= character <= "~":
        return character
    category = unicodedata.category(character)
    if category in ("Mn", "Me", "Cf", "Sk", "Lm"):  # accents, skin tones and invisible marks
        return ""
    if category == "Nd":
        return str(unicodedata.digit(character))
    parts = unicodedata.normalize("NFKD", character)
    if parts != character:
        return (" " if "⁄" in parts else "") + "".join(map(_plain, parts))  # 1½ is not 11/2
    name = unicodedata.name(character, "")
    if latin := _LATIN_NAME.match(name):
        return latin[2] if latin[1] else latin[2].lower()
    if greek := _GREEK_NAME.match(name):
        return f" {greek[1].lower().replace('lamda', 'lambda')} "
    return EMOJI if category == "So" else " "
