"""The durable queue, which is also the history."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from dataclasses import fields, replace
from datetime import datetime
from pathlib import Path
from typing import TypeVar

from intercom.clock import Clock, SystemClock
from intercom.store.database import DamagedError, Database, StorageError
from intercom.store.endings import Endings
from intercom.store.entry import Entry, Hold, Kind, State, Told
from intercom.store.outbox import Outbox
from intercom.store.rows import from_row, to_column, to_row

FILE_NAME = "queue.sqlite3"
MUTE_NOTE = "mute"
RESTORED_NOTE = "restored_at"
REPLAYS = 1
REMEMBERED_MESSAGES = 100_000

UNFINISHED = "state IN ('speaking', 'queued', 'held')"
IN_TURN = """state != 'speaking', state = 'held', state = 'held' AND due_at IS NULL,
             CASE state WHEN 'held' THEN due_at END, priority DESC, id"""
"""The order of playing, with what waits for an administrator last."""

T = TypeVar("T")

_UNFINISHED = (State.QUEUED, State.HELD, State.SPEAKING)
_PAGE = 50
# A text as received can run to half a megabyte, and only the history needs it.
_BRIEF = ", ".join("'' AS text" if each.name == "text" else each.name for each in fields(Entry))


class Queue:
    """Every message, in one of eight states. Any thread or process may use it.

    Each method is one transaction, which is on the disk when it returns.
    """

    def __init__(self, state_dir: Path, clock: Clock | None = None) -> None:
        self._database = Database(state_dir / FILE_NAME)
        self._clock = clock or SystemClock()
        self.outbox = Outbox(self._database)
        self.endings = Endings(self._database)

    @property
    def damaged(self) -> bool:
        """Whether damage has been met since the file was opened."""
        return self._database.damaged

    @property
    def fault(self) -> str:
        """Why the disk refused a change, for as long as changes are only in memory."""
        return self._database.fault

    def even_if_full(self, change: Callable[[], T]) -> T:
        """Make a change, in memory if the disk refuses it. Call it outside any transaction.

        Every later change is then in memory too, unseen by other processes, until `catch_up`.
        """
        try:
            return change()
        except DamagedError:
            raise
        except StorageError as error:
            self._database.keep_in_memory(error)
            return change()

    def catch_up(self) -> None:
        """Write what is only in memory, if the disk will now take it."""
        self._database.catch_up()

    def revision(self) -> object:
        """A value that changes whenever any process changes anything."""
        return self._database.revision()

    def close(self) -> None:
        if self.fault:
            self.catch_up()
        self._database.close()

    def together(self) -> AbstractContextManager[object]:
        """Make the calls inside one transaction: a message and the mailbox position, say."""
        return self._database.transaction()

    def add(self, entry: Entry, key: str) -> Entry | None:
        """Store a message and give it an id. None if a message with this key came before."""
        digest = hashlib.blake2b(key.encode(errors="surrogatepass"), digest_size=16).digest()
        entry = replace(entry, finished_at=self._finished_at(entry.state))
        row = to_row(entry)
        with self._database.transaction() as connection:
            for table in ("seen", "main.seen"):  # they differ while changes are in memory
                if self._database.read(f"SELECT 1 FROM {table} WHERE digest = ?", digest):
                    return None
            self._database.check_room()
            marks = ", ".join(f":{name}" for name in row)
            added = connection.execute(
                f"INSERT INTO messages ({', '.join(row)}) VALUES ({marks})", row
            )
            connection.execute("INSERT INTO seen VALUES (?, ?)", (digest, added.lastrowid))
        return replace(entry, id=added.lastrowid or 0)

    def get(self, number: int) -> Entry | None:
        return next(iter(self._select("SELECT * FROM messages WHERE id = ?", number)), None)

    def state_of(self, entry: Entry) -> State | None:
        rows = self._database.read("SELECT state FROM messages WHERE id = ?", entry.id)
        return State(rows[0][0]) if rows else None

    def waiting(self) -> list[Entry]:
        """The queued and held announcements, oldest first, without their `text`."""
        return self._brief("state IN ('queued', 'held') AND kind = 'announcement' ORDER BY id")

    def queued(self, kind: Kind = Kind.ANNOUNCEMENT) -> list[Entry]:
        """Those whose turn may come, without their `text`: by priority, then as stored."""
        return self._brief("state = 'queued' AND kind = ? ORDER BY priority DESC, id", kind)

    def unfinished(self) -> list[Entry]:
        """Everything that is speaking, queued or held, in the order of playing."""
        return self._select(f"SELECT * FROM messages WHERE {UNFINISHED} ORDER BY {IN_TURN}")

    def sent_by(self, sender: str, since: datetime) -> list[Entry]:
        """A sender's accepted announcements, unfinished or recent, without their `text`."""
        return self._brief(
            """sender = ? AND kind = 'announcement' AND state != 'refused'
               AND (finished_at IS NULL OR finished_at > ?) ORDER BY id""",
            sender,
            since,
        )

    def to_answer(self) -> list[Entry]:
        """Some of the messages whose senders have not been told of a hold or an outcome."""
        return self._brief(
            """answerable AND told != 'outcome'
               AND (finished_at IS NOT NULL OR (state = 'held' AND told = 'nothing'))
               ORDER BY id LIMIT ?""",
            _PAGE,
        )

    def mark_told(self, entry: Entry, told: Told) -> None:
        with self._database.transaction() as connection:
            connection.execute("UPDATE messages SET told = ? WHERE id = ?", (told.value, entry.id))

    def move(self, entry: Entry, state: State, reason: str = "", **changes: object) -> Entry | None:
        """Change a message's state and any other fields. None if it has left `entry.state`."""
        changes |= {"state": state, "reason": reason, "finished_at": self._finished_at(state)}
        if state is not State.HELD:
            changes["hold"] = None
        moved = replace(entry, **changes)  # type: ignore[arg-type]
        columns = ", ".join(f"{name} = ?" for name in changes)
        with self._database.transaction() as connection:
            updated = connection.execute(
                f"UPDATE messages SET {columns} WHERE id = ? AND state = ?",
                [to_column(value) for value in (*changes.values(), entry.id, entry.state)],
            )
        return moved if updated.rowcount else None

    def cut_off(self, entry: Entry, cause: str, **changes: object) -> Entry | None:
        """A message ended early. It is replayed, unless that was its replay."""
        cut_offs = entry.cut_offs + 1
        if cut_offs <= REPLAYS:
            return self.move(entry, State.QUEUED, cause, cut_offs=cut_offs, **changes)
        reason = f"Cut off {cut_offs} times, so it is not tried again. {cause}"
        return self.move(entry, State.FAILED, reason, cut_offs=cut_offs, **changes)

    def recover(self) -> list[Entry]:
        """Deal with whatever was speaking when the daemon died. Call it only under its lock."""
        cause = "The intercom crashed or lost power while it was speaking."
        moved = [self.cut_off(entry, cause) for entry in self.in_state(State.SPEAKING)]
        return [entry for entry in moved if entry]

    def release(self, entry: Entry) -> Entry | None:
        """Let a held message play now. Its age counts from now, since it waited on purpose.

        One that was held for its words still waits for quiet hours or an exam to end.
        """
        held, now = replace(entry, state=State.HELD), self._clock.now()
        changes: dict[str, object] = {"released": True, "due_at": now}
        if entry.hold is Hold.PROFANITY:
            changes["approved"] = True
        elif entry.due_at:
            changes |= {"play_at": None, "excused_at": now}
        return self.move(held, State.QUEUED, "", **changes)

    def prune(self, keep: int, keep_bytes: int) -> None:
        """Bound the history. Each final state has its own allowance, so junk evicts only junk."""
        surplus = """SELECT id FROM (
                         SELECT id, count(*) OVER newer AS n, sum(size_bytes) OVER newer AS bytes
                         FROM messages WHERE state NOT IN ('queued', 'held', 'speaking')
                         WINDOW newer AS (PARTITION BY state ORDER BY id DESC))
                     WHERE n > ? OR bytes > ?"""
        with self._database.transaction() as connection:
            if self.fault:  # what is only in memory has yet to be written
                return
            connection.execute(f"DELETE FROM messages WHERE id IN ({surplus})", (keep, keep_bytes))
            connection.execute(
                "DELETE FROM seen WHERE message <= (SELECT max(message) FROM seen) - ?",
                (REMEMBERED_MESSAGES,),
            )

    def accepted_from(self, sender: str, since: datetime) -> int:
        """How many of a sender's messages were received after a time, and not refused."""
        query = """SELECT count(*) FROM messages
                   WHERE sender = ? AND received_at > ? AND state != 'refused'"""
        return int(self._database.read(query, to_column(sender), to_column(since))[0][0])

    def answered_for(self, sender: str, since: datetime) -> int:
        """How many of a sender's messages were received after a time, and earn a receipt."""
        query = "SELECT count(*) FROM messages WHERE sender = ? AND received_at > ? AND answerable"
        return int(self._database.read(query, to_column(sender), to_column(since))[0][0])

    def in_state(self, state: State) -> list[Entry]:
        return self._select("SELECT * FROM messages WHERE state = ? ORDER BY id", state)

    def history(self, last: int | None = None) -> Iterator[Entry]:
        """Every message, or the last few, oldest first. Only a page is in memory at a time."""
        after = 0
        if last is not None:
            query = "SELECT id FROM messages ORDER BY id DESC LIMIT 1 OFFSET ?"
            after = next((row["id"] for row in self._database.read(query, last)), 0)
        query = "SELECT * FROM messages WHERE id > ? ORDER BY id LIMIT ?"
        while page := self._select(query, after, _PAGE):
            yield from page
            after = page[-1].id

    def note(self, name: str) -> str | None:
        """A small value that must survive a restart, such as the mailbox position."""
        rows = self._database.read("SELECT value FROM notes WHERE name = ?", name)
        return str(rows[0]["value"]) if rows else None

    def predates_restore(self, moment: datetime) -> bool:
        """Whether the card that this one replaced may still have been running then."""
        note = self.note(RESTORED_NOTE)
        return note is not None and moment <= datetime.fromisoformat(note) <= self._clock.now()

    def set_note(self, name: str, value: str) -> None:
        with self._database.transaction() as connection:
            if self.note(name) != value:  # an idle intercom writes nothing to its SD card
                connection.execute("INSERT OR REPLACE INTO notes VALUES (?, ?)", (name, value))

    def _brief(self, condition: str, *values: object) -> list[Entry]:
        return self._select(f"SELECT {_BRIEF} FROM messages WHERE {condition}", *values)

    def _select(self, query: str, *values: object) -> list[Entry]:
        return [from_row(row) for row in self._database.read(query, *map(to_column, values))]

    def _finished_at(self, state: State) -> datetime | None:
        return None if state in _UNFINISHED else self._clock.now()
