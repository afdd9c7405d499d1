"""How a profile writes its table of vowels and the rest of what enrolment fitted."""

import base64
import zlib
from contextlib import suppress
from typing import Annotated

import numpy as np
from pydantic import AfterValidator, BeforeValidator

from intercom.speech.klatt import parameters as p
from intercom.speech.units import VOWELS
from intercom.speech.voice import DETAIL_BYTES, FAMILIES, SCHWA, Timbre

EXAMPLES = dict(
    zip(
        (*VOWELS, SCHWA),
        [
            "hot",
            "hat",
            "hut",
            "caught",
            "how",
            "hide",
            "head",
            "heard",
            "hate",
            "hit",
            "heat",
            "boat",
            "boy",
            "hood",
            "hoot",
            "sofa",
        ],
        strict=True,
    )
)
LOWEST_HZ, HIGHEST_HZ = (150, 500, 1_200), (1_400, 3_800, 4_800)

_EQUALISER, _DETAIL, _BANDS = "equaliser", "detail", 24
_DB = 20 / np.log(10)
_REMEDY = "do not edit this section: delete all of it, or enrol again"
# A family's row holds hertz, then decibels, then milliseconds.
_COUNTS = p.VOICING, p.PARAMETERS - p.VOICING, 1
_IS_LEVEL = np.repeat([False, True, False], _COUNTS)
_SCALE = np.repeat([1, 1, 1_000], _COUNTS)
_LEAST, _MOST = np.repeat([10, -200, 2], _COUNTS), np.repeat([60_000, 40, 1_000], _COUNTS)


def _as_three(value: object) -> object:
    row = value.replace(",", " ").split() if isinstance(value, str) else value
    if not isinstance(row, list | tuple) or len(row) != 3:
        raise ValueError("this is not three formants; write F1 to F3 like [300, 2200, 2900]")
    return row


def _check_formants(hertz: tuple[float, float, float]) -> tuple[float, float, float]:
    for number, (low, value, high) in enumerate(zip(LOWEST_HZ, hertz, HIGHEST_HZ, strict=True), 1):
        if not low <= value <= high:
            raise ValueError(f"F{number} is out of range; use {low} to {high} Hz")
    if not hertz[0] < hertz[1] < hertz[2]:
        raise ValueError("the formants are out of order; write the lowest first")
    return hertz


def _vowel(name: str) -> str:
    if name.upper() not in EXAMPLES:
        raise ValueError(f"this is no vowel; use one of: {', '.join(EXAMPLES)}")
    return name.upper()


def _check_rows(rows: dict[str, str]) -> dict[str, str]:
    timbre_from(rows)
    return rows


VowelTable = dict[
    Annotated[str, AfterValidator(_vowel)],
    Annotated[
        tuple[float, float, float], BeforeValidator(_as_three), AfterValidator(_check_formants)
    ],
]
FittedRows = Annotated[dict[str, str], AfterValidator(_check_rows)]


def timbre_from(rows: dict[str, str]) -> Timbre | None:
    """Raises ValueError if the rows are not as `rows_of` writes them."""
    if not rows:
        return None
    if rows.keys() != {_EQUALISER, *FAMILIES, _DETAIL}:
        raise ValueError(f"a row is missing or misnamed; {_REMEDY}")
    equaliser = _numbers(rows, _EQUALISER, np.full(_BANDS, -60), np.full(_BANDS, 60)) / _DB
    sounds = []
    for name in FAMILIES:
        values = _numbers(rows, name, _LEAST, _MOST)
        logs = np.where(_IS_LEVEL, values / _DB, np.log(np.maximum(values, 1) / _SCALE))
        sounds.append((name, tuple(logs.tolist())))
    return Timbre(tuple(equaliser.tolist()), tuple(sounds), _unpacked(rows[_DETAIL]))


def rows_of(timbre: Timbre) -> dict[str, str]:
    rows = {_EQUALISER: (np.array(timbre.equaliser) * _DB).clip(-60, 60).round(1)}
    for name, logs in timbre.sounds:
        levels, others = (np.array(logs) * _DB).round(1), (np.exp(logs) * _SCALE).round()
        rows[name] = np.where(_IS_LEVEL, levels, others).clip(_LEAST, _MOST)
    written = {name: " ".join(f"{value:g}" for value in row) for name, row in rows.items()}
    return written | {_DETAIL: base64.b64encode(zlib.compress(timbre.detail, 9)).decode()}


def _unpacked(text: str) -> bytes:
    unpacker = zlib.decompressobj()
    with suppress(ValueError, zlib.error):
        detail = unpacker.decompress(base64.b64decode(text), DETAIL_BYTES + 1)
        if len(detail) == DETAIL_BYTES and unpacker.eof:
            return detail
    raise ValueError(f"the row '{_DETAIL}' is damaged; {_REMEDY}")


def _numbers(rows: dict[str, str], name: str, least: np.ndarray, most: np.ndarray) -> np.ndarray:
    try:
        values = np.array(rows[name].split(), float)
    except ValueError:
        values = np.empty(0)
    if len(values) != len(least) or not ((least <= values) & (values <= most)).all():
        raise ValueError(f"the row '{name}' is damaged; {_REMEDY}")
    return values
