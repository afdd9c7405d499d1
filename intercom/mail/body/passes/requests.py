"""Omits what is said to the office about the announcement: greeting, request and thanks."""

import re
from collections.abc import Iterator
from dataclasses import replace

from intercom.mail.body.evidence import Evidence
from intercom.mail.body.lines import Line, paragraphs, text_of
from intercom.mail.body.office_wording import (
    CHATTER,
    EDITING,
    LEAD_IN,
    OPENING_CHATTER,
    PAGING,
    POINTS_ON,
    STAFF_TALK,
    TO_THE_CLASS,
    greeting_to_one,
    request_in,
)
from intercom.mail.body.passes.courtesy import is_courtesy
from intercom.mail.body.remarks import is_pleasantry, says_more
from intercom.mail.body.wording import POSTSCRIPT, is_notice, is_sentence, pattern
from intercom.omission import Reason

_COLON = re.compile(r"[:：](?!\d|//)| [-–—]{1,2} |(?= [\"“][A-Z])")
_ANOTHER = pattern(r"\b(also|too|as well|another|second)\b")
_APOLOGY = pattern(r"\b(sorry|i (know|forgot|hope|meant|was|am|hate|have an?)|i'm|wonder\w*|but)\b")
_ABOUT_THE_CLASS = pattern(r"\b(they|them|the (kids|children|students|pupils))\b")
_LETTER = "it reads as a letter to one person"


def omit_requests_to_the_office(lines: list[Line], _: Evidence) -> list[Line]:
    """'Hi Karen, could you announce the following: Chess is on. Thanks!' -> 'Chess is on.'"""
    asked = any(request_in(line.text) for line in lines[:50])
    greeted = greeting_to_one(lines[0].text, asked) if lines else 0
    lines = [*lines[0].cut(greeted), *lines[1:]] if greeted else lines
    lines = [piece for line in lines for piece in _without_request(line) if piece.text]
    first = next((index for index, line in enumerate(lines) if line.omitted), None)
    if greeted:
        lines[0] = lines[0].omit(Reason.OFFICE)
    elif first is None:
        return [line.omit(Reason.OFFICE) if EDITING.search(line.text) else line for line in lines]
    lines = list(_without_small_talk(lines))
    if first is not None:
        lines = _only_the_quotation(_without_preamble(lines, first, bool(greeted)), first)
        lines = list(_without_closing_talk(lines))
    if greeted and first is not None:
        lines = _with_afterword_doubted(lines)
    # Whoever writes to the office may go on talking to it.
    return [
        replace(line, doubt=_LETTER) if _is_staff_talk(line.text, first is None) else line
        for line in lines
    ]


def introduces_the_script(text: str) -> bool:
    """'Announcement:' or 'Please read this:', after which the text is for the class again."""
    return any(piece.omitted for piece in _without_request(Line(text[:300])))


def _without_request(line: Line) -> list[Line]:
    """The request may be a whole sentence, or come before or after the announcement in one."""
    start, end = _request_span(line.text)
    rest, after = line.cut(end)
    before, request = rest.cut(start)
    if request.text and LEAD_IN.match(line.text):  # "Could you say that chess is on?"
        after = replace(after, text=re.sub(r"(,? please)?\?$", ".", after.text))
    return [before, request.omit(Reason.OFFICE), after] if request.text else [line]


def _request_span(text: str) -> tuple[int, int]:
    colon = _COLON.search(text, 0, 250)
    if colon and (found := request_in(f"{text[: colon.start()]}:")):
        script = text[colon.end() :].strip()
        if script and not CHATTER.fullmatch(script) and (":" in colon[0] or says_more(script)):
            return _request_start(text[: found.start()]), colon.end()
    if lead := LEAD_IN.match(text):
        return 0, lead.end()
    if not (found := request_in(text)):
        return 0, 0
    start, after = _request_start(text[: found.start()]), text[found.end() :]
    if not says_more(after) or text.endswith(":"):
        return start, len(text)
    comma = re.search(r", | that ", after)
    if comma and not says_more(after[: comma.start()]):
        return start, found.end() + comma.end()
    return 0, 0  # nothing shows where the announcement begins, so all of it is spoken


def _request_start(before: str) -> int:
    """'Chess is off, please announce' begins with the announcement."""
    told = says_more(before) and (is_sentence(before) or is_notice(before) or len(before) > 30)
    return len(before.rstrip(" (-–—")) if told and not _APOLOGY.search(before) else 0


