import io

import openpyxl
from hypothesis import given
from hypothesis import strategies as st

from pvcommon.spreadsheets import unguarded, write_csv, write_xlsx
from pvcommon.tables import read_rows


def test_csv_guards_text_but_not_numbers():
    written = write_csv([["=1+1", "\t@a", -1.5, float("nan"), "ł"]])
    assert written.decode() == '\ufeff"\'=1+1","\'\t@a",-1.5,"","ł"\r\n'


def test_xlsx_holds_no_formula():
    book = openpyxl.load_workbook(io.BytesIO(write_xlsx({"a/b": [["=A1"], ["=1+1", "#REF!", -2, "x\x00"]]})))
    cells = [(cell.value, cell.data_type) for row in book["a b"] for cell in row if cell.value]
    assert cells == [("=A1", "s"), ("=1+1", "s"), ("#REF!", "s"), (-2, "n"), ("x", "s")]


@given(st.text("='\"+-@ ,;\nął1", min_size=1, max_size=6).filter(lambda text: text == text.strip()))
def test_text_comes_back(text):
    rows = [["a", "b"], [text, "c"]]
    for data in (write_csv(rows), write_xlsx({"sheet": rows})):
        assert unguarded(read_rows(data)[1][0]) == text
