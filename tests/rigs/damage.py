"""Damaging the queue's file, as a failing SD card does."""

import sqlite3
from contextlib import closing


def spoil_the_page_of(table, path):
    with closing(sqlite3.connect(path)) as file:
        file.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        (page,) = file.execute(
            "SELECT rootpage FROM sqlite_schema WHERE name = ?", [table]
        ).fetchone()
        (size,) = file.execute("PRAGMA page_size").fetchone()
        with path.open("r+b") as raw:
            raw.seek((page - 1) * size)
            raw.write(b"\xff" * size)
