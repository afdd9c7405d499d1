"""The shipped list of given names and surnames."""

from intercom.language.english.normalisation.cleaning import fold
from intercom.language.table import table

FILE = "english/names/names.txt.gz"


def is_name(word: str) -> bool:
    """Whether a word, in any case and with or without accents, is a listed name."""
    return bool(table(FILE).get(fold(word).removesuffix("'s")))
