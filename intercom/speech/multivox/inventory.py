"""The building units, those that join each pair of sounds, and the text file that holds both."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path

from intercom.errors import IntercomError
from intercom.files import read_text
from intercom.speech.multivox.frame import (
    AMPLITUDES,
    FRAME_BYTES,
    LENGTHS,
    NOISE,
    RESONANCES_HZ,
    Frame,
)
from intercom.speech.multivox.sounds import SOUNDS

SHIPPED = Path(__file__).with_name("inventory.txt")
MOST_UNITS = 255
PAIRS = tuple(product(SOUNDS, SOUNDS))

Pair = tuple[str, str]

_INVISIBLE = re.compile("[\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff\x1a]")
_SOURCES = {"pulse": 0, "noise": NOISE}
_COLUMNS: dict[str, Sequence[int]] = {
    "amp": range(len(AMPLITUDES)),
    "len": LENGTHS,
    **dict(zip(("F1", "F2", "F3", "F4", "F5"), RESONANCES_HZ[:5], strict=True)),
    **dict(zip(("B1", "B2", "B3", "B4", "B5"), RESONANCES_HZ[5:], strict=True)),
}
HEADING = "#   No. source" + "".join(f"{name:>5}" for name in _COLUMNS)


@dataclass(frozen=True)
class Inventory:
    units: Mapping[int, Frame]  # by number; each has a level pitch
    pairs: Mapping[Pair, tuple[int, ...]]  # from the middle of one sound to that of the next

    @property
    def size_bytes(self) -> int:
        """As a chip's memory would hold it: frames, then each pair's numbers and a closing 0."""
        return FRAME_BYTES * len(self.units) + sum(len(each) + 1 for each in self.pairs.values())


class _LineError(Exception):
    """What is wrong with one line, and the remedy."""


def load_inventory(path: Path = SHIPPED) -> Inventory:
    return parse_inventory(read_text(path), str(path))


def parse_inventory(text: str, source: str) -> Inventory:
    units: dict[int, Frame] = {}
    pairs: dict[Pair, tuple[int, ...]] = {}
    lines: dict[int | Pair, int] = {}
    for line, written in enumerate(text.split("\n"), 1):
        if not (words := _words(written)):
            continue
        key: int | Pair
        try:
            if words[0] == "unit":
                key, frame = _unit(words[1:])
                units[key] = frame
            elif words[0] == "pair":
                key, numbers = _pair(words[1:])
                pairs[key] = numbers
            else:
                raise _LineError(f"a line starts with unit, pair or #, not {words[0]!r}.")
            if lines.setdefault(key, line) != line:
                raise _LineError(f"this {words[0]} is also on line {lines[key]}. Keep one of them.")
        except _LineError as error:
            raise IntercomError(f"{source}:{line}: {error}") from None
    for pair in PAIRS:
        if pair not in pairs:
            raise IntercomError(
                f"{source}: no line gives `pair {' '.join(pair)}`. Every pair needs one: "
                f"start from a copy of {SHIPPED}."
            )
        if unknown := set(pairs[pair]) - units.keys():
            raise IntercomError(
                f"{source}:{lines[pair]}: there is no unit {min(unknown)}. Add it, or use another."
            )
    return Inventory(units, pairs)


def unit_line(number: int, unit: Frame) -> str:
    values = (column[code] for column, code in zip(_COLUMNS.values(), unit[1:], strict=True))
    source = "noise" if unit.pitch == NOISE else "pulse"
    return f"unit {number:3} {source}" + "".join(f"{value:5}" for value in values)


def pair_line(pair: Pair, numbers: Sequence[int]) -> str:
    return f"pair {pair[0]:2} {pair[1]:2}" + "".join(f"{number:4}" for number in numbers)


def _words(line: str) -> list[str]:
    """Spaces, tabs, commas and semicolons all separate. Invisible marks are dropped."""
    return re.findall(r"[^\s,;]+", _INVISIBLE.sub("", line.partition("#")[0]).lower())


def _unit(words: list[str]) -> tuple[int, Frame]:
    if len(words) != 2 + len(_COLUMNS):
        raise _LineError(
            f"a unit has {2 + len(_COLUMNS)} values, not {len(words)}. "
            f"Give its number, source, {', '.join(_COLUMNS)}."
        )
    number, source, *values = words
    if source not in _SOURCES:
        raise _LineError(f"the source is pulse or noise, not {source!r}.")
    return _number(number), Frame(_SOURCES[source], *map(_code, _COLUMNS, values))


def _code(name: str, word: str) -> int:
    values = _COLUMNS[name]
    if (value := _integer(word)) not in values:
        raise _LineError(f"{name} cannot be {word!r}. Use one of {', '.join(map(str, values))}.")
    return values.index(value)


def _pair(words: list[str]) -> tuple[Pair, tuple[int, ...]]:
    if len(words) < 3:
        raise _LineError("a pair needs two sounds, then at least one unit's number.")
    for sound in words[:2]:
        if sound not in SOUNDS:
            raise _LineError(f"{sound!r} is not a sound. Use one of {' '.join(SOUNDS)}.")
    return (words[0], words[1]), tuple(map(_number, words[2:]))


def _number(word: str) -> int:
    if not 1 <= (number := _integer(word)) <= MOST_UNITS:
        raise _LineError(f"a unit's number is from 1 to {MOST_UNITS}, not {word!r}.")
    return number


def _integer(word: str) -> int:
    """-1, which no field allows, for anything but a short whole number."""
    return int(word) if word.isdecimal() and len(word) < 10 else -1
