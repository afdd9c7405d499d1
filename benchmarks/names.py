"""How many pupils' names are said wrongly, against model-labelled pronunciations."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from intercom.files import read_text
from intercom.language.english.dictionary import Phones
from intercom.language.english.names.listed import listed, lower_case
from intercom.language.reader import Reader
from intercom.language.settings import LanguageSettings

_SETS = {
    "development": "names_development.tsv",
    "held out": "names_held_out.tsv",
    "unlisted": "names_unlisted.tsv",
    "class rosters": "names_rosters.tsv",
    "rare": "names_rare.tsv",
}


class Case(NamedTuple):
    name: str
    origin: str
    accepted: list[Phones]


def read_cases(path: Path) -> Iterator[Case]:
    """Lines of a name, its origin and its pronunciations, with tabs between."""
    for line in read_text(path).splitlines():
        if line and not line.startswith("#"):
            name, origin, accepted = line.split("\t")[:3]
            yield Case(name, origin, [tuple(each.split()) for each in accepted.split("|")])


def heard(reader: Reader, name: str) -> Phones:
    """Its phones when a pupil is called. A silenced name has none."""
    words = reader.read(f"Please send {name} to the office.").words[2:-3]
    return tuple(phone for word in words if not word.censored for phone in word.phones)


def agrees(found: Phones, wanted: Phones) -> bool:
    """The same consonants and stressed vowels, with a main stress where the label has one."""
    found, wanted = _with_r_apart(found), _with_r_apart(wanted)
    if len(found) != len(wanted):
        return False
    pairs = list(zip(found, wanted, strict=True))
    return any(ours[-1] == theirs[-1] == "1" for ours, theirs in pairs) and all(
        ours[-1].isdigit() if theirs[-1] == "0" else ours.rstrip("012") == theirs.rstrip("012")
        for ours, theirs in pairs
    )


def _with_r_apart(phones: Phones) -> Phones:
    """An unstressed ER is an unstressed vowel and an R."""
    return tuple(" ".join(phones).replace("ER0 R", "ER0").replace("ER0", "AH0 R").split())


def is_right(reader: Reader, case: Case) -> bool:
    found = heard(reader, case.name)
    return any(agrees(found, wanted) for wanted in case.accepted)


def main(_: Path) -> None:
    reader = Reader(LanguageSettings(locale="en_US"))
    for title, file in _SETS.items():
        cases = list(read_cases(Path(__file__).with_name(file)))
        wrong = [case for case in cases if not is_right(reader, case)]
        print(f"Wrong, {title}: {len(wrong) / len(cases):.1%} of {len(cases)}")
        print(f"  not in our list: {_unlisted(wrong)} of {_unlisted(cases)}")
        origins = Counter(case.origin for case in wrong).most_common()
        print("  " + ", ".join(f"{origin} {count}" for origin, count in origins))


def _unlisted(cases: list[Case]) -> int:
    entries = (listed(lower_case(case.name)) for case in cases)
    return sum(not (entry and entry.phones) for entry in entries)
