"""Finds the names in a school's roster, and how each will be said."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from intercom.errors import IntercomError
from intercom.files import shipped
from intercom.language.english.names import unlisted
from intercom.language.english.names.listed import listed, lower_case
from intercom.language.english.names.origin import ENGLISH, shipped_origins
from intercom.language.english.names.plain import respelt
from intercom.language.english.normalisation.cleaning import fold
from intercom.language.english.school import SchoolWords
from intercom.language.reader import Reader
from intercom.language.utterance import Word
from intercom.spreadsheet import Row, split_header

_OWNER = r"(?:(?:student|pupil|learner|child|staff|legal|full)s?)*"
# The headings of the parts of a name, in the order in which they are said.
_HEADINGS = (
    re.compile(rf"{_OWNER}(?:(?:first|given|fore|christian|f)names?|first|given)"),
    re.compile(rf"{_OWNER}(?:preferred(?:first|fore)?(?:name)?|nickname|knownas|goesby)"),
    re.compile(rf"{_OWNER}middle(?:names?)?"),
    re.compile(rf"(?=.){_OWNER}(?:(?:display)?names?(?:of{_OWNER})?)?(?:lastfirst)?"),
    re.compile(rf"{_OWNER}(?:preferred)?(?:(?:last|family|sur|l)names?|last|family)"),
)
_NUMBERING = re.compile(r"^(?:\d+[.):]?\s+|[-*•]\s+)")
_NOT_A_NAME = re.compile(r"[\d@:/]|^#|^\W*$")
_WRITTEN_WORD = re.compile(r"[^\W\d_]+(?:['’][^\W\d_]+)*")
_FOREIGN = 0.6  # the chance above which a name is not trusted to the dictionary


class Checked(NamedTuple):
    """A name, its plain respelling, and the reasons to listen to it."""

    name: str
    said: str
    doubts: tuple[str, ...]


def names_in(
    rows: Sequence[Row], source: str, headings: Sequence[str] = ()
) -> tuple[list[str], list[Row]]:
    """Each name once, and the rows with a cell that is no name. `headings` chooses the columns."""
    wanted = [_key(heading) for heading in headings]
    header, rows = split_header(
        rows, lambda cell: _key(cell) in wanted if wanted else _part(cell) is not None
    )
    keys = [_key(cell) for cell in header.cells] if header else []
    if missing := [heading for heading in headings if _key(heading) not in keys]:
        raise IntercomError(
            f"{source}: no column is headed {missing[0]!r}. Give a heading as the file has it."
        )
    parts = sorted((part, at) for at, key in enumerate(keys) if (part := _part(key)) is not None)
    columns = [keys.index(key) for key in wanted] or [at for _, at in parts] or _columns(rows)
    found = [(_name([row.cell(column) for column in columns]), row) for row in rows]
    if not (names := list(dict.fromkeys(name for name, _ in found if name))):
        raise IntercomError(
            f"{source}: no names were found. Head their column 'Name', or put one on each line."
        )
    return names, [
        row
        for name, row in found
        if not name or any(row.cell(at) and not _name([row.cell(at)]) for at in columns)
    ]


class Checker:
    """Reads names as announcements would, with the school's own pronunciations."""

    def __init__(self, reader: Reader, lexicon_dir: Path | None) -> None:
        self._reader = reader
        school = SchoolWords(lexicon_dir or shipped("lexicon"))
        school.refresh()
        self._taught = {*school.entries, *(word for name in school.names for word in name)}

    def check(self, name: str) -> Checked:
        try:
            words = self._reader.read(name, "en").words
        except IntercomError:
            words = []
        if not words or any(word.language != "en" for word in words):
            return Checked(name, "", ("it is not in Latin letters",))
        said = " ".join("***" if word.censored else respelt(word.phones) for word in words)
        return Checked(name, said, tuple(self._doubts(name, words)))

    def _doubts(self, name: str, words: list[Word]) -> Iterator[str]:
        spoken = {word.text: word for word in words if not word.censored}
        if len(spoken) < len({word.text for word in words}):
            yield "the profanity filter silences it; add it to allowed.txt"
            return
        for written in _WRITTEN_WORD.findall(name):
            if len(written) == 1 or fold(written) in self._taught:
                continue
            if fold(written) not in spoken:
                yield f"{written} is not read as a word"
            elif doubt := _doubt(lower_case(written), spoken[fold(written)].known):
                yield f"{written} {doubt}"


def _doubt(name: str, is_known: bool) -> str:
    entry = listed(name)
    if entry and entry.phones:
        return "is said in more than one way" if entry.varies else ""
    if not is_known or (entry and entry.language):
        language = unlisted.language_of(name).replace(unlisted.INVENTED, ENGLISH)
        return f"is a guess, read as {_title(language)}"
    language, chance = shipped_origins().guess(name)
    if language not in (ENGLISH, unlisted.INVENTED) and chance > _FOREIGN:
        return f"is read as English, but may be {_title(language)}"
    return ""


def _title(language: str) -> str:
    return language.replace("_", " ").title()


def _key(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.lower())


def _part(heading: str) -> int | None:
    return next((at for at, each in enumerate(_HEADINGS) if each.fullmatch(_key(heading))), None)


def _columns(rows: Sequence[Row]) -> list[int]:
    """Without headings: the columns that are mostly names. One that repeats is a class or house."""
    columns = []
    for column in range(max((len(row.cells) for row in rows), default=0)):
        names = [name for row in rows if len(name := _name([row.cell(column)])) > 1]
        if 2 * len(names) >= len(rows) and 4 * len(set(names)) > len(names):
            columns.append(column)
    return columns


def _name(cells: list[str]) -> str:
    """ "SMITH, JOHN" is John Smith."""
    parts = []
    for cell in cells:
        cell = _NUMBERING.sub("", unicodedata.normalize("NFC", cell)).strip("'")
        if not _NOT_A_NAME.search(cell):
            family, _, given = cell.partition(",")
            parts.append(_WRITTEN_WORD.sub(_capitalised, f"{given} {family}").strip(" ,"))
    return " ".join(dict.fromkeys(parts))


def _capitalised(found: re.Match[str]) -> str:
    word = found[0]
    is_particle = word.islower() and found.start() > 1 and len(word) < 4  # van der Merwe
    is_numeral = word in ("II", "III", "IV")
    return (
        word
        if is_particle or is_numeral or not (word.isupper() or word.islower())
        else word.title()
    )
