"""A Raspberry Pi's boot settings, without which the screen and the amplifier do not appear."""

import shutil
from pathlib import Path

from intercom.files import write_atomically

FILE = Path("/boot/firmware/config.txt")
MODEL = Path("/sys/firmware/devicetree/base/model")
SCREEN = ("dtparam=spi=on",)
AMPLIFIER = ("dtparam=audio=off", "dtoverlay=max98357a,no-sdmode")
_END_OVERLAY = "dtoverlay="  # without it, a dtparam goes to the overlay loaded last


def is_raspberry_pi() -> bool:
    return FILE.is_file() and MODEL.is_file() and MODEL.read_bytes().startswith(b"Raspberry Pi")


def missing(wanted: tuple[str, ...]) -> list[str]:
    """The lines that are not in force for every model."""
    present: set[str] = set()
    for_all, in_overlay = True, False
    for line in map(str.strip, FILE.read_text("latin-1").splitlines()):
        if line.startswith("["):
            for_all = line == "[all]"
        elif line.startswith("dtoverlay="):
            in_overlay = line != _END_OVERLAY
        elif line.startswith("dtparam="):
            # After an overlay, `audio` is that overlay's own. Otherwise the last value counts.
            name = line.rpartition("=")[0] if line.count("=") > 1 else line
            if in_overlay and name == "dtparam=audio":
                continue
            present = (
                {it for it in present if not it.startswith(f"{name}=")} if for_all else present
            )
        if for_all:
            present.add(line)
    return [line for line in wanted if line not in present]


def add(lines: list[str]) -> Path:
    """Returns the copy of the file as it first was."""
    if not (original := FILE.with_name("config.before-intercom.txt")).exists():
        shutil.copyfile(FILE, original)
    addition = "".join(
        f"\n{line}" for line in ("# For the intercom.", "[all]", _END_OVERLAY, *lines, "")
    )
    # The partition is FAT, which refuses any mode but the one that it shows.
    write_atomically(FILE, FILE.read_bytes() + addition.encode(), FILE.stat().st_mode & 0o777)
    return original
