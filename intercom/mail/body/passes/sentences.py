"""Splits paragraphs into sentences, so that the later passes can omit one and keep the next."""

import re
from dataclasses import replace

from intercom.mail.body.evidence import Evidence
from intercom.mail.body.lines import Line, check_length

_END = re.compile(r"[.!?؟۔…][\"”')\]]{0,2} (?=\S)")
_ABBREVIATION = re.compile(
    r"(?<![\w'’])(mrs?|ms|mx|dr|prof|st|rm|ext|vs|approx|p?ps|[^\W\d]|^\d\d?)\. $", re.IGNORECASE
)
_TIME_OF_DAY = re.compile(r"[ap]\.m\. [A-Z][a-z]")


def split_sentences(lines: list[Line], _: Evidence) -> list[Line]:
    result: list[Line] = []
    for line in lines:
        result += sentences_of(line)
        check_length(len(result))
    return result


def sentences_of(line: Line) -> list[Line]:
    text, starts = line.text, [0]
    for end in _END.finditer(text):
        at = end.end()
        short = _ABBREVIATION.search(text, max(0, at - 9), at)
        if not short or _TIME_OF_DAY.match(text, max(0, at - 5)):
            starts.append(at)
            check_length(len(starts))
    if len(starts) == 1:
        return [line]
    return [
        replace(line, text=text[start:end].strip(), offset=line.offset + start)
        for start, end in zip(starts, [*starts[1:], len(text)], strict=True)
    ]
