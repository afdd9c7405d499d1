"""Starting again after the queue's file has been damaged."""

import logging
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, suppress
from dataclasses import replace
from pathlib import Path

from intercom.clock import Clock
from intercom.store.database import DamagedError, Database
from intercom.store.entry import Entry, Hold, State
from intercom.store.queue import FILE_NAME, MUTE_NOTE, Queue
from intercom.store.rows import from_row

log = logging.getLogger(__name__)

_ASIDE = "damaged-"
_RESCUED_MESSAGES = 2000
_IN_DOUBT = "It was rescued from a damaged queue, and may have played. Release it or cancel it."


def open_or_replace(state_dir: Path, clock: Clock) -> Queue:
    """The queue. A damaged one is set aside first. Call this only under the daemon's lock.

    The mailbox position is never rescued: a stale one would replay the inbox.
    """
    try:
        with closing(Database(state_dir / FILE_NAME)) as database:
            database.verify()
    except DamagedError:
        aside = _set_aside(state_dir, clock)
        with closing(Queue(state_dir, clock)) as queue:
            rescued = _rescue(aside / FILE_NAME, queue, clock)
        log.error(
            "The queue was damaged, and is now in %s. Messages rescued: %d. "
            "Mail that is already in the inbox will not be read.",
            aside,
            rescued,
        )
    return Queue(state_dir, clock)


def set_aside_copies(state_dir: Path) -> list[Path]:
    return sorted(state_dir.glob(f"{_ASIDE}*"))


def _set_aside(state_dir: Path, clock: Clock) -> Path:
    folder = Path(tempfile.mkdtemp(prefix=f"{_ASIDE}{clock.now():%Y%m%d}-", dir=state_dir))
    # The log goes first: left behind by a power cut, it would be applied to the new file.
    for name in (f"{FILE_NAME}-wal", f"{FILE_NAME}-shm", FILE_NAME):
        with suppress(FileNotFoundError):
            (state_dir / name).rename(folder / name)
    return folder


def _rescue(path: Path, queue: Queue, clock: Clock) -> int:
    count = 0
    address = f"{path.absolute().as_uri()}?mode=ro"
    with closing(sqlite3.connect(address, uri=True)) as old, queue.together():
        old.row_factory = sqlite3.Row
        for entry in _readable_entries(old):
            still_to_come = entry.play_at and entry.play_at > clock.now()
            if not (entry.finished_at or still_to_come or entry.hold):
                entry = replace(entry, state=State.HELD, hold=Hold.RESCUED, due_at=None)
                entry = replace(entry, reason=_IN_DOUBT)
            count += bool(queue.add(entry, f"rescued\0{entry.id}"))
        with suppress(sqlite3.DatabaseError):
            for note in old.execute("SELECT value FROM notes WHERE name = ?", (MUTE_NOTE,)):
                queue.set_note(MUTE_NOTE, note["value"])
    return count


def _readable_entries(old: sqlite3.Connection) -> Iterator[Entry]:
    """A row at a time, so that a bad page costs only its own rows."""
    last = 0
    for query in ("SELECT max(id) FROM messages", "SELECT max(seq) FROM sqlite_sequence"):
        with suppress(sqlite3.DatabaseError, TypeError, ValueError):
            last = last or int(old.execute(query).fetchone()[0])
    for number in range(max(1, last - _RESCUED_MESSAGES + 1), last + 1):
        with suppress(sqlite3.DatabaseError, TypeError, ValueError, OverflowError):
            yield from map(from_row, old.execute("SELECT * FROM messages WHERE id = ?", (number,)))
