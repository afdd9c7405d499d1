"""The backup's file: a .tar.gz whose first member says what it is."""

import gzip
import io
import json
import shutil
import tarfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from pathlib import Path
from typing import IO

from intercom.errors import IntercomError

FORMAT = 1

_LABEL = "intercom-backup.json"
_LONGEST_LABEL = 10_000
_UNSOUND = (tarfile.TarError, gzip.BadGzipFile, zlib.error, EOFError)


@dataclass(frozen=True)
class Item:
    """A file or a folder from a backup."""

    name: str
    content: Path | None  # None for a folder
    mode: int
    user: str
    group: str
    modified_ns: int


@contextmanager
def writing(file: IO[bytes], made: datetime) -> Iterator[tarfile.TarFile]:
    with tarfile.open("", "w:gz", file, compresslevel=6, dereference=True) as tar:
        label = json.dumps({"format": FORMAT, "made": made.isoformat()}).encode()
        member = tarfile.TarInfo(_LABEL)
        member.size, member.mtime = len(label), int(made.timestamp())
        tar.addfile(member, io.BytesIO(label))
        yield tar


def add(tar: tarfile.TarFile, name: str, path: Path, content: Path | None = None) -> None:
    """With the mode and the owner of `path`. `content` is a steady copy of it, if there is one."""
    member = tar.gettarinfo(path, name)
    # To the nanosecond, since a folder mailbox knows its mail by that.
    member.pax_headers = {"mtime": f"{Decimal(path.stat().st_mtime_ns).scaleb(-9):f}"}
    if member.isdir():
        tar.addfile(member)
        return
    with content.open("rb") if content else io.BytesIO(path.read_bytes()) as file:
        member.size = file.seek(0, io.SEEK_END)
        file.seek(0)
        tar.addfile(member, file)


def is_backup(path: Path) -> bool:
    try:
        with tarfile.open(path, "r:gz") as tar:
            return getattr(tar.next(), "name", "") == _LABEL
    except _UNSOUND:
        return False


def unpack(path: Path, scratch: Path) -> tuple[datetime, list[Item]]:
    """When it was made, and its items, copied into `scratch`. All of it has been checked."""
    if not is_backup(path):
        raise IntercomError(
            f"{path} is not an intercom's backup, or its beginning is damaged. "
            "Give a file that 'intercom backup' wrote."
        )
    try:
        with gzip.open(path) as file, tarfile.open(fileobj=file, mode="r|") as tar:
            members = iter(tar)
            made = _read_label(path, _content(tar, next(members)))
            items = [_item(tar, it, scratch / str(at)) for at, it in enumerate(members)]
            while file.read(1 << 20):  # the checksum of the whole is at the very end
                pass
    except (*_UNSOUND, ValueError, KeyError, TypeError, ArithmeticError) as error:
        raise IntercomError(
            f"{path} is damaged or cut short ({error}). Copy it again, or use another backup."
        ) from error
    return made, items


def _read_label(path: Path, file: IO[bytes]) -> datetime:
    label = json.loads(file.read(_LONGEST_LABEL))
    if label["format"] > FORMAT:
        raise IntercomError(f"{path}: a newer release made this backup. Upgrade the intercom.")
    return datetime.fromisoformat(label["made"])


def _item(tar: tarfile.TarFile, member: tarfile.TarInfo, copy: Path) -> Item:
    if {"", ".", ".."}.intersection(member.name.split("/")):
        raise ValueError(f"{member.name!r} is not a name that a backup holds")
    if not member.isdir():
        with copy.open("wb") as file:
            shutil.copyfileobj(_content(tar, member), file)
    content = None if member.isdir() else copy
    modified_ns = int(Decimal(member.pax_headers["mtime"]).scaleb(9))
    return Item(member.name, content, member.mode & 0o777, member.uname, member.gname, modified_ns)


def _content(tar: tarfile.TarFile, member: tarfile.TarInfo) -> IO[bytes]:
    if not (member.isfile() and (file := tar.extractfile(member))):
        raise ValueError(f"{member.name!r} is not a plain file")
    return file
