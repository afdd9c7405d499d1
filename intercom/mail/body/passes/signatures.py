"""Omits a signature: what the mail program marked, or a closing block with the writer's name."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from intercom.mail.body.evidence import Evidence
from intercom.mail.body.lines import Line, omit_all
from intercom.mail.body.office_wording import request_in
from intercom.mail.body.passes.courtesy import is_courtesy
from intercom.mail.body.passes.sentences import sentences_of
from intercom.mail.body.wording import (
    CONTACT,
    POSTSCRIPT,
    ROLE,
    SIGN_OFF,
    TITLES,
    is_farewell,
    is_notice,
    is_sentence,
    is_sign_off,
    is_trimming,
    names_a_person,
    pattern,
)
from intercom.mail.body.writer import Writer
from intercom.omission import Reason

_MOST_LINES = 40
# A name that follows one of these is part of what is being announced.
_LEADS_TO_A_NAME = pattern(
    r"([:：]|\b(to|see|contact|ask|with|by|from|is|and|or|e-?mail|call|me,)|\.\.\.|…)$"
)
_PRESSING = pattern(
    r"\b(today|tomorrow|tonight|now|cancell?ed|postponed|this (morning|afternoon))\b"
)
_QUOTATION = re.compile(r"\W{0,3}[\"“«].{8,250}[\"”»]")


def omit_signature(lines: list[Line], evidence: Evidence) -> list[Line]:
    writer = evidence.writer
    lines = _with_last_words_apart(_marked(lines, writer), writer)
    for index in range(len(lines)):
        closing = index >= len(lines) - _MOST_LINES
        if lines[index].signature or (closing and _is_signed(lines, index, evidence)):
            start = _start(lines, index)
            above = omit_all(lines[start : index + 1], Reason.SIGNATURE)
            return [*lines[:start], *above, *_below(lines[index:], evidence)]
    if len(lines) > 1 and is_sign_off(lines[-1].text) and lines[-1].text[-1] in ",،":
        return [*lines[:-1], lines[-1].omit(Reason.SIGNATURE)]
    return lines


def _marked(lines: list[Line], writer: Writer) -> list[Line]:
    """Extend the mark to what follows '-- ', and take it off a message typed above the name.

    Outlook's cursor starts so near the signature that people often type inside it.
    """
    dashes = next((i for i, ln in enumerate(lines) if ln.signature and ln.text == "--"), len(lines))
    lines = [*lines[:dashes], *(replace(line, signature=True) for line in lines[dashes:])]
    first = next((i for i, line in enumerate(lines) if line.signature), len(lines))
    alone = all(len(line.text.split()) < 5 and line.text.endswith(",") for line in lines[:first])
    typed = first
    for index in range(first, len(lines)):
        text = lines[index].text
        if text == "--":
            continue
        if writer.signs(text) or is_sign_off(text) or (typed == first and names_a_person(text)):
            break
        said = is_sentence(text) and not is_trimming(text)
        if said and (is_notice(text) or (alone and len(text.split()) > 2)):
            typed = index + 1
        elif typed > first and not CONTACT.search(text):
            typed = index + 1 if index + 1 < len(lines) or said else typed
    freed = [
        replace(line, signature=False, omitted=Reason.DECORATION if line.text == "--" else "")
        for line in lines[first:typed]
    ]
    return [*lines[:first], *freed, *lines[typed:]]


def _with_last_words_apart(lines: list[Line], writer: Writer) -> list[Line]:
    """'Chess is on. Thanks, Dana' and 'Chess is on - Ms W' end in a signature."""
    result = lines[:-_MOST_LINES]
    for line in lines[-_MOST_LINES:]:
        starts = [each.offset - line.offset for each in sentences_of(line)[1:][-2:]]
        dash = re.search(r" [-–—~]{1,2} ?[^-–—~]{2,30}$", line.text[-40:])
        if dash and is_sentence(line.text[: -len(dash[0])]) and not line.item:
            starts.append(len(line.text) - len(dash[0]))
        for at in () if line.signature or writer.signs(line.text) else starts:
            said, name = line.cut(at)
            thanked = _after_sign_off(name.text)
            bare = name.text[-1] != "!" and said.text[-1] != "?" and writer.signs(name.text)
            if bare or (thanked and writer.signs(thanked)):
                result += [said, replace(name, gap=True)]
                break
        else:
            result.append(line)
    return result


def _after_sign_off(text: str) -> str:
    """'Thanks, Dana' -> 'Dana'."""
    found = SIGN_OFF.match(text)
    return text[found.end() :].lstrip(",،.!-–— ") if found else ""


def _is_signed(lines: Sequence[Line], index: int, evidence: Evidence) -> bool:
    """Whether a line is the name with which the message is signed."""
    writer, line = evidence.writer, lines[index]
    above = lines[index - 1].text if index else ""
    below = [each.text for each in lines[index + 1 :] if not each.signature]
    if name := _after_sign_off(line.text):
        own = writer.signs(name) or writer.signs(f"Mx {name}")  # "Thanks, D"
        return own or _closes_a_letter(line.text, name, below, writer)
    if is_farewell(above):
        own = writer.signs(line.text) or writer.shares_surname(line.text)
        own = own or (index > 1 and _is_nickname(lines[index - 1], line.text, below))
        listed = any(_is_someone_else(text, writer) for text in below[:1])
        return (own and not listed) or _closes_a_letter(above, line.text, below, writer)
    detailed = any(ROLE.search(t) or CONTACT.search(t) for t in below[:3] if not is_sentence(t))
    own = (
        writer.signs(line.text)
        or bool(evidence.forwarder and evidence.forwarder.signs(line.text) and line.gap)
        or (line.gap and _has_title(line.text) and writer.shares_surname(line.text))
        or (detailed and line.gap and _is_known_by_details(line.text, below, writer))
    )
    if not own or _LEADS_TO_A_NAME.search(above[-12:]):
        return False
    if not index:  # a heading, unless nothing is said under it
        return not any(_is_said(text) and is_notice(text) for text in below[:1])
    in_a_list = (line.item and lines[index - 1].item) or names_a_person(above)
    if not (line.gap or detailed) and (in_a_list or writer.is_post(line.text)):
        return False
    return detailed or not any(_is_someone_else(text, writer) for text in below[:3])


def _is_nickname(sign_off: Line, name: str, below: Sequence[str]) -> bool:
    """One word that ends a letter: 'Thanks,' and 'Paco'. A bare 'Thank you' may be to a pupil."""
    if not (sign_off.gap and re.fullmatch(r"[^\W\d_]{1,12}( [A-Z]\.?| x+)?", name)):
        return False
    closes = sign_off.text[-1] in ",،" or not re.match(r"(?i)thank you|best$", sign_off.text)
    word = is_sentence(name) or is_notice(name) or is_courtesy(name)  # "Cheers," and "everyone"
    after = below[0] if below else ""
    goes_on = names_a_person(after) or (_is_said(after) and not POSTSCRIPT.match(after))
    return closes and not (word or goes_on)


def _has_title(text: str) -> bool:
    return text.split()[0].strip(".").lower() in TITLES and not is_sentence(text)


def _is_someone_else(text: str, writer: Writer) -> bool:
    return names_a_person(text) and not (ROLE.search(text) or writer.signs(text))


def _is_known_by_details(name: str, below: Sequence[str], writer: Writer) -> bool:
    """A nickname, or a name that the From header lacks, over a post or an address."""
    if is_sentence(name) or len(name.split()) > 5:
        return False
    if writer.shares_surname(name):
        return True
    block = below[:6]
    addressed = bool(writer.address) and any(writer.address in text.lower() for text in block)
    return addressed and names_a_person(name)


def _closes_a_letter(sign_off: str, name: str, below: Sequence[str], writer: Writer) -> bool:
    """Nobody writes 'Kind regards' above a pupil's name, as they do 'Thank you'."""
    found = SIGN_OFF.match(sign_off)
    if not found or len(name.split()) > 6 or is_sentence(re.sub(r"(?i)^your ", "", name)):
        return False
    if found["formal"]:
        return True
    comma = sign_off[found.end() :].startswith((",", "،"))
    stand_in = not writer.is_named and (names_a_person(name) or bool(ROLE.search(name)))
    return comma and stand_in and not any(map(names_a_person, below[:1]))