def _without_small_talk(lines: list[Line]) -> Iterator[Line]:
    """'Hope you are well' is for the office before the announcement, and for the class in it."""
    script: int | None = None
    introduced = False
    for line in lines:
        text = line.text[:200]
        script = line.number if introduced else script
        introduced = bool(line.omitted) and line.text.endswith(":")
        if (
            (is_courtesy(text) and not (script is not None and TO_THE_CLASS.search(text)))
            or EDITING.search(text)
            or (script is None and OPENING_CHATTER.fullmatch(text))
            or (script != line.number and (CHATTER.fullmatch(text) or is_pleasantry(text)))
        ):
            line = line.omit(Reason.OFFICE)
        script = script if line.omitted else line.number
        yield line


def _is_staff_talk(text: str, unasked: bool) -> bool:
    about_oneself = unasked and re.search(r"\b(I|[Mm]y)\b", text) and not is_notice(text)
    return bool(about_oneself or (STAFF_TALK.search(text[:400]) and not PAGING.search(text[:400])))


def _without_preamble(lines: list[Line], first: int, greeted: bool) -> list[Line]:
    """What comes before a request that points onwards is said to the office too."""
    request = lines[first]
    script = next((line for line in lines[first:] if not line.omitted), None)
    if first > 8 or script is None or _ANOTHER.search(request.text):
        return lines
    onwards = bool(POINTS_ON.search(request.text))

    def is_preamble(line: Line) -> bool:
        if is_notice(line.text):
            return onwards and greeted
        return onwards or (
            line.number == request.number != script.number and is_notice(script.text)
        )

    before = [line.omit(Reason.OFFICE) if is_preamble(line) else line for line in lines[:first]]
    return before + lines[first:]


def _without_closing_talk(lines: list[Line]) -> Iterator[Line]:
    """A paragraph that turns to the office after the announcement goes on talking to it."""
    said = False
    for pieces in paragraphs(lines):
        opening = pieces[0].text
        onwards = POINTS_ON.search(opening) or _ANOTHER.search(opening) or LEAD_IN.match(opening)
        turned = said and pieces[0].omitted and request_in(opening) and not onwards
        for piece in pieces:
            talk = turned and _ABOUT_THE_CLASS.search(piece.text) and not is_notice(piece.text)
            yield piece.omit(Reason.OFFICE) if talk else piece
            said = said or not piece.omitted


def _with_afterword_doubted(lines: list[Line]) -> list[Line]:
    """In a letter to the office, a last paragraph that turns to something else may be for it."""
    spoken = list(paragraphs(line for line in lines if not line.omitted))
    if len(spoken) < 2 or not spoken[-1][0].gap:
        return lines
    script, last = text_of(spoken[0]), text_of(spoken[-1])
    speaks_for_itself = re.search(r"\bI\b", last) and not re.search(r"\b(I|me|my)\b", script)
    if not (speaks_for_itself or (POSTSCRIPT.match(last) and not is_notice(last))):
        return lines
    return [replace(ln, doubt=_LETTER) if ln.number == spoken[-1][0].number else ln for ln in lines]


def _only_the_quotation(lines: list[Line], first: int) -> list[Line]:
    """Where the words to be read are in quotation marks, the talk after them is not read."""
    spoken = [index for index in range(first, len(lines)) if not lines[index].omitted]
    if not spoken or lines[spoken[0]].text[0] not in '"“«':
        return lines
    ends = (i for i in spoken if re.search(r"[\"”»]", lines[i].text[i == spoken[0] :]))
    end = next(ends, None)
    if end is None or not re.search(r"[\"”»]\W?$", lines[end].text):
        return lines
    result = list(lines)
    result[spoken[0]] = replace(lines[spoken[0]], text=lines[spoken[0]].text[1:])
    result[end] = replace(result[end], text=re.sub(r"[\"”»](\W?)$", r"\1", result[end].text))
    quoting = False
    for index in range(end + 1, len(lines)):
        text = lines[index].text
        quoting = quoting or text[0] in '"“«'
        if not quoting and (not is_notice(text) or re.search(r"\b(I|[Mm]y|me|[Ii]t)\b", text)):
            result[index] = lines[index].omit(Reason.OFFICE)
        quoting = quoting and text[-1] not in '"”»'
    return result
