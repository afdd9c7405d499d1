"""Receipts that are written and not yet sent. They share the queue's file and transactions."""

from dataclasses import dataclass
from datetime import datetime

from intercom.store.database import Database

_MOST_RECEIPTS = 2000
_MOST_BYTES = 50_000_000


@dataclass(frozen=True)
class OutgoingMail:
    id: int
    message: int  # the one that it answers
    recipient: str
    content: bytes


class Outbox:
    def __init__(self, database: Database) -> None:
        self._database = database

    def __len__(self) -> int:
        return int(self._database.read("SELECT count(*) FROM outbox")[0][0])

    def add(self, message: int, recipient: str, content: bytes, now: datetime) -> None:
        """An unsent receipt for the same message is out of date, and is dropped."""
        with self._database.transaction() as connection:
            connection.execute("DELETE FROM outbox WHERE message = ?", (message,))
            connection.execute(
                """INSERT INTO outbox (message, written_at, tries, recipient, content)
                   VALUES (?, ?, 0, ?, ?)""",
                (message, now.timestamp(), recipient, content),
            )

    def next(self) -> OutgoingMail | None:
        """The least tried, so that one recipient's trouble does not hold up the rest."""
        rows = self._database.read(
            """SELECT id, message, recipient, content FROM outbox
               WHERE id = (SELECT id FROM outbox ORDER BY tries, id LIMIT 1)"""
        )
        return OutgoingMail(*rows[0]) if rows else None

    def tried(self, letter: OutgoingMail) -> None:
        with self._database.transaction() as connection:
            connection.execute("UPDATE outbox SET tries = tries + 1 WHERE id = ?", (letter.id,))

    def remove(self, letter: OutgoingMail) -> None:
        with self._database.transaction() as connection:
            connection.execute("DELETE FROM outbox WHERE id = ?", (letter.id,))

    def prune(self, written_before: datetime) -> int:
        """Drop receipts that are too old, and the oldest of too many. Returns how many."""
        surplus = """SELECT id FROM (
                         SELECT id, written_at, count(*) OVER newer AS n,
                                sum(length(content)) OVER newer AS bytes
                         FROM outbox WINDOW newer AS (ORDER BY id DESC))
                     WHERE written_at < ? OR n > ? OR bytes > ?"""
        limits = (written_before.timestamp(), _MOST_RECEIPTS, _MOST_BYTES)
        with self._database.transaction() as connection:
            return connection.execute(
                f"DELETE FROM outbox WHERE id IN ({surplus})", limits
            ).rowcount
