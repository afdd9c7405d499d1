"""Finds the From, Date and Subject lines of an earlier message, in any interface language."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from intercom.mail.body.lines import Line

ADDRESS = re.compile(r"[\w.+'-]{1,64}+@[\w-]{1,63}+(?:\.[\w-]{1,63}+)*")
BRACKETED_ADDRESS = re.compile(r"[<\[(] ?(mailto:)?[\w.+'-]{1,64}+@")
CLOCK = re.compile(r"\d[:h.]\d\d(?!\d|[./]\d)|\d:\d\d")
DATE = re.compile(r"(?<!\d)(19|20|14|١٤|٢٠|۲۰)\d\d(?!\d)|\d[/.-]\d\d?[/.-]\d\d")

_FIELD = re.compile(r"\*{0,2}([^\W\d_][^\d:：,!?<>@*]{0,24}?)\*{0,2} ?[:：](?!//)\*{0,2} ?(.*)")
_MOST_LINES = 60
# Structure is enough where there are addresses. Exchange leaves those out for colleagues.
_LABELS = {
    "from": "from|de|von|van|da|od|fra|från|от|من|منجانب|از",
    "sent": "sent|envoyé|gesendet|enviado|enviado el|verzonden|inviato"
    "|отправлено|تم الإرسال|مرسل|ارسال کردہ",
    "date": "date|datum|fecha|data|дата|التاريخ|تاریخ",
    "to": "to|à|an|para|aan|кому|إلى|بنام",
    "subject": "subject|objet|betreff|asunto|assunto|oggetto|onderwerp|тема|الموضوع|موضوع",
    "other": "cc|bcc|reply-to|importance|attachments|organization|sensitivity|نسخة|копия",
    # A notice has labels, an address and a date too.
    "notice": "when|where|what|who|time|place|venue|location|cost|price|contact|e-mail|email|rsvp"
    "|phone|tel|questions|info|deadline|tickets|event|room|organiser|organizer|sign up|web"
    "|المكان|الوقت|الزمان|للتواصل|البريد الإلكتروني|وقت|مقام|رابطہ|ای میل",
}
_KINDS = {label: kind for kind, labels in _LABELS.items() for label in labels.split("|")}


@dataclass(frozen=True)
class HeaderBlock:
    end: int
    author: str = ""
    """The value of its From field."""
    subject: str = ""
    dated: bool = True
    """Without a date, a person typed or pasted it."""


@dataclass
class _Field:
    label: str
    value: str
    end: int

    @property
    def kind(self) -> str:
        return _KINDS.get(self.label, "")

    @property
    def addressed(self) -> bool:
        return bool(ADDRESS.search(self.value[:300]))

    @property
    def stamped(self) -> bool:
        return len(self.value) < 80 and bool(CLOCK.search(self.value) and DATE.search(self.value))


def header_block(lines: Sequence[Line], start: int, expected: bool) -> HeaderBlock | None:
    """The block that begins at `start`. Less is asked of one that is `expected`."""
    fields = _fields(lines, start)
    if len(fields) < 2 or not _like_mail(fields, expected):
        return None
    named = {field.kind: field.value for field in reversed(fields)}
    author = named.get("from") or next((f for f in fields if f.addressed), fields[0]).value
    free = [field.value for field in fields if not (field.addressed or field.stamped or field.kind)]
    subject = named.get("subject") or (free[-1] if free else "")
    dated = any(field.stamped or field.kind in ("sent", "date") for field in fields)
    return HeaderBlock(fields[-1].end, author, subject, dated)


def run_together(text: str, end: int) -> HeaderBlock | None:
    """Yahoo's plain text puts every field on one line, without so much as a space between."""
    values = re.split(r"[^\W\d_]{1,20} ?: ?", text[:3000])
    if len(values) < 4 or len(values[0]) > 10 or not (_FIELD.match(text) and DATE.search(text)):
        return None
    if not (BRACKETED_ADDRESS.search(values[1]) and CLOCK.search(text)):
        return None
    subject = re.search(r"\d:\d\d[^:]*+(?::\d\d[^:]*+){0,3}: ?(.*)", text[:3000])
    return HeaderBlock(end, values[1], subject[1] if subject else "")


def _like_mail(fields: list[_Field], expected: bool) -> bool:
    kinds = {field.kind for field in fields}
    addressed = [field for field in fields if field.addressed]
    stamped = any(field.stamped for field in fields)
    if (
        "from" in kinds
        and fields[0].kind
        and (
            any(field.kind in ("from", "to") for field in addressed)
            or ("sent" in kinds and (stamped or "subject" in kinds))
            or (expected and fields[0].kind == "from" and "to" in kinds and stamped)
        )
    ):
        return True
    if len(fields) < 3 or not (fields[0].addressed or fields[1].stamped):
        return False
    if addressed:
        bracketed = any(BRACKETED_ADDRESS.search(field.value[:300]) for field in addressed)
        both = len(addressed) > 1
        return (stamped and (bracketed or both or expected)) or (
            both and bracketed and expected and len(addressed) < len(fields)
        )
    return (
        len(fields) > 3 and (expected or fields[0].kind == "from") and fields[0].kind != "subject"
    )


def _fields(lines: Sequence[Line], start: int) -> list[_Field]:
    fields: list[_Field] = []
    for index in range(start, min(start + _MOST_LINES, len(lines))):
        line = lines[index]
        found = _FIELD.match(line.text[:2000])
        if found and len(found[1].split()) <= 3:
            field = _Field(found[1].strip().lower(), found[2].strip(", "), index + 1)
            if field.kind == "notice" or _begins_the_text(field, fields, lines):
                break
            fields.append(field)
        elif fields and _continues_field(lines, index):
            fields[-1].value += f" {line.text[:300]}"
            fields[-1].end = index + 1
        elif line.text or not _spaced_out(fields, lines, index):
            break
    return fields


def _begins_the_text(field: _Field, fields: list[_Field], lines: Sequence[Line]) -> bool:
    """'Reminder: bring a coat', with no empty line between it and the headers."""
    if len(fields) > 9 or any(field.label == earlier.label for earlier in fields):
        return True
    if field.kind or field.addressed or field.stamped or len(fields) < 4:
        return False
    has_subject = any(
        each.kind == "subject" or not (each.kind or each.addressed or each.stamped)
        for each in fields[1:]
    )
    last = field.end < len(lines) - 1 and not lines[field.end].text and lines[field.end + 1].text
    return has_subject and not (last and (len(field.value.split()) < 2 or not fields[0].addressed))


def _spaced_out(fields: list[_Field], lines: Sequence[Line], index: int) -> bool:
    """Some conversions from HTML leave an empty line after each field."""
    found = fields and index + 1 < len(lines) and _FIELD.match(lines[index + 1].text[:100])
    kind = _KINDS.get(found[1].lower(), "") if found else ""
    return kind not in ("", "from", "notice") and all(f.kind != "subject" for f in fields)


def _continues_field(lines: Sequence[Line], index: int) -> bool:
    """Whether a line with no label is the wrapped end of the field above."""
    text, above = lines[index].text, lines[index - 1].text
    if not (text and above) or lines[index].opens:
        return False
    below = lines[index + 1].text if index + 1 < len(lines) else None
    label = _FIELD.match(below[:100]) if below else None
    return (
        bool(label and _KINDS.get(label[1].lower(), "notice") != "notice")
        or (text[-1] in ">;," and bool(ADDRESS.search(text[:300])))
        or (above[-1] in ";,<" and bool(label or ";" in text or "@" in text))
        or (64 < len(above) < 80 and below == "" and text[-1] not in ".!?" and "@" not in above)
    )
