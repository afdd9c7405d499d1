"""Omits what the writer has marked as not for reading out."""

import re
from collections.abc import Iterator
from dataclasses import replace

from intercom.mail.body.evidence import Evidence
from intercom.mail.body.lines import Line, omit_all, paragraphs, text_of
from intercom.mail.body.passes.requests import introduces_the_script
from intercom.mail.body.passes.sentences import sentences_of
from intercom.mail.body.wording import is_notice, pattern
from intercom.omission import Reason

_NOT = r"(do not|don't|no need to|needn't|not to|shouldn't|should not|must not|(pls|please) not)"
_SAY = r"(read|announce|broadcast|mention|(say|include)(?! (it|that|this)\W*$)(?! it[,.])|air)"
_PART = r"(next |last |first |second )?(part|bit|line|section|paragraph|note|sentence|one|reason)s?"
_THIS = rf"((this|that|these|it)( {_PART})?|(the|any of the) ({_PART}|following|rest|below|above))"
_ALOUD = r"(out( loud)?|aloud|(over|on) (the )?(air|pa|intercom|tannoy|\w*speakers?))"
_STOP = r"(?= ?([^\w\s'’]|$|but\b|please\b|pls\b|obviously\b|though\b|below\b|to the\b))"
_OFFICE = r"(the )?((front|main|school) )?(office|reception|admin|desk|secretary)( staff| team)?"
_LABEL_START = r"(?:^\W{0,9}|[(\[]|\bp\.? ?s\W{1,3})"
_LABEL_END = r"(?= ?[:)\]*–—]| -|,|\W*$)"
_MARK = pattern(
    rf"\b{_NOT} {_SAY} ({_THIS}( {_ALOUD})?|{_ALOUD}( {_THIS})?){_STOP}",
    rf"\b{_NOT} {_SAY} (anything|what's|what is) (below|after|past|in (brackets|parenthes))",
    rf"\b{_NOT} (announce|broadcast)( {_THIS}\b|{_STOP})|\b{_NOT} (say|mention) why\b"
    rf"|\b{_NOT} read (past|beyond|below|after|from) (this|here|the line)",
    rf"{_LABEL_START}(please )?{_NOT} (read|say|share){_LABEL_END}",
    r"(\bnot|n['’]t) (meant |intended )?(for|part of) (the )?(reading(?! \w+(?<!out)(?<!aloud)\b)"
    r"|announc\w+|broadcast\w*|air\b|pa\b|intercom|tannoy|(loud)?speakers?\b|publication)",
    rf"(\bnot|n['’]t)(?<!will not)(?<!won.t)( need)? (to )?be "
    rf"(announced|broadcast|read {_ALOUD}|read(?= ?\W)){_STOP}",
    rf"{_LABEL_START}(this ({_PART} )?is )?not for (the )?(students|pupils|kids|children|class)"
    rf"{_LABEL_END}",
    rf"\b(leave|skip|omit|ignore|cut) (this|the next|the following) ({_PART}( out)?{_STOP}|out\b"
    r"|when (you )?read)",
    rf"\bnot for (the )?(\w+ )?\S* ?ears\b|{_LABEL_START}(for )?(fyi|info|information) only\b",
    r"^\W{0,9}(private|confidential|internal)\W{0,9}$",
    r"\bbetween (you and (me|i)|ourselves)\b|\b(just )?between us(?=[,:)]| -)|\boff the record\b",
    r"\bfor your (eyes|ears|info\w*|records|reference) only",
    r"\bkeep (this|that|the reason)( one| part| bit)? (quiet|private|confidential"
    r"|between us)\b(?! in)",
    r"\bkeep (this|that)( one| part| bit)? to yourself\b",
    rf"\b(this {_PART}|the rest( of this)?|the following|what follows) is (just|only) for you\b",
    rf"\b(note|fyi|info|aside|just|only|message) (to|for) {_OFFICE}(?! will)( only)?{_LABEL_END}",
    rf"{_LABEL_START}((for )?((the )?(front |main )?(office|admin)|internal|staff(?= use| eyes"
    rf"| info))( use| eyes| info)? only|for {_OFFICE}"
    rf"|(office|admin|internal|private|confidential|side) (note|info)|off.air|just (for|to) you"
    rf"|note to (self|(the )?(reader|announcer)))(?= ?[:)\]*–—]| -|\W*$)",
    rf"{_LABEL_START}(private(ly)?|confidential(ly)?|internal|in confidence"
    r"|aside)(?= ?[:)\]]| [-–—])",
    r"(لا|عدم) ?(ت|ي)?\S?(قرأ|ذاع|ذيع|علن)\S{0,3} (هذ\S+|على|ما يلي)"
    r"|ليس\S? لل(إذاعة|قراءة|إعلان|نشر)",
    r"(ملاحظة|خاص|خاصة) (لل|بال)(إدارة|مكتب|سكرتار)|عدم (قراءة|إذاعة) (هذ|ما يلي)|بيني وبينك",
    r"(یہ|اسے|حصہ|بات) (\S+ ){0,3}(نہ|مت) (پڑھ|سنا)|اعلان (نہ|مت) ک"
    r"|(اعلان|پڑھنے) کے لی[ےئ]\S? نہیں",
    r"(صرف )?دفتر کے لی[ےئ]\S? ?(نوٹ|[:،])",
)
# These may be said to the office or to the class.
_HINT = pattern(
    rf"{_LABEL_START}(for )?(staff|teachers|reception|adults) only{_LABEL_END}",
    rf"\b{_NOT} (read|say|mention|announce|use|give) (out )?(the|his|her|their|any) "
    r"(\w+ )?(names?|surnames?|reason|details?|number)\b",
    r"(\b(not|no|never)|n['’]t)\b[^.!?]{0,25}\b(for|in|on|over|go) (the )?(announcements?"
    r"|tannoy|pa\b)",
    r"(\b(not|no|never)|n['’]t)\b[^.!?]{0,25}\b(read|say|said) (this|that|it) (\w+ )?(out|aloud)\b",
    r"\b(strictly|this is) confidential\b|\bnot (yet )?public\b|\bin (strict )?confidence[,:]",
    r"\b(students|pupils|kids|children|they) (don't|do not) need to know\b",
)
_ONWARDS = pattern(r"\b(below|following|rest|after|past|beyond|from here|next)\b|ما يلي|نیچے")
_BACKWARDS = pattern(r"\b(that|above|last|previous|first)\b")
_ABOUT_SOMEONE = pattern(r"\b(he|she|his|her|him|i|my|me|mom|mum|dad|mother|father)\b")
_BRACKETS = re.compile(r"\([^()]{1,2000}\)|\[[^\[\]]{1,2000}\]|\{[^{}]{1,2000}\}")
_CLAUSE = re.compile(r" [-–—]{1,2} |; |, (?=but\b)")
_HINTED = "part of it seems to be meant for staff alone"
_UNBOUNDED = "part of it is marked as not for reading, and it is not clear where that part ends"


