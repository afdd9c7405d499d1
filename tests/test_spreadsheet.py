import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from intercom.errors import IntercomError
from intercom.spreadsheet import parse_rows, split_header

TABLE = [("Name", "Class"), ("Peña, José", "4B"), ("Zoë", "5A")]


def cells(data):
    return [row.cells for row in parse_rows(data, "roster.csv")]


@pytest.mark.parametrize(
    "data",
    [
        'Name,Class\n"Peña, José",4B\nZoë,5A'.encode(),
        "Name;Class\r\nPeña, José;4B\r\n;\r\nZoë;5A\r\n".encode("cp1252"),
        "Name\tClass\r\nPeña, José\t4B\r\nZoë\t5A\r\n".encode("utf-16"),
        'sep=|\nName|Class\n"Peña,\nJosé"| 4B\u00a0\n\nZoë\u200b|5A\n'.encode("utf-8-sig"),
    ],
)
def test_a_table_is_the_same_however_it_was_saved(data):
    assert cells(data) == TABLE


def test_a_title_and_repeated_headings_are_dropped():
    rows = parse_rows(b"Oak School\n\nName,Class\nAna,4\nName,Class\nBo,5", "roster.csv")
    header, body = split_header(rows, "Name".__eq__)
    assert (header.line, [row.line for row in body]) == (3, [4, 6])


@pytest.mark.parametrize(
    ("data", "message"),
    [(b"PK\x03\x04...", "choose CSV"), (b'Ana,4\n"Bo,5\nCy,6\n', "roster.csv:2: a quotation")],
)
def test_a_file_that_cannot_be_read_whole_is_refused(data, message):
    with pytest.raises(IntercomError, match=message):
        cells(data)


@settings(derandomize=True, deadline=None)
@given(st.lists(st.tuples(*[st.text('aé",', min_size=1, max_size=5)] * 3), min_size=1))
def test_what_a_spreadsheet_writes_is_read_back(table):
    file = io.StringIO()
    csv.writer(file, delimiter=";").writerows(table)
    assert cells(file.getvalue().encode()) == table


@settings(derandomize=True, deadline=None)
@given(st.binary(max_size=30) | st.text('a,;"\n\tsep=', max_size=20).map(str.encode))
def test_any_bytes_give_rows_or_a_reason(data):
    try:
        assert all(map(any, cells(data)))
    except IntercomError as error:
        assert str(error).startswith("roster.csv")
