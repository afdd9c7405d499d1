"""Omits a note addressed to one person, but not a call for them over the speaker."""

import re
from dataclasses import replace

from intercom.mail.body.evidence import Evidence
from intercom.mail.body.lines import Line, omit_all, paragraphs, text_of
from intercom.mail.body.office_wording import PAGING
from intercom.mail.body.passes.sensitive import is_sensitive
from intercom.mail.body.wording import TITLES, WORD, is_given_name, is_notice, pattern
from intercom.omission import Reason

_ADDRESSED = re.compile(
    r"(?P<aside>[(\[@]|(?i:(?:p\.? ?)?p\.? ?s\b|btw|by the way|fyi|oh|also|and|separately|unrelated"
    r"|(?:a |one more |side |quick )?(?:note|thing|question|message)|just|hey|hi"
    r"|(?:to|for)(?= \S+ ?:))"
    r"(?:\W{1,3}(?i:and|also|for|to)\b)?\W{1,4}){0,3}"
    r"(?P<name>(?:(?i:mrs?|ms|miss|dr|coach|nurse)\.? )?[^\W\d][\w'’]+)(?: only)?"
    r"(?P<mark>[,،:]| ?[-–—]{1,2}(?= )|(?= (?i:can|could|would|did) (?i:you|u)\b)|(?= )) ?"
)
# Outlook fills in the whole name, either way round.
_MENTION = re.compile(r"@[A-Z][\w'’-]{1,30}(,? [A-Z][\w'’-]{1,30})?")
_OFFICE = pattern(r"office|admin|attendance")
# Said to somebody, for everybody to hear.
_PUBLIC = pattern(
    r"\b(come|report|go|return|head|proceed) (\w+ ){0,2}(to|and (see|collect|get))\b"
    r"|\bcome (see|get)\b",
    r"\b(call|dial|ring|contact|see) (the (\w+ )?(office|nurse|desk)|reception|ext|me\b|\d)",
    r"\byour (\w+ ){1,2}(is|are) (here|waiting|ready|at|in|outside|on)\b"
    r"|\byou('re| are) (needed|wanted)",
    r"\b(i (have|found) your|you (keep|make|are (the|an?|our))|congrat\w+|well done|happy \w*day"
    r"|proud|good luck"
    r"|we('ll| will)? (all )?(miss|love"
    r"|wish|hope)"
    r"|you (have )?(won|win|did it|have a (visitor|call))|welcome|thank you for|thanks for|get well"
    r"|(great|good|amazing) (job|work)|pick up your|collect your|move your)\b",
)
_NOT_ADDRESSED = re.compile(
    r"(and|who|whose|from|in|age\w?)\b|(our|an?|the) [^,.]{1,40},|\w+ and \w"
)
_CONFIDING = pattern(
    r"\b(i|i'm|i'll|i've|me|my|he|she|his|her|him|(can|could|would|did|have|do) (you|u)|fyi"
    r"|you know|mom|mum|dad|parents?)\b"
)
# With no name, talk that turns from the class to whoever reads the mail.
_AFTERTHOUGHT = pattern(
    r"\W?((?P<apart>on an? (separate|different|unrelated|personal) (note|matter|topic)|unrelated"
    r"|separately|while i (have|'ve got) you)|(p\.? ?)?p\.? ?s\b|btw|by the way|oh,? and)\b"
    r"[^.!?]{0,80}\b((are|can|shall|should) we|(did|have|can|could|do) (you"
    r"|u) [^.!?]{0,40}\b(me|my)"
    r"|(did|has|is|was) my|staff (party|meeting|room)"
    r"|i (still )?(need|owe|left)\b[^.!?]{0,40}\byou)"
)
_ENTRY = re.compile(r"(\w+)(,|:| [-–—]) ")
_TO_YOU = pattern(r"\b(i|me|my|you|your)\b")
_UNCLEAR = "part of it seems to be a note to one person"


