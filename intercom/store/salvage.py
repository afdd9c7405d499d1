"""Sets a damaged queue file aside, and rescues what it can into a new one."""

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
_ACCOUNT = "rescue.txt"
_RESCUED_HISTORY = 2000
_MOST_IDS = 5_000_000  # a larger one is itself damage
_UNREADABLE = (sqlite3.DatabaseError, TypeError, ValueError, OverflowError)
_SEND_AGAIN = (
    "Mail that was unread in the inbox will not be read, and unsent receipts are lost. "
    "Ask staff to send again whatever 'intercom history' lacks."
)
_ALL_UNKNOWN = f"Any messages that were waiting in it may be lost. {_SEND_AGAIN}"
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
            account = _rescue(aside / FILE_NAME, queue, clock)
        log.error("The queue was damaged, and is now in %s. %s", aside, account)
        with suppress(OSError):
            (aside / _ACCOUNT).write_text(account, encoding="utf-8")
    return Queue(state_dir, clock)


def rescue_reports(state_dir: Path) -> Iterator[str]:
    """What each rescue lost, until its folder is moved away."""
    for folder in sorted(state_dir.glob(f"{_ASIDE}*")):
        account = _ALL_UNKNOWN
        with suppress(OSError):
            account = (folder / _ACCOUNT).read_text(encoding="utf-8", errors="replace")
        remedy = "Check the card, then move that folder away."
        yield f"A damaged queue was set aside in {folder}. {account} {remedy}"


def _set_aside(state_dir: Path, clock: Clock) -> Path:
    folder = Path(tempfile.mkdtemp(prefix=f"{_ASIDE}{clock.now():%Y%m%d}-", dir=state_dir))
    # The log goes first: left behind by a power cut, it would be applied to the new file.
    for name in (f"{FILE_NAME}-wal", f"{FILE_NAME}-shm", FILE_NAME):
        with suppress(FileNotFoundError):
            (state_dir / name).rename(folder / name)
    return folder


def _rescue(path: Path, queue: Queue, clock: Clock) -> str:
    """Copy what can be read, and give an account of it."""
    address = f"{path.absolute().as_uri()}?mode=ro"
    with closing(sqlite3.connect(address, uri=True)) as old, queue.together():
        old.row_factory = sqlite3.Row
        last, rescued, lost = _last_id(old), 0, 0
        for number in range(1, last + 1):
            try:  # a row at a time, so that a bad page costs only its own rows
                entry = _worth_keeping(old, number, recent=number > last - _RESCUED_HISTORY)
            except _UNREADABLE:
                lost += 1
            else:
                rescued += bool(entry and queue.add(_made_safe(entry, clock), f"rescued\0{number}"))
        with suppress(sqlite3.DatabaseError):
            for note in old.execute("SELECT value FROM notes WHERE name = ?", (MUTE_NOTE,)):
                queue.set_note(MUTE_NOTE, note["value"])
    if not last:
        return _ALL_UNKNOWN
    losses = f" Up to {lost} more could not be read, and are lost." if lost else ""
    return f"Messages rescued: {rescued}.{losses} {_SEND_AGAIN}"


def _last_id(old: sqlite3.Connection) -> int:
    last = 0
    for query in ("SELECT max(id) FROM messages", "SELECT max(seq) FROM sqlite_sequence"):
        with suppress(*_UNREADABLE):
            found = int(old.execute(query).fetchone()[0])
            last = last or found * (0 < found <= _MOST_IDS)
    return last


def _worth_keeping(old: sqlite3.Connection, number: int, recent: bool) -> Entry | None:
    query = "SELECT * FROM messages WHERE id = ? AND (? OR finished_at IS NULL)"
    row = old.execute(query, (number, recent)).fetchone()
    return from_row(row) if row else None


def _made_safe(entry: Entry, clock: Clock) -> Entry:
    still_to_come = entry.play_at and entry.play_at > clock.now()
    if entry.finished_at or still_to_come or entry.hold:
        return entry
    return replace(entry, state=State.HELD, hold=Hold.RESCUED, due_at=None, reason=_IN_DOUBT)
