"""Cuts text into sentences, looking no further ahead than the next one."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from intercom.language.utterance import Mood, Pause

LONGEST = 320  # characters; a longer sentence is cut at a comma or a space
_CONTEXT = 40
_LINE_BREAKS = "\n\r\v\f\x85\u2028\u2029"
_STOPS = ".!?…؟۔！？‼⁉"
_QUESTION_MARKS, _EXCLAMATION_MARKS = frozenset("?؟？⁉"), frozenset("!！‼")
_CLOSERS = "\"'”’»)]*_"
_VISIBLE = re.compile(r"\S")
_END = re.compile(
    rf"(?=[{_LINE_BREAKS}{_STOPS}])"  # one quick look passes over every letter
    rf"(?:[{_LINE_BREAKS}]|(?P<mark>[{_STOPS}]+)[{re.escape(_CLOSERS)}]*(?=\s|\Z)"
    r"|(?<=[a-z]{3})[.!?](?=[A-Z][a-z]+ )|[؟۔])"
)
_LINE_ENDS = re.compile(rf"[^\S{_LINE_BREAKS}]*[{_LINE_BREAKS}]")
_CUTS = (
    re.compile(r".*[,;:،؛]\s"),
    re.compile(r".*\s(?=(?:and|but|or|so|then) )"),
    re.compile(r".*\s"),
)
_PAUSES = {
    **dict.fromkeys('"“”«»', Pause.SLIGHT),
    **dict.fromkeys(",،()[]{}", Pause.COMMA),
    **dict.fromkeys(";:؛—–….!?؟۔•|\t", Pause.CLAUSE),
}


class Piece(NamedTuple):
    """A sentence's place in the text, and how it ends."""

    start: int
    end: int
    pause: Pause
    mood: Mood


@lru_cache(maxsize=256)
def pause_for(punctuation: str) -> Pause:
    """The break that these marks ask for inside a sentence."""
    return max((_PAUSES.get(mark, Pause.NONE) for mark in punctuation), default=Pause.NONE)


def split(text: str, ends_sentence: Callable[[str, str], bool]) -> Iterator[Piece]:
    """Each sentence, line or overlong stretch. `ends_sentence` judges the full stops."""
    at = 0
    while first := _VISIBLE.search(text, at):
        piece = _next_piece(text, first.start(), ends_sentence)
        yield piece
        at = piece.end


def _next_piece(text: str, start: int, ends_sentence: Callable[[str, str], bool]) -> Piece:
    limit = start + LONGEST
    for found in _END.finditer(text, start, limit + _CONTEXT):
        if found.end() > limit:
            break
        if found[0] in _LINE_BREAKS:
            return Piece(start, found.start(), Pause.PARAGRAPH, Mood.STATEMENT)
        if _LINE_ENDS.match(text, found.end()):
            return Piece(start, found.end(), Pause.PARAGRAPH, _mood(found[0]))
        after = text[found.end() : found.end() + _CONTEXT].lstrip()
        if not after:
            stops = True
        elif (found["mark"] or found[0]) == ".":
            stops = ends_sentence(text[max(start, found.start() - _CONTEXT) : found.start()], after)
        else:  # an ellipsis or a quoted exclamation may stand inside a sentence
            stops = not (after[0].islower() and found[0][-1] in ".…" + _CLOSERS)
        if stops:
            return Piece(start, found.end(), Pause.SENTENCE, _mood(found[0]))
    if len(text) <= limit:
        return Piece(start, len(text), Pause.SENTENCE, Mood.STATEMENT)
    cuts = (cut.match(text, start + LONGEST // 4, limit) for cut in _CUTS)
    return Piece(
        start, next((cut.end() for cut in cuts if cut), limit), Pause.COMMA, Mood.STATEMENT
    )


def _mood(marks: str) -> Mood:
    if not _QUESTION_MARKS.isdisjoint(marks):
        return Mood.QUESTION
    return Mood.STATEMENT if _EXCLAMATION_MARKS.isdisjoint(marks) else Mood.EXCLAMATION