def _start(lines: Sequence[Line], index: int) -> int:
    """A sign-off or a motto directly above the name belongs with it."""
    start = index
    while start and index - start < 3:
        text, line = lines[start - 1].text, lines[start - 1]
        flourish = text[-1] in ",،" and len(text.split()) <= 5 and not is_notice(text)
        # A rule above it, and details under the name, make one block of them.
        boxed = line.ruled and index + 1 < len(lines) and not lines[index + 1].gap
        motto = (
            start > 1
            and line.gap
            and not (lines[start].gap or lines[start].signature)
            and (_QUOTATION.match(text) or (boxed and len(text) < 60 and not is_notice(text)))
            and not _introduces_a_quotation(lines[start - 2].text)
        )
        completes = start > 1 and _LEADS_TO_A_NAME.search(lines[start - 2].text[-12:])
        farewell = is_sign_off(text) if completes else is_farewell(text)
        if not (farewell or (flourish and start == index) or motto):
            break
        start -= 1
    return start


def _introduces_a_quotation(text: str) -> bool:
    return bool(re.search(r"(?i):$|\b(quot|thought|words)", text[-200:]) or request_in(text))


def _below(lines: Sequence[Line], evidence: Evidence) -> Iterator[Line]:
    """What follows the name: its details and slogans, but not a postscript or another notice."""
    resumed = apart = False
    detailed = lines[0].signature or "|" in lines[0].text
    for above, line in pairwise(lines):
        text = line.text
        left_the_block = line.gap or (above.signature and not line.signature)
        apart = apart or left_the_block
        if POSTSCRIPT.match(text) and _is_said(text):
            resumed = True
        elif line.signature or is_trimming(text) or evidence.writer.signs(text):
            resumed = False
        elif is_notice(text):
            # Among a signature's details, it takes more to make one: "Call us by 9am."
            plain = _is_said(text) if not detailed else left_the_block and not CONTACT.search(text)
            resumed = (
                resumed or plain or (line.gap and not detailed) or bool(_PRESSING.search(text))
            )
        elif apart and not detailed and _is_said(text):
            resumed = True
        if resumed:
            yield line
        else:
            guessed = not line.signature and _is_said(text) and (apart or is_notice(text))
            yield line.omit(Reason.BELOW_SIGNATURE if guessed else Reason.SIGNATURE)
            detailed = True


def _is_said(text: str) -> bool:
    return is_sentence(text) and not is_trimming(text)
