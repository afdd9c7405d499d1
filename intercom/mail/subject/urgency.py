"""The words and shapes with which people mark an emergency, in English, Arabic and Urdu."""

import re
import unicodedata

# Arabic and Urdu keyboards give different characters for the same letters.
_LETTERS = str.maketrans("یىکہھةۃ", "ييكهههه", "ـء")


def folded(text: str) -> str:
    """The words alone, in lower case, without vowel marks, and alike from any keyboard."""
    parts = unicodedata.normalize("NFKD", text).casefold().translate(_LETTERS)
    letters = "".join(c for c in parts if unicodedata.category(c) not in ("Mn", "Cf"))
    return " ".join(re.findall(r"[^\W_]+", letters))


def _any_of(words: str) -> str:
    return f"(?:{'|'.join(map(folded, words.split(',')))})"


_ALARM = _any_of(
    "urgent, emergency, عاجل, عاجلة, مستعجل, طارئ, طارئة, طوارئ, "
    "فوری, ہنگامی, ایمرجنسی, ارجنٹ, اشد ضروری"
)
_FILLER = _any_of(
    "very, most, extremely, important, and, message, announcement, notice, alert, "
    "جدا, هام, مهم, و, إعلان, تنبيه, نداء, حالة, رسالة, بہت, انتہائی, اطلاع, پیغام, صورتحال"
)
_PHRASE = re.compile(f"(?:{_FILLER} )*و?{_ALARM}(?: و?(?:{_FILLER}|{_ALARM}))*")
# A hyphen within a word, as in "emergency-exit", parts nothing.
_BREAK = re.compile(r"[:：!！.۔,،*>|–—\n]|\s-|-\s")
ROUND = re.compile(r"[(（]([^()（）]{1,60})[)）]")


def is_alarm(text: str) -> bool:
    """Whether it says "urgent" and no more: 'URGENT!', 'emergency notice', 'هام وعاجل'."""
    return len(text) < 80 and bool(_PHRASE.fullmatch(folded(text)))


def opens_with_alarm(text: str) -> bool:
    """'Urgent: fire', '** EMERGENCY **' and 'URGENT fire', but not 'Emergency contact forms'."""
    first = next(filter(folded, _BREAK.split(text[:200])), "")
    return is_alarm(first) or bool(re.match(r"\W*URGENT(?![\w-])", first))


def marks_alarm(subject: str) -> bool:
    """As above, or 'Fire (urgent)', or 'Fire - URGENT'."""
    last = re.split(r"[|–—]|\s-\s", subject)[-1]
    return opens_with_alarm(subject) or any(map(is_alarm, (last, *ROUND.findall(subject))))
