"""Parting what the sender wrote or forwarded from the earlier mail that they only quote."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from intercom.mail.announcement import Refused
from intercom.mail.body.lines import Line
from intercom.mail.subject.prefixes import subject_mark

MAX_FORWARDS = 10

_FORWARD = re.compile(
    r"forwarded message( from .+)?|begin forwarded message:|forwarded by .+|message transféré"
    r"|weitergeleitete nachricht|mensaje reenviado"
    r"|(ال)?رسالة (ال)?معاد توجيهها|بداية الرسالة المحو[ّ]?لة:"
    r"|فارورڈ کردہ پیغام"
)
_ORIGINAL = re.compile(
    r"(original|reply) message|message d'origine|ursprüngliche nachricht|mensaje original"
    r"|الرسالة الأصلية|اصل پیغام"
)
_WROTE = re.compile(
    r"(wrote|writes|a écrit|escribió|escreveu|ha scritto|написал\S*|пишет|لکھا) ?:?$"
    r"|\b(schrieb|schreef|skrev|كتب|تمت كتابة)\b.*:$"
)
_ADDRESS = re.compile(r"\w@\w")
_CLOCK, _YEAR = re.compile(r"\d:\d\d"), re.compile(r"\b(19|20)\d\d\b|\d/\d\d?/\d")
_LABELS = {
    "from": "from|de|von|van|da|от|من|منجانب",
    "sent": "sent|envoyé|gesendet|enviado|enviado el|verzonden"
    "|отправлено|تم الإرسال|مرسل|ارسال کردہ",
    "date": "date|datum|fecha|дата|التاريخ|تاریخ",
    "to": "to|à|an|para|aan|кому|إلى|بنام",
    "subject": "subject|objet|betreff|asunto|onderwerp|тема|الموضوع|موضوع",
    "other": "cc|bcc|reply-to|importance|attachments|organization|نسخة|копия",
}
_FIELDS = {word: field for field, words in _LABELS.items() for word in words.split("|")}


@dataclass(frozen=True)
class _Border:
    """The lines with which a mail program introduces an earlier message."""

    end: int
    forward: bool = False
    subject: str = ""


def sections(lines: Sequence[Line], subject: str) -> Iterator[list[Line]]:
    """The sender's own lines, then those of each message that they forward."""
    for _ in range(MAX_FORWARDS + 1):
        mark = subject_mark(subject)
        own, border = _own_lines(lines, mark)
        yield own
        # Outlook marks a forward as it does a reply, so only the subject tells them apart.
        if border is None or not (border.forward or mark == "forward"):
            return
        lines, subject = _unquoted(lines[border.end :]), border.subject
    raise Refused(f"It holds more than {MAX_FORWARDS} forwards. Send the text in a new message.")


def _own_lines(lines: Sequence[Line], mark: str) -> tuple[list[Line], _Border | None]:
    own: list[Line] = []
    index, quoting, last = 0, mark == "reply", ""
    while index < len(lines):
        line = lines[index]
        if line.text and (border := _border(lines, index, mark, last)):
            if border.forward or mark == "forward" or not _quote_follows(lines, border.end):
                return own, border
            # The quotation is marked line by line, so an answer may come below it.
            index, quoting = border.end, True
            continue
        if not line.text or not (line.quoted or (line.indented and quoting)):
            own.append(line)
            last = line.text or last
        elif mark == "forward":
            return own, _Border(index)
        elif line.quoted == 1 and not quoting and last.endswith(":"):
            own.append(replace(line, item=True))  # "Please bring:", then ">" as a bullet.
        else:
            own.append(Line(""))
        index += 1
    return own, None


def _border(lines: Sequence[Line], index: int, mark: str, last: str) -> _Border | None:
    line = lines[index]
    if line.quoted and mark != "forward" and not _FORWARD.fullmatch(_bare(line)):
        # Apple Mail puts "On Monday, Jo wrote:" inside the quotation, where it goes with the rest.
        return None
    forward = bool(_FORWARD.fullmatch(_bare(line)))
    if forward or _ORIGINAL.fullmatch(_bare(line)):
        if line.quoted and (mark == "reply" or line.quoted > 1):
            return None
        header = _header_block(lines, _next_filled(lines, index + 1), expected=True)
        if header or "--" in line.text or line.text.endswith(":"):
            return replace(header or _Border(index + 1), forward=forward)
    expected = bool(mark) or (len(last) > 4 and not last.strip("_-"))
    return _header_block(lines, index, expected) or _attribution(lines, index, bool(mark))


