"""Splits folded text into words, keeping the symbols that can stand for letters."""

import re
from typing import NamedTuple

from intercom.language.profanity.folding import key_of

EDGE_PUNCTUATION = "!'(<*#|•&%"
_TOKEN = re.compile(r"((?:[^\W_]+|[@$+€£¢¥§†¡!'(<*#|•&%])++)")
_JOINERS = frozenset("-‐‑_./")


class Token(NamedTuple):
    start: int
    text: str
    bare: str  # without the punctuation at its edges
    key: str
    gap: str  # what lies between the token before and this one
    attached: bool  # no punctuation parts it from the token before


def tokenise(folded: str) -> list[Token]:
    tokens = []
    end = 0
    open_ended = False
    pieces = _TOKEN.split(folded)
    for gap, text in zip(pieces[::2], pieces[1::2], strict=False):
        start = end + len(gap)
        bare = text.strip(EDGE_PUNCTUATION) or text
        attached = open_ended and (gap == " " or _continues_a_phrase(gap))
        end = start + len(text)
        tokens.append(Token(start, text, bare, key_of(bare) or bare, gap, attached))
        open_ended = text[-1] != "!"
    return tokens


def _continues_a_phrase(gap: str) -> bool:
    return gap in _JOINERS or (gap.isspace() and gap.count("\n") < 2)
