"""Converts between an `Entry` and its row in the `messages` table."""

import json
import re
import sqlite3
from dataclasses import asdict, fields
from datetime import UTC, datetime
from typing import Any

from intercom.omission import Omission
from intercom.store.entry import Entry, Hold, Kind, State, Told

_TIMES = ("received_at", "play_at", "due_at", "excused_at", "finished_at")
_FLAGS = ("released", "approved", "enrolled", "answerable")
_LISTS = ("zones", "censored")
_MAPPINGS = ("options", "attachment", "outputs")
_LONE_SURROGATE = re.compile("[\ud800-\udfff]")


def to_column(value: object) -> object:
    """A field's value as SQLite stores it."""
    if isinstance(value, datetime):
        return value.timestamp()
    if isinstance(value, str):
        # A broken charset can leave half a character, which no encoding can store.
        return _LONE_SURROGATE.sub("\ufffd", str(value))
    if value is None or isinstance(value, int):
        return value
    return json.dumps(value, default=asdict)


def to_row(entry: Entry) -> dict[str, object]:
    """Every column but the id."""
    row = {f.name: to_column(getattr(entry, f.name)) for f in fields(Entry) if f.name != "id"}
    size = sum(len(value.encode()) for value in row.values() if isinstance(value, str))
    return row | {"size_bytes": size}


def from_row(row: sqlite3.Row) -> Entry:
    """A file that is only read is not upgraded, so it may lack the newer columns."""
    columns = row.keys()
    values: dict[str, Any] = {f.name: row[f.name] for f in fields(Entry) if f.name in columns}
    values["omitted"] = tuple(Omission(**each) for each in json.loads(values.get("omitted", "[]")))
    values |= {n: datetime.fromtimestamp(row[n], UTC) for n in _TIMES if values.get(n) is not None}
    values |= {name: tuple(json.loads(row[name])) for name in _LISTS}
    values |= {name: json.loads(row[name]) for name in _MAPPINGS}
    values |= {"state": State(row["state"]), "kind": Kind(row["kind"]), "told": Told(row["told"])}
    values |= {name: bool(values.get(name)) for name in _FLAGS}
    values["hold"] = Hold(row["hold"]) if values.get("hold") else None
    return Entry(**values)
