"""A PNG file in place of a screen."""

from dataclasses import replace
from pathlib import Path

from intercom.errors import IntercomError
from intercom.files import write_atomically
from intercom.panel.view import View

MOUNTS = Path("/proc/self/mounts")
CARD_REST_S = 5.0


def in_memory(path: Path) -> bool:
    """Whether a file is on a file system that no writing wears out."""
    try:
        rows = [line.split() for line in MOUNTS.read_text(errors="replace").splitlines()]
        place = path.resolve()
    except (OSError, RuntimeError, ValueError):
        return False
    kinds = {row[1]: row[2] for row in rows if place.is_relative_to(row[1])}
    return bool(kinds) and kinds[max(kinds, key=len)] in ("tmpfs", "ramfs")


def rest_between_writes_s(path: Path) -> float:
    return 0 if in_memory(path) else CARD_REST_S


class PngScreen:
    """On a card or disk the picture has no clock, which would cost 1,440 writes a day."""

    def __init__(self, path: Path, size: tuple[int, int]) -> None:
        self._path = path
        self._size = size
        self._ticks = in_memory(path)
        self._written: object = None

    def set(self, view: View) -> None:
        from intercom.panel.drawing import as_png, draw

        picture = draw(view if self._ticks else replace(view, clock=""), self._size)
        if picture == self._written:
            return
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(self._path, as_png(picture))
        except OSError as error:
            raise IntercomError(
                f"{self._path} cannot be written ({error.strerror}). "
                "Set panel.png_file to a file in a folder that the intercom may write to."
            ) from error
        self._written = picture

    def close(self) -> None:
        """The last picture stays."""
