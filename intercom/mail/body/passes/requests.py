"""Omits what is said to the office about the announcement: greeting, request and thanks."""

import re
from dataclasses import replace

from intercom.mail.body.evidence import Evidence
from intercom.mail.body.lines import Line
from intercom.mail.body.office_wording import (
    CHATTER,
    EDITING,
    LEAD_IN,
    POINTS_ON,
    STAFF_TALK,
    TO_THE_CLASS,
    greeting_to_one,
    request_in,
    says_more,
)
from intercom.mail.body.passes.courtesy import is_courtesy
from intercom.mail.body.wording import is_notice
from intercom.omission import Reason

_COLON = re.compile(r"[:：](?!\d|//)| [-–—]{1,2} |(?= [\"“][A-Z])")
_LETTER = "it reads as a letter to one person"


def omit_requests_to_the_office(lines: list[Line], _: Evidence) -> list[Line]:
    """'Hi Karen, could you announce the following: Chess is on. Thanks!' -> 'Chess is on.'"""
    greeted = greeting_to_one(lines[0].text) if lines else 0
    lines = [*lines[0].cut(greeted), *lines[1:]] if greeted else lines
    lines = [piece for line in lines for piece in _without_request(line) if piece.text]
    first = next((index for index, line in enumerate(lines) if line.omitted), None)
    if greeted:
        lines[0] = lines[0].omit(Reason.OFFICE)
    elif first is None:
        return [line.omit(Reason.OFFICE) if EDITING.search(line.text) else line for line in lines]
    lines = [line.omit(Reason.OFFICE) if _is_chatter(line.text) else line for line in lines]
    if first is not None:
        lines = _only_the_quotation(_without_preamble(lines, first, bool(greeted)), first)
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
    if colon and request_in(f"{text[: colon.start()]}:") and says_more(text[colon.end() :]):
        head = _request_span(f"{text[: colon.start()]}:")
        return head[0], len(text) if CHATTER.fullmatch(text[colon.end() :]) else colon.end()
    if lead := LEAD_IN.match(text):
        return 0, lead.end()
    if not (found := request_in(text)):
        return 0, 0
    before, after = text[: found.start()], text[found.end() :]
    told = says_more(before) and is_notice(before) and not re.search(r"\bI\b|(?i:sorry)", before)
    start = len(before.rstrip(" (-–—")) if told else 0
    if not says_more(after) or text.endswith(":"):
        return start, len(text)
    # With no comma to show where the announcement begins, all of it is spoken.
    comma = re.search(r", | that ", after)
    return (
        (start, found.end() + comma.end())
        if comma and not says_more(after[: comma.start()])
        else (0, 0)
    )


def _is_chatter(text: str) -> bool:
    return len(text) < 200 and bool(
        (is_courtesy(text) and not TO_THE_CLASS.search(text))
        or CHATTER.fullmatch(text)
        or EDITING.search(text)
    )


def _is_staff_talk(text: str, unasked: bool) -> bool:
    return bool(
        STAFF_TALK.search(text[:400])
        or (unasked and re.search(r"\b(I|[Mm]y)\b", text) and not is_notice(text))
    )


def _without_preamble(lines: list[Line], first: int, greeted: bool) -> list[Line]:
    """What comes before a request that points onwards is said to the office too."""
    request = lines[first].text
    if first > 8 or all(line.omitted for line in lines[first:]):
        return lines
    if re.search(r"(?i)\b(also|too|as well|another|second)\b", request):
        return lines
    onwards = bool(POINTS_ON.search(request))
    return [
        line.omit(Reason.OFFICE)
        if index < first
        and (is_courtesy(line.text) or (onwards and (greeted or not is_notice(line.text))))
        else line
        for index, line in enumerate(lines)
    ]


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
