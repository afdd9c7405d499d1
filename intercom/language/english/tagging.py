"""Presents spoken words to the tagger as the treebank would have written them."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from intercom.language.english.normalisation.scan import Token
from intercom.language.english.tagger import shipped_tagger
from intercom.language.utterance import Pause

_CLITIC = re.compile(r"(.+?)(n't|'(?:s|m|d|re|ve|ll))")
_MARKS = {Pause.COMMA: ",", Pause.CLAUSE: ":"}
_NUMBER_WORDS = re.compile(
    r"zero|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen(?<!canteen)(?<!preteen)"
    r"|(?:twen|thir|for|fif|six|seven|eigh|nine)ty|hundred|thousand"
)
_LETTER_STAND_IN = "Smith"  # an initialism behaves as a name does


class Tagged(NamedTuple):
    """The treebank's tokens and their tags, and where each spoken word is among them."""

    forms: list[str]
    tags: list[str]
    places: list[int]


@lru_cache(maxsize=4096)
def _as_written(form: str) -> tuple[str, ...]:
    if len(form) <= 3 and Token(form, 0, 0).is_letter:
        return (_LETTER_STAND_IN,)
    if "'" in form and (parts := _CLITIC.fullmatch(form)):
        return "I" if parts[1] == "i" else parts[1], parts[2]
    return ("2" if _NUMBER_WORDS.fullmatch(form) else "I" if form == "i" else form,)


def tag(tokens: Sequence[Token], final_mark: str = ".") -> Tagged:
    """A contraction takes its first part's tag: "don't" is a verb."""
    forms: list[str] = []
    places = []
    for token in tokens:
        places.append(len(forms))
        forms += _as_written(token.form)
        if token.pause in _MARKS and token is not tokens[-1]:
            forms.append(_MARKS[token.pause])
    forms.append(final_mark)
    return Tagged(forms, shipped_tagger().tag(forms), places)
