"""Writes a backup, whether or not the daemon is running."""

import os
import sqlite3
import stat
import tarfile
import tempfile
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path

from intercom.admin.backup import archive
from intercom.admin.backup.contents import QUEUE, STATE, places, within
from intercom.errors import IntercomError
from intercom.service import control
from intercom.service.config import load_config
from intercom.store.database import DamagedError, explained


def back_up(config_file: Path, file: Path) -> list[str]:
    """Returns what it could not hold. An earlier backup is replaced only by a whole one."""
    config = load_config(config_file)
    if file.is_dir() or not file.absolute().parent.is_dir():
        raise IntercomError(f"{file}: give a file's name in a folder that exists.")
    replaceable = file.is_file() and (not file.stat().st_size or archive.is_backup(file))
    if file.exists() and not replaceable:
        raise IntercomError(f"{file} exists, and is not a backup. Choose another name.")
    status = control.ask(config.state_dir, {"do": "look"}) or {"checks": []}
    warnings = [
        f"The latest messages may be missing. {check['detail']}"
        for check in status["checks"]
        if check["name"] == "Queue" and not check["ok"]
    ]
    # Beside the file, so that it can be renamed into place, and a full card is no obstacle.
    with tempfile.TemporaryDirectory(prefix=".backup-", dir=file.absolute().parent) as folder:
        scratch = Path(folder)
        itself = {file.resolve(), scratch.resolve()}
        with os.fdopen(os.open(scratch / "new", os.O_CREAT | os.O_WRONLY, 0o600), "wb") as output:
            with archive.writing(output, datetime.now(UTC)) as tar:
                for place in places(config, config_file).items():
                    for name, path in within(*place):
                        if itself.isdisjoint((path.resolve(), path.parent.resolve())):
                            warnings += _add(tar, name, path, scratch)
            output.flush()
            os.fsync(output.fileno())
        (scratch / "new").replace(file)
    return warnings


def _add(tar: tarfile.TarFile, name: str, path: Path, scratch: Path) -> list[str]:
    if name.startswith(f"{QUEUE}-"):  # SQLite's side files, which the snapshot takes in
        return []
    try:
        mode = path.stat().st_mode
        # Through a link in its own folders, the service could obtain a file that is private.
        shady = "/" in name and path.is_symlink() and not (path.is_file() and mode & stat.S_IROTH)
        if shady or not (stat.S_ISREG(mode) or stat.S_ISDIR(mode)):
            return [f"{path} is left out: it is not a plain file."]
        archive.add(tar, name, path, _snapshot(path, scratch) if name == QUEUE else None)
    except FileNotFoundError:
        unused = "/" in name or name in (STATE, "mailbox.inbox_dir")
        return [] if unused else [f"{path} is left out: it does not exist."]
    return []


def _snapshot(queue: Path, scratch: Path) -> Path:
    """The queue as of one moment, taken without stopping whoever is writing to it."""
    copy = scratch / "queue"
    with (
        explained(queue),
        closing(sqlite3.connect(f"{queue.absolute().as_uri()}?mode=rw", uri=True)) as source,
        closing(sqlite3.connect(copy)) as target,
    ):
        source.backup(target)
        if target.execute("PRAGMA integrity_check(1)").fetchone()[0] != "ok":
            raise DamagedError(queue)
    return copy
