"""Recognises Urdu, or Hindi, typed in Latin letters. No small detector has been taught it."""

import re
from functools import cache

from intercom.files import read_text, shipped
from intercom.language.english.names.listed import is_name
from intercom.language.english.normalisation.scan import word_set
from intercom.language.english.normalisation.vocabulary import SENTENCE_OPENERS

# Urdu borrows English nouns freely, but not English grammar. Some spellings belong to both.
_ENGLISH_GRAMMAR = SENTENCE_OPENERS - word_set(
    """is to he me or us do in so the a please students teachers parents staff lunch tickets classes
    buses members players sign call email contact use off"""
)
_VERB_FORM = re.compile(r"[a-z]{2,}(?:[ae]yg[ai]|(?:e|ai)ng[ea]y?|ein|[ae]yen|iy[oa]n|iye)")


def is_roman_urdu(sentence: str) -> bool:
    """Whether a sentence's grammar is Urdu's."""
    grammar, others = _lists()
    written = re.findall("[A-Za-z]+", sentence)
    # Hai, Ki and Ko are names too. Where every word has a capital, a comma shows a list of them.
    all_capitals = "," not in sentence and len(written) > 3 and not re.search(r"\b[a-z]", sentence)
    kept = (word for at, word in enumerate(written) if all_capitals or not at or word.islower())
    words = [word.lower() for word in kept]
    marks = len(grammar.intersection(words))
    if not marks or (all_capitals and all(map(is_name, grammar.intersection(words)))):
        return False
    rest = {word for word in set(words) - grammar if word in others or _VERB_FORM.fullmatch(word)}
    english = sum(word in _ENGLISH_GRAMMAR for word in words)
    found = marks + len(rest)
    return len(written) >= 3 and found >= 2 + 3 * english and 4 * found >= len(words)


@cache
def _lists() -> list[frozenset[str]]:
    text = re.sub("#.*\n", "", read_text(shipped("lexicon") / "unspoken" / "roman_urdu.txt"))
    return [word_set(part) for part in text.split("\n\n")]
