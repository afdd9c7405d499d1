"""Large shipped look-up tables that take little memory."""

import gzip
from bisect import bisect_right
from collections.abc import Mapping
from functools import cache

from intercom.files import shipped

_BLOCK = 1024  # bytes


class Table:
    """Lines of a key, a tab and a value. They stay as bytes: a dict is several times larger."""

    def __init__(self, lines: bytes) -> None:
        self._lines = lines = b"\n" + lines
        starts = {lines.rfind(b"\n", 0, at) for at in range(1, len(lines), _BLOCK)}
        self._starts = [*sorted(starts), len(lines)]
        self._firsts = [lines[at : lines.index(b"\t", at) + 1] for at in self._starts[:-1]]

    def get(self, key: str) -> str:
        """Its value, or nothing. The lines are sorted, so only one block is searched."""
        lines, wanted = self._lines, f"\n{key}\t".encode()
        block = bisect_right(self._firsts, wanted)
        at = lines.find(wanted, self._starts[block - 1], self._starts[block]) if block else -1
        return lines[at + len(wanted) : lines.index(b"\n", at + 1)].decode() if at >= 0 else ""


@cache
def table(name: str) -> Table:
    """A table in the shipped lexicon."""
    return Table(gzip.decompress((shipped("lexicon") / name).read_bytes()))


def store(name: str, entries: Mapping[str, object]) -> None:
    """Rebuild a shipped table."""
    lines = sorted(f"{key}\t{value}\n".encode() for key, value in entries.items())
    (shipped("lexicon") / name).write_bytes(gzip.compress(b"".join(lines), mtime=0))