def omit_asides(lines: list[Line], _: Evidence) -> list[Line]:
    """An aside is its brackets, or the rest of its paragraph, or all under its heading."""
    result: list[Line] = []
    under_heading = open_ended = said = False
    for pieces in paragraphs(lines):
        text = text_of(pieces)
        if introduces_the_script(text) and not _MARK.search(text):
            under_heading = open_ended = False
        if under_heading or (open_ended and not pieces[0].gap and _ABOUT_SOMEONE.search(text)):
            result += omit_all(pieces, Reason.ASIDE)
            continue
        if open_ended and (_ABOUT_SOMEONE.search(text) or (said and not is_notice(text))):
            pieces = [replace(piece, doubt=_UNBOUNDED) for piece in pieces]
        open_ended = False
        if _HINT.search(text):
            pieces = [replace(piece, doubt=_HINTED) for piece in pieces]
        if _MARK.search(text):
            pieces = list(_without_brackets(pieces))
        if mark := _MARK.search(text_of(piece for piece in pieces if not piece.omitted)):
            pieces, bare = _from_the_mark(pieces)
            if bare and not _BACKWARDS.search(mark[0]) and all(piece.omitted for piece in pieces):
                under_heading = said or bool(_ONWARDS.search(text)) or text.endswith(":")
            if bare and not text.endswith(":") and not _ONWARDS.search(text):
                # It may mean what comes before it.
                last = pieces[-1].number == lines[-1].number
                if last or _BACKWARDS.search(mark[0]) or not under_heading:
                    result[-9:] = [replace(line, doubt=_UNBOUNDED) for line in result[-9:]]
                    pieces = [replace(piece, doubt=_UNBOUNDED) for piece in pieces]
            under_heading = under_heading or (said and bool(_ONWARDS.search(mark[0])))
            open_ended = bool(pieces[-1].omitted)
        said = said or any(not piece.omitted and len(piece.text.split()) > 3 for piece in pieces)
        result += pieces
    return result


def _without_brackets(pieces: list[Line]) -> Iterator[Line]:
    """Brackets that hold a mark and more. A mark alone in them is a label on what stands by it."""
    whole = replace(pieces[0], text=text_of(pieces))
    spans = [
        found.span()
        for found in _BRACKETS.finditer(whole.text)
        if _MARK.search(found[0]) and not _is_bare(found[0])
    ]
    if not spans:
        yield from pieces
        return
    at = 0
    for start, end in [*spans, (len(whole.text), len(whole.text))]:
        for text, offset, reason in (
            (whole.text[at:start], at, ""),
            (whole.text[start:end], start, Reason.ASIDE),
        ):
            if text.strip():
                piece = replace(whole, text=text.strip(), offset=whole.offset + offset)
                yield from sentences_of(
                    piece.omit(reason if re.search(r"\w", text) else Reason.ASIDE)
                )
        at = end


def _from_the_mark(pieces: list[Line]) -> tuple[list[Line], bool]:
    """The pieces with the aside omitted, and whether it was only the mark and nothing more."""
    index = next((i for i, p in enumerate(pieces) if not p.omitted and _MARK.search(p.text)), 0)
    found = _MARK.search(pieces[index].text)
    clauses = list(_CLAUSE.finditer(pieces[index].text, 0, found.start() + 1 if found else 0))
    at = clauses[-1].start() if clauses else 0
    kept, aside = pieces[index].cut(at if is_notice(pieces[index].text[:at]) else 0)
    rest = pieces[index + 1 :]
    end = next((i for i, piece in enumerate(rest) if introduces_the_script(piece.text)), len(rest))
    private = [aside, *rest[:end]]
    before = [*pieces[:index], *([kept] if kept.text else [])]
    return [*before, *omit_all(private, Reason.ASIDE), *rest[end:]], _is_bare(text_of(private))


def _is_bare(text: str) -> bool:
    rest = _MARK.sub(" ", text[:500])
    filler = (
        r"(?i)\b(please|pls|this|that|the|is|part|bit|only|just|fyi|note|below|line|rest|for|you)\b"
    )
    return len(re.findall(r"\w+", re.sub(filler, "", rest))) < 2
