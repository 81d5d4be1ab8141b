"""The one writer of CSV and XLSX. Text stays text: a spreadsheet never takes it for a formula."""

import csv
import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

Cells = Iterable[Sequence[Any]]

_FORMULA = re.compile(r"'*\s*[=+\-@＝＋－＠]")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_TITLES = re.compile(r"[\\/*?:\[\]']")


def write_csv(rows: Cells, delimiter: str = ",") -> bytes:
    """UTF-8 with the mark that Excel needs. Text that looks like a formula gains an apostrophe."""
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter, quoting=csv.QUOTE_NONNUMERIC).writerows(
        [_guarded(value) if isinstance(value, str) else value for value in map(_plain, row)] for row in rows
    )
    return out.getvalue().encode("utf-8-sig")


def write_xlsx(sheets: Mapping[str, Cells]) -> bytes:
    """A sheet for each title. The first row is the header: bold, frozen and setting the widths."""
    from openpyxl import Workbook  # slow to import, and most processes never write a workbook
    from openpyxl.utils import get_column_letter

    book, out = Workbook(write_only=True), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(_NOT_IN_TITLES.sub(" ", _plain(title))[:31])
        sheet.freeze_panes = "A2"
        for number, row in enumerate(rows):
            for column, name in enumerate(() if number else row, 1):
                sheet.column_dimensions[get_column_letter(column)].width = max(16, len(str(name)) + 3)
            sheet.append([_cell(sheet, _plain(value), bold=not number) for value in row])
    book.save(out)
    return out.getvalue()


def unguarded(cell: str) -> str:
    """The text as it was before a writer here put an apostrophe in front."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def _guarded(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) else text


def _plain(value: Any) -> Any:
    """None, a finite number or text."""
    value = value.item() if hasattr(value, "item") else value
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return value if math.isfinite(value) else None
    return None if value is None else _NOT_IN_XML.sub("", str(value)).replace("\r\n", "\n") or None


def _cell(sheet: Any, value: Any, bold: bool) -> Any:
    if not bold and not (isinstance(value, str) and (_FORMULA.match(value) or value.startswith("#"))):
        return value
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font

    # A cell's type protects it, but the table reader strips these two beginnings.
    misread = isinstance(value, str) and value.startswith(("'", '="'))
    cell = WriteOnlyCell(sheet, _guarded(value) if misread else value)
    if isinstance(value, str):
        cell.data_type, cell.quotePrefix = "s", True
    if bold:
        cell.font = Font(bold=True)
    return cell
