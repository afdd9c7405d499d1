"""A message's text as lines, which is what plain text and HTML have in common."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby

from intercom.mail.announcement import Refused

MAX_LINES = 10_000
"""Work goes by the line, so a small message of very short lines would otherwise be a slow one."""

_INVISIBLE = re.compile(
    r"\x1b\[[\d;]{0,20}m|"  # A terminal's colours, pasted with its text.
    "[\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff\ufffc\x00-\x08\x0e-\x1f]"
)
# ">5 absences" is a comparison, and ">From" an mbox file's escape.
_QUOTE = re.compile(r" {0,3}((?:> ?)++)(?<!^>(?=[\d=]|From ))")


@dataclass(frozen=True, slots=True)
class Line:
    text: str
    quoted: int = 0
    """How many quotations it is inside."""
    cited: bool = False
    """The quotation is HTML's own, and not a ">" that a person may have typed."""
    indented: bool = False
    """In a bare blockquote, which some programs use to quote and others to indent."""
    opens: bool = False
    """It begins an HTML block, so it is not the rest of the line before."""
    item: bool = False
    """A list item or a table row."""
    signature: bool = False
    """The mail program marked it as part of a signature, or it is learned as one."""
    markup: bool = False
    """It stands for a rule or a border in HTML, and is nobody's words."""
    number: int = 0
    """Its place in the body. The pieces of one paragraph share it."""
    offset: int = 0
    """Where a piece begins in its paragraph."""
    gap: bool = False
    """An empty line or a rule is above it. Set once those have been taken out."""
    ruled: bool = False
    """A rule is directly above it."""
    omitted: str = ""
    """Why it is not spoken."""
    doubt: str = ""
    """Why it may be private."""

    def omit(self, reason: str) -> "Line":
        return replace(self, omitted=self.omitted or reason)

    def cut(self, at: int) -> tuple["Line", "Line"]:
        """The pieces before and from an index. Either may be empty."""
        rest = replace(self, text=self.text[at:].strip(), offset=self.offset + at)
        return replace(self, text=self.text[:at].strip()), rest


def omit_all(lines: Iterable[Line], reason: str) -> list[Line]:
    return [line.omit(reason) for line in lines]


def paragraphs(lines: Iterable[Line]) -> Iterator[list[Line]]:
    """The pieces of each paragraph."""
    return (list(pieces) for _, pieces in groupby(lines, lambda line: line.number))


def text_of(lines: Iterable[Line]) -> str:
    return " ".join(line.text for line in lines if line.text)


def check_length(count: int) -> None:
    if count > MAX_LINES:
        raise Refused(
            f"Its text is too long: over {MAX_LINES:,} lines, counting quoted mail. "
            "Send the announcement alone in a new message."
        )


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


def tidy(text: str) -> str:
    return " ".join(_INVISIBLE.sub("", text).split())


def split_quote(raw: str) -> tuple[int, str]:
    """'> > Hello' -> (2, 'Hello')."""
    marks = None if raw.rstrip().endswith(" >>>") else _QUOTE.match(raw)  # GroupWise's frame
    return (marks[1].count(">"), raw[marks.end() :]) if marks else (0, raw)


def from_plain(text: str, flowed: bool = False, delete_space: bool = False) -> list[Line]:
    """With `flowed`, a line that ends in a space goes on in the next (RFC 3676)."""
    lines: list[tuple[int, list[str]]] = []
    goes_on = False
    raw_lines = text.splitlines()
    check_length(len(raw_lines))
    for raw in raw_lines:
        depth, rest = (0, raw[1:]) if flowed and raw.startswith(" ") else split_quote(raw)
        if not (goes_on and rest and rest != "-- " and lines[-1][0] == depth):
            lines.append((depth, []))
        goes_on = flowed and rest.endswith(" ") and rest != "-- " and not rest.isspace()
        lines[-1][1].append(rest[:-1] if goes_on and delete_space else rest)
    return [_plain_line("".join(pieces), depth) for depth, pieces in lines]


def _plain_line(raw: str, depth: int) -> Line:
    cells = [cell for cell in map(tidy, re.split(r"\t| {3,}", raw)) if cell]
    if raw.strip().startswith("|") and raw.strip().endswith("|"):
        return Line(join_cells([tidy(cell) for cell in raw.split("|")]), depth, item=True)
    # A gap after a bullet, a label or a full stop is only spacing.
    if len(cells) > 1 and cells[0][-1].isalnum() and cells[0] != "o" and not cells[1].islower():
        return Line(join_cells(cells), depth, item=True)
    return Line(tidy(raw), depth, signature=raw == "-- ")


def join_cells(cells: list[str]) -> str:
    """A table row, with a comma for a short pause between its cells."""
    *others, last = [cell for cell in cells if cell] or [""]
    return " ".join([*(cell if cell[-1] in ".,:;!?" else f"{cell}," for cell in others), last])
