"""Read-only queries of the queue and history, for the status page."""

import re
import sqlite3
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from intercom.store.database import DamagedError, explained
from intercom.store.entry import Entry, State
from intercom.store.queue import FILE_NAME, IN_TURN, UNFINISHED
from intercom.store.rows import from_row

LISTED_CHARACTERS = 2000
"""How much of a text a list shows."""

_ANNOUNCEMENT = "kind = 'announcement'"
_SEARCHED = ("sender", "subject", "text", "spoken", "reason")
_BUSY_TIMEOUT_S = 0.5  # a reader is shut out only while the file is opened or closed
_SLICE = 500
# Accents, and Arabic's vowel marks, stretching and direction hints: nobody types them to search.
_UNTYPED = re.compile("[\u0300-\u036f\u0640\u064b-\u065f\u0670\u200b-\u200f]")
# Arabic and Urdu keyboards give different characters for kaf and for yeh.
_KEYBOARDS = {"\u06a9": "\u0643", "\u06cc": "\u064a", "\u2019": "'"}


@dataclass(frozen=True)
class Totals:
    by_state: dict[State, int]
    received: int  # ever, including those that have left the history
    last_spoken_s: float | None  # since 1970
    longest_wait_s: float  # of the queued messages that are due


class Archive:
    """Each call has its own connection, which takes no lock that the daemon needs."""

    def __init__(self, state_dir: Path, name_of: Callable[[str], str] = lambda _: "") -> None:
        """`name_of` gives the name that an address is shown under, which is searched too."""
        self._name_of = name_of
        self._path = state_dir.absolute() / FILE_NAME

    def message(self, number: int) -> Entry | None:
        with self._open() as database:
            row = database.execute("SELECT * FROM messages WHERE id = ?", (number,)).fetchone()
        return from_row(row) if row else None

    def unfinished(self, most: int) -> list[Entry]:
        """The announcements that are speaking or waiting, in the order of playing."""
        return self._listed(f"{UNFINISHED} AND {_ANNOUNCEMENT} ORDER BY {IN_TURN} LIMIT ?", most)

    def count_waiting(self) -> int:
        """The announcements that are queued or held."""
        with self._open() as database:
            waiting = f"state IN ('queued', 'held') AND {_ANNOUNCEMENT}"
            query = f"SELECT count(*) FROM messages WHERE {waiting}"
            return int(database.execute(query).fetchone()[0])

    def awaiting_a_person(self, most: int) -> list[Entry]:
        return self._listed("state = 'held' AND due_at IS NULL ORDER BY id LIMIT ?", most)

    def verify(self) -> None:
        """Read the whole file, and raise DamagedError if it is not sound."""
        with self._open() as database:
            if database.execute("PRAGMA integrity_check(1)").fetchone()[0] != "ok":
                raise DamagedError(self._path)

    def finished(self, most: int) -> list[Entry]:
        return self._listed(f"NOT {UNFINISHED} ORDER BY id DESC LIMIT ?", most)

    def search(self, words: str, state: State | None, before: int | None, most: int) -> list[Entry]:
        """The newest messages that hold every word. A word is plain text, never a pattern."""
        wanted = set(_fold(words).split())
        query = """SELECT * FROM messages
                   WHERE id < coalesce(?, 9e18) AND state = coalesce(?, state) ORDER BY id DESC"""
        with self._open() as database:
            rows = database.execute(query, (before, state))
            found = (row for row in rows if not wanted or self._holds(row, wanted))
            return [_excerpt(row) for row in islice(found, most)]

    def totals(self, now_s: float) -> Totals:
        figures = """SELECT (SELECT seq FROM sqlite_sequence WHERE name = 'messages'),
                            (SELECT max(finished_at) FROM messages
                             WHERE state = 'spoken' AND kind = 'announcement'),
                            (SELECT min(coalesce(due_at, received_at)) FROM messages
                             WHERE state = 'queued')"""
        with self._open() as database:
            counts = dict(database.execute("SELECT state, count(*) FROM messages GROUP BY state"))
            received, last_spoken_s, first_due_s = database.execute(figures).fetchone()
        wait_s = 0 if first_due_s is None else max(0, now_s - first_due_s)
        by_state = {state: counts.get(state, 0) for state in State}
        return Totals(by_state, received or 0, last_spoken_s, wait_s)

    def _holds(self, row: sqlite3.Row, words: set[str]) -> bool:
        texts = [self._name_of(row["sender"]), *(row[name] for name in _SEARCHED)]
        folded = "\n".join(map(_fold, texts))
        return all(word in folded for word in words)

    def _listed(self, condition: str, *values: object) -> list[Entry]:
        # The ids come first, so that SQLite does not sort whole texts.
        with self._open() as database:
            database.execute("BEGIN")
            ids = database.execute(f"SELECT id FROM messages WHERE {condition}", values).fetchall()
            query = "SELECT * FROM messages WHERE id = ?"
            return [_excerpt(database.execute(query, tuple(one)).fetchone()) for one in ids]

    @contextmanager
    def _open(self) -> Iterator[sqlite3.Connection]:
        address = f"{self._path.as_uri()}?mode=ro"
        with (
            explained(self._path),
            closing(sqlite3.connect(address, _BUSY_TIMEOUT_S, uri=True)) as database,
        ):
            database.row_factory = sqlite3.Row
            database.execute("PRAGMA cache_size = -128")
            yield database


def _excerpt(row: sqlite3.Row) -> Entry:
    """One character more than is shown is kept, so that the page can tell that there is more."""
    entry = from_row(row)
    kept = LISTED_CHARACTERS + 1
    text, spoken, script = (each[:kept] for each in (entry.text, entry.spoken, entry.script))
    return replace(entry, text=text, spoken=spoken, script=script)


def _fold(text: str) -> str:
    if text.isascii():
        return text.lower()
    # In slices, since normalising takes quadratic time over a run of accents, and holds up the
    # thread that makes the sound while it does.
    return "".join(_fold_slice(text[at : at + _SLICE]) for at in range(0, len(text), _SLICE))


def _fold_slice(text: str) -> str:
    text = _UNTYPED.sub("", unicodedata.normalize("NFD", text.casefold()))
    for variant, usual in _KEYBOARDS.items():
        text = text.replace(variant, usual)
    return text
