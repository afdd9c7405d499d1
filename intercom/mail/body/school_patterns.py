"""Matches the banners and footers that a school has listed in its configuration."""

import fnmatch
import re
from collections.abc import Sequence

from intercom.mail.body.lines import tidy


def folded(text: str) -> str:
    return text.casefold().replace("’", "'")


def beginnings(phrases: Sequence[str]) -> re.Pattern[str]:
    """A school's own phrases, where * is any text. fnmatch's patterns never backtrack badly."""
    literal = (re.sub(r"([\[?])", r"[\1]", folded(tidy(phrase))) for phrase in phrases)
    return re.compile("|".join(fnmatch.translate(f"{phrase}*") for phrase in literal) or "(?!)")
