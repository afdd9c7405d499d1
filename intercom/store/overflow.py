"""Keeping the queue's changes in memory while its disk refuses them.

SQLite looks for a table among its temporary ones first. So temporary copies of the tables take
every read and write in their place, and no query needs to know.
"""

import sqlite3

MOST_BYTES = 20_000_000
"""Of new mail. The rest stays in the mailbox."""

_TABLES = ("messages", "notes", "seen")
_RECENT = 500  # finished messages, which a [cancel] and the hourly limit look back on
_NEW = "id NOT IN (SELECT id FROM messages_before)"


def begin(database: sqlite3.Connection) -> None:
    """Copy what may change. `messages_before` and `notes_before` then tell what has."""
    for table in _TABLES:
        query = "SELECT sql FROM main.sqlite_master WHERE name = ?"
        (definition,) = database.execute(query, (table,)).fetchone()
        database.execute(definition.replace("CREATE TABLE", "CREATE TEMP TABLE", 1))
    last = _last_id(database)
    brief = ", ".join(_columns(database))
    database.execute(
        f"""INSERT INTO temp.messages (id, text, {brief}) SELECT id, '', {brief} FROM main.messages
            WHERE id > ? OR state IN ('queued', 'held', 'speaking')""",
        (last - _RECENT,),
    )
    database.execute("INSERT INTO temp.notes SELECT * FROM main.notes")
    database.execute("DELETE FROM temp.sqlite_sequence")
    database.execute("INSERT INTO temp.sqlite_sequence VALUES ('messages', ?)", (last,))
    for table in ("messages", "notes"):
        database.execute(f"CREATE TEMP TABLE {table}_before AS SELECT * FROM temp.{table}")


def size_bytes(database: sqlite3.Connection) -> int:
    query = f"SELECT total(size_bytes) FROM temp.messages WHERE {_NEW}"
    return int(database.execute(query).fetchone()[0])


def end(database: sqlite3.Connection) -> bool:
    """Write the changes to the file, and drop the copies. False if that has to wait."""
    query = f"SELECT min(id), max(state = 'speaking') FROM temp.messages WHERE {_NEW}"
    first, speaking = database.execute(query).fetchone()
    # A command may have added a message meanwhile, and taken the next id.
    shift = max(0, _last_id(database) + 1 - first) if first else 0
    if shift and speaking:
        return False
    columns = ", ".join(_columns(database))
    _write_changed(database, columns)
    database.execute(
        f"""INSERT INTO main.messages (id, text, {columns})
            SELECT id + ?, text, {columns} FROM temp.messages WHERE {_NEW}""",
        (shift,),
    )
    database.execute("INSERT INTO main.seen SELECT digest, message + ? FROM temp.seen", (shift,))
    database.execute(
        "REPLACE INTO main.notes SELECT * FROM temp.notes EXCEPT SELECT * FROM notes_before"
    )
    # Even with nothing to write, only a write shows that the disk works again.
    database.execute("REPLACE INTO main.notes VALUES ('overflow', hex(randomblob(8)))")
    for table in (*_TABLES, "messages_before", "notes_before"):
        database.execute(f"DROP TABLE temp.{table}")
    return True


def _write_changed(database: sqlite3.Connection, columns: str) -> None:
    """An administrator's cancelling stands, unless the message was heard."""
    database.execute(
        f"""UPDATE main.messages AS stored
            SET ({columns}) = (SELECT {columns} FROM temp.messages WHERE id = stored.id)
            WHERE id IN (SELECT id FROM (SELECT * FROM messages_before
                                         EXCEPT SELECT * FROM temp.messages))
            AND (state != 'cancelled'
                 OR id IN (SELECT id FROM temp.messages WHERE state IN ('spoken', 'cancelled')))"""
    )


def _columns(database: sqlite3.Connection) -> list[str]:
    """All but the id and the text, which never change."""
    names = (row[1] for row in database.execute("PRAGMA main.table_info(messages)"))
    return [name for name in names if name not in ("id", "text")]


def _last_id(database: sqlite3.Connection) -> int:
    query = "SELECT total(seq) FROM main.sqlite_sequence WHERE name = 'messages'"
    return int(database.execute(query).fetchone()[0])
