"""Reads a table as spreadsheets save it: CSV with any usual separator, or plain lines of text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from intercom.errors import IntercomError
from intercom.files import decode_text, read_bytes

_SEPARATORS = "\t;,|"  # of two that fit as well, the earlier is less likely to be inside a cell
_DECLARED = re.compile(r'\A"?sep=([^"\n])"?[\t;,|]*$', re.MULTILINE | re.IGNORECASE)  # Excel's hint
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # xlsx, ods and Numbers; xls
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff\x00\x1a]")
_END = "\u2060"  # no text holds it once the invisible marks are gone
_SAMPLE_ROWS, _MOST_TITLE_ROWS = 200, 10


class Row(NamedTuple):
    """Trimmed cells, and the line of the file on which they begin."""

    line: int
    cells: tuple[str, ...]

    def cell(self, column: int) -> str:
        """Spreadsheets leave out the empty cells at the end of a row."""
        return self.cells[column] if column < len(self.cells) else ""


def read_rows(path: Path) -> list[Row]:
    """Every row that is not empty."""
    return parse_rows(read_bytes(path), str(path))


def parse_rows(data: bytes, source: str) -> list[Row]:
    """The same, from a file's content. `source` names it in errors."""
    if data.startswith(_WORKBOOKS):
        raise IntercomError(
            f"{source}: this is a workbook, not text. In the spreadsheet, use Save As or "
            "Download, and choose CSV UTF-8."
        )
    text = _INVISIBLE.sub("", decode_text(data, source))
    if declared := _DECLARED.match(text):
        text, separator = text[declared.end() :], declared[1]
    else:
        separator = max(_SEPARATORS, key=lambda each: _fit(text, each))
    rows: list[Row] = []
    # The csv module lets a quotation mark that is never closed swallow the rest, and so this line.
    reader = csv.reader(io.StringIO(f"{text}\n{_END}"), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if any(_END in cell for cell in cells) and cells != [_END]:
                raise csv.Error
            rows.append(Row(line, tuple(" ".join(cell.split()) for cell in cells)))
            line = reader.line_num + 1
    except csv.Error:
        raise IntercomError(
            f"{source}:{line}: a quotation mark opens a cell that never ends. Close or remove it."
        ) from None
    return [row for row in rows[:-1] if any(row.cells)]


def split_header(
    rows: Sequence[Row], is_heading: Callable[[str], bool]
) -> tuple[Row | None, list[Row]]:
    """The row of headings, if there is one, and the rows after it. A title above it is dropped."""
    found = [
        at for at, row in enumerate(rows[:_MOST_TITLE_ROWS]) if any(map(is_heading, row.cells))
    ]
    if not found:
        return None, list(rows)
    at = max(found, key=lambda each: sum(map(bool, rows[each].cells)))
    return rows[at], [row for row in rows[at + 1 :] if row.cells != rows[at].cells]


def _fit(text: str, separator: str) -> int:
    """How many of the first rows it cuts into one same number of cells."""
    sizes: Counter[int] = Counter()
    with suppress(csv.Error):
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        sizes.update(map(len, islice(reader, _SAMPLE_ROWS)))
    return max((count for size, count in sizes.items() if size > 1), default=0)