def omit_personal_notes(lines: list[Line], _: Evidence) -> list[Line]:
    """'P.S. Karen, his meeting has moved' goes. 'Milo, please come to the office' stays."""
    result: list[Line] = []
    said = after_note = False
    every = list(paragraphs(lines))
    for number, pieces in enumerate(every):
        text = text_of(pieces)
        if _is_in_a_list(every, number):
            result += pieces
            said = True
            continue
        if after_note and _CONFIDING.search(text) and not is_notice(text):
            result += omit_all(pieces, Reason.PERSONAL)
            continue
        after_note = False
        for index, piece in enumerate(pieces):
            bracket = max(piece.text.find(" ("), piece.text.find(" [")) + 1
            note = text_of(pieces[index : index + 6])
            at = bracket if bracket and _is_note(note[bracket:], True) else 0
            verdict = _is_note(note[at:], said or bool(at))
            if verdict:
                kept, rest = _omitted_from(pieces[index:], at)
                result += kept + rest
                after_note = not rest and not note[at:].startswith(("(", "["))
                break
            result.append(replace(piece, doubt=_UNCLEAR) if verdict is None else piece)
            said = said or len(piece.text.split()) > 2
    return result


def _is_in_a_list(every: list[list[Line]], number: int) -> bool:
    """'Ava, for her poem' under 'Winners:', or beside 'Omar, for his painting'."""

    def is_entry(at: int) -> bool:
        found = _ENTRY.match(every[at][0].text) if 0 <= at < len(every) else None
        return bool(found and is_given_name(found[1]) and not _TO_YOU.search(text_of(every[at])))

    if not is_entry(number):
        return False
    headed = number > 0 and every[number - 1][-1].text.endswith(":")
    return headed or is_entry(number - 1) or is_entry(number + 1)


def _omitted_from(pieces: list[Line], at: int) -> tuple[list[Line], list[Line]]:
    """The pieces up to the note's end, and those after it. Only a closing bracket ends it early."""
    before, first = pieces[0].cut(at)
    note = [first, *pieces[1:]]
    if first.text[0] in "([":
        for index, piece in enumerate(note):
            if closing := re.search(r"[)\]]\W?", piece.text):
                last, after = piece.cut(closing.end())
                omitted = omit_all([*note[:index], last], Reason.PERSONAL)
                return [before, *omitted], [after, *note[index + 1 :]]
    return [before, *omit_all(note, Reason.PERSONAL)], []


def _is_note(text: str, follows: bool) -> bool | None:
    """None where it cannot be told. `follows` if some of the announcement has come before it."""
    named = _is_named_note(text, follows)
    if not named and follows and (talk := _AFTERTHOUGHT.match(text[:600])):
        return True if talk["apart"] else None
    return named


def _is_named_note(text: str, follows: bool) -> bool | None:
    if mention := _MENTION.match(text):
        names = WORD.findall(mention[0])
        person = next(filter(is_given_name, names), None)
        text = f"@{person}{text[mention.end() :]}" if person else text
    if not (found := _ADDRESSED.match(text[:600])):
        return False
    name, rest, aside = found["name"], text[found.end() : 600], found["aside"] or ""
    words, following = WORD.findall(name), WORD.findall(rest[:40])
    titled = len(words) > 1 and words[0].lower() in TITLES
    asked = re.match(r"(?i)(can|could|would|did) (you|u)\b", rest)
    if not following or not (found["mark"] or asked or text.startswith("@")):
        return False
    sensitive, confiding = is_sensitive(rest), bool(_CONFIDING.search(rest))
    known = titled or is_given_name(name) or (_OFFICE.fullmatch(name) and confiding)
    stranger = name.istitle() and not re.search(r"(s|ly|ing|day|one|body)$", name)
    if not (known or (stranger and aside and (sensitive or (mention and asked)))):
        return False
    listed = re.match(r"[A-Z]\w+( [A-Z]\w+)?(,| and [A-Z]| &|\W*$)", rest)
    if (
        listed
        or (found["mark"] != ":" and _NOT_ADDRESSED.match(rest))
        or ((_PUBLIC.search(rest) or PAGING.search(rest)) and not sensitive)
    ):
        return False
    if found["mark"].strip() not in (",", "،", "") and not (
        confiding or sensitive or re.match(r"(?i)[(\[]|.*note", aside)
    ):
        return False  # "Ava: first place"
    if not follows:
        return None if (sensitive or confiding) and not titled else False
    if sensitive or (aside and len(following) > 2) or (confiding and not titled):
        return True
    return None if len(following) > 3 and (confiding or not titled) else False
