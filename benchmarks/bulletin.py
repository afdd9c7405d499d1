"""How many sentences of a school's bulletin are misread.

The sentences are model-written and model-labelled. A row has a kind, a text, and columns of
phrases. One phrase of each column must be heard.
"""

import re
from collections.abc import Iterator
from pathlib import Path

from intercom.files import read_text
from intercom.language.reader import Reader
from intercom.language.settings import LanguageSettings

CASES = Path(__file__).with_name("reading_cases")


def rows(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in read_text(path).splitlines()]


def misread(cases: list[list[str]]) -> Iterator[str]:
    """Each sentence that lacks a phrase, with what was said."""
    reader = Reader(LanguageSettings(locale="en_US"))
    for _, text, *columns in cases:
        spoken = _plain(reader.read(text).spoken)
        if not all(any(_plain(each) in spoken for each in one.split("|")) for one in columns):
            yield f"{text} ->{spoken}"


def _plain(words: str) -> str:
    return f" {' '.join(re.findall(r'[^ -]+', words.lower()))} "


def main(data: Path) -> None:
    for path in sorted(CASES.glob("bulletin-*.tsv")):
        cases = rows(path)
        wrong = list(misread(cases))
        print(f"{path.stem}: {len(wrong)} of {len(cases)} misread, {len(wrong) / len(cases):.1%}")
        print("".join(f"  {each}\n" for each in wrong), end="")