def _bare(line: Line) -> str:
    return line.text.strip("-_=* ").lower() if len(line.text) < 300 else ""


def _field(line: Line) -> tuple[str, str]:
    label, colon, value = line.text.partition(":")
    return (_FIELDS.get(label.strip("* ").lower(), "") if colon else ""), value.strip("* ")


def _header_block(lines: Sequence[Line], start: int, expected: bool) -> _Border | None:
    """From:, Sent:, To: and so on. A notice has such lines too, so they must look like mail's."""
    fields: dict[str, str] = {}
    end = start
    for line in lines[start : start + 40]:
        name, value = _field(line)
        if name and (name == "other" or name not in fields):
            fields[name] = value
        elif name or not fields or not _continues_field(lines, end):
            break
        end += 1
    if "from" not in fields or len(fields) < 2:
        return None
    addressed = any(_ADDRESS.search(fields.get(name, "")) for name in ("from", "to"))
    when = fields.get("sent", "") + fields.get("date", "")
    stamped = bool(_CLOCK.search(when) and _YEAR.search(when))
    like_mail = (
        addressed
        or ("sent" in fields and (stamped or "subject" in fields))
        or (expected and (stamped or "subject" in fields))
    )
    return _Border(end, subject=fields.get("subject", "")) if like_mail else None


def _continues_field(lines: Sequence[Line], index: int) -> bool:
    """Whether a line with no label is the wrapped end of the field above."""
    line, above = lines[index], lines[index - 1]
    if not line.text or line.opens:
        return False
    following = lines[index + 1] if index + 1 < len(lines) else None
    return (
        bool(following and _field(following)[0])
        or (line.text.endswith(">") and bool(_ADDRESS.search(line.text)))
        or (
            64 < len(above.text) < 80
            and bool(following and not following.text)
            and line.text[-1] not in ".!?"
        )
    )


def _attribution(lines: Sequence[Line], start: int, expected: bool) -> _Border | None:
    """'On 3 May 2026 at 9:15, Jo <jo@school.example> wrote:', on up to three lines."""
    text = ""
    for end, line in enumerate(lines[start : start + 3], start + 1):
        text = f"{text} {line.text.lower()}".strip()
        if not line.text or len(text) > 400 or (end > start + 1 and line.opens):
            return None
        if _is_attribution(
            text, _quote_follows(lines, end) if text[-1] in ":e" else False, expected
        ):
            return _Border(end)
        # Only a line that begins as an attribution does can be the wrapped start of one.
        if not (text.startswith(("on ", "le ", "am ", "el ", "في ")) and _YEAR.search(text)):
            return None
        if end < len(lines) and lines[end].text.startswith("On "):
            return None
    return None


def _is_attribution(text: str, quote_follows: bool, expected: bool) -> bool:
    addressed, dated = bool(_ADDRESS.search(text)), bool(_CLOCK.search(text) and _YEAR.search(text))
    if _WROTE.search(text):
        return (
            quote_follows
            or (addressed and (expected or bool(_YEAR.search(text))))
            or (expected and dated)
        )
    return text.endswith(":") and addressed and dated


def _next_filled(lines: Sequence[Line], index: int) -> int:
    return next((i for i in range(index, len(lines)) if lines[i].text), len(lines))


def _quote_follows(lines: Sequence[Line], index: int) -> bool:
    index = _next_filled(lines, index)
    return index < len(lines) and bool(lines[index].quoted or lines[index].indented)


def _unquoted(lines: Sequence[Line]) -> list[Line]:
    """Forwarded text without the level of quotation that some programs give it."""
    depth = next((line.quoted for line in lines if line.text), 0)
    return [
        replace(line, quoted=max(0, line.quoted - depth)) if line.quoted else line for line in lines
    ]
