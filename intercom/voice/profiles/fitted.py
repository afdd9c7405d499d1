"""How a profile writes its table of vowels and the rest of what enrolment fitted."""

import base64
import zlib
from contextlib import suppress
from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike
from pydantic import AfterValidator, BeforeValidator

from intercom.speech.klatt import parameters as p
from intercom.speech.units import VOWELS
from intercom.speech.voice import FAMILIES, SCHWA, Format1Timbre, Timbre, as_rows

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
_OWN_PACE = "own_pace"
# A family's row holds F1 to F7 and B1 to B3 in hertz, then its spectrum in decibels.
_PARTS = p.FORMANTS, 3, _BANDS
_LOWEST, _HIGHEST = np.repeat([100, 20, -150], _PARTS), np.repeat([12_000, 5_000, 150], _PARTS)
_DETAIL_BYTES = 3 * p.PARAMETERS * sum(len(units.split()) for units in FAMILIES.values())
_DB = 20 / np.log(10)
_REMEDY = "do not edit this section: delete all of it, or enrol again"
# In format 1, a family's row holds hertz, then decibels, then milliseconds.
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


def timbre_from(rows: dict[str, str]) -> Timbre | Format1Timbre | None:
    """Raises ValueError if the rows are not as `rows_of` writes them."""
    if not rows:
        return None
    if rows.keys() == {_EQUALISER, *FAMILIES, _DETAIL}:
        return _format1_from(rows)
    if rows.keys() != {_OWN_PACE, *FAMILIES}:
        raise ValueError(f"a row is missing or misnamed; {_REMEDY}")
    table = np.array([_numbers(rows, name, sum(_PARTS), _LOWEST, _HIGHEST) for name in FAMILIES])
    formants, bandwidths, spectra = map(as_rows, np.hsplit(table, np.cumsum(_PARTS[:2])))
    return Timbre(formants, bandwidths, spectra, _numbers(rows, _OWN_PACE, 1, 0.5, 2).item())


def rows_of(timbre: Timbre | Format1Timbre) -> dict[str, str]:
    if isinstance(timbre, Format1Timbre):
        return _format1_rows(timbre)
    hertz = np.hstack([timbre.formants_hz, timbre.bandwidths_hz]).round()
    table = np.hstack([hertz, np.round(timbre.spectra_db, 1)]).clip(_LOWEST, _HIGHEST)
    families = {name: _written(row) for name, row in zip(FAMILIES, table, strict=True)}
    return {_OWN_PACE: f"{round(timbre.own_pace, 2):g}"} | families


def _written(row: np.ndarray) -> str:
    return " ".join(f"{value:g}" for value in row)


def _format1_from(rows: dict[str, str]) -> Format1Timbre:
    equaliser = _numbers(rows, _EQUALISER, _BANDS, -60, 60) / _DB
    sounds = []
    for name in FAMILIES:
        values = _numbers(rows, name, len(_LEAST), _LEAST, _MOST)
        logs = np.where(_IS_LEVEL, values / _DB, np.log(np.maximum(values, 1) / _SCALE))
        sounds.append((name, tuple(logs.tolist())))
    return Format1Timbre(tuple(equaliser.tolist()), tuple(sounds), _unpacked(rows[_DETAIL]))


def _format1_rows(timbre: Format1Timbre) -> dict[str, str]:
    rows = {_EQUALISER: (np.array(timbre.equaliser) * _DB).clip(-60, 60).round(1)}
    for name, logs in timbre.sounds:
        levels, others = (np.array(logs) * _DB).round(1), (np.exp(logs) * _SCALE).round()
        rows[name] = np.where(_IS_LEVEL, levels, others).clip(_LEAST, _MOST)
    written = {name: _written(row) for name, row in rows.items()}
    return written | {_DETAIL: base64.b64encode(zlib.compress(timbre.detail, 9)).decode()}


def _unpacked(text: str) -> bytes:
    unpacker = zlib.decompressobj()
    with suppress(ValueError, zlib.error):
        detail = unpacker.decompress(base64.b64decode(text), _DETAIL_BYTES + 1)
        if len(detail) == _DETAIL_BYTES and unpacker.eof:
            return detail
    raise ValueError(f"the row '{_DETAIL}' is damaged; {_REMEDY}")


def _numbers(
    rows: dict[str, str], name: str, count: int, least: ArrayLike, most: ArrayLike
) -> np.ndarray:
    try:
        values = np.array(rows[name].split(), float)
    except ValueError:
        values = np.empty(0)
    if len(values) != count or not ((values >= least) & (values <= most)).all():
        raise ValueError(f"the row '{name}' is damaged; {_REMEDY}")
    return values
