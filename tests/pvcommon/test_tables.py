import datetime as dt
import io

import openpyxl
import pytest

from pvcommon import workbooks
from pvcommon.messages import InputError, TooLargeError
from pvcommon.tables import find_table, read_rows
from tests.weather_files import xlsx


@pytest.mark.parametrize(
    "text",
    [
        "a;b\n1,5;2,5\n3,5;4,5",
        "a\tb\n1,5\t2,5\n\n\t\n3,5\t4,5\n",
        'a, b\n"1,5", "2,5"\n"3,5","4,5"',
        "sep=#\na#b\n1,5#2,5\n3,5#4,5",
        "a | b\n1,5 | 2,5\n3,5 | 4,5",
        "a   b\n 1,5  2,5\n 3,5  4,5",
        'a;b\n\0"=""1,5"""\0;="2,5"\n3,5;4,5',
    ],
)
def test_separators_and_wrappers(text):
    assert read_rows(text.encode()) == [["a", "b"], ["1,5", "2,5"], ["3,5", "4,5"]]


def test_header_under_a_title():
    rows = read_rows("Report, May\n\nData; Wartość [kWh]\nx;1\nData; Wartość [kWh]\ny".encode())
    table = find_table(rows, lambda names: "data" in names)
    assert (table.above, table.column(table.find("wartosc kwh"))) == ([["Report, May"]], ["1", ""])
    assert find_table(rows, lambda names: "absent" in names) is None


def test_workbook_cells_become_text():
    data = xlsx([], [[" a ", 5.0, 0.1, dt.datetime(2024, 5, 1, 0, 59, 59, 999000), dt.time(7, 30)]])
    assert read_rows(data) == [["a", "5", "0.1", "2024-05-01 01:00:00", "07:30:00"]]


def test_limits(monkeypatch):
    with pytest.raises(TooLargeError, match="more than 2 rows"):
        read_rows(b"a\nb\nc", max_rows=2)
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = book.active["ZZ20000"] = 1
    book.save(file)
    with pytest.raises(TooLargeError, match="spans"):
        read_rows(file.getvalue())
    monkeypatch.setattr(workbooks, "MAX_UNPACKED_MB", 0.001)
    with pytest.raises(TooLargeError, match="unpacks"):
        read_rows(xlsx([["a"]]))


@pytest.mark.parametrize("data", [b"PK\x03\x04cut", b"\xd0\xcf\x11\xe0cut"])
def test_damaged_workbook(data):
    with pytest.raises(InputError, match="not a readable Excel"):
        read_rows(data)
