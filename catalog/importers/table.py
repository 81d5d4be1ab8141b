"""A CSV file or workbook: our own columns, or one of SAM's CEC lists."""

from collections.abc import Callable
from dataclasses import replace
from itertools import zip_longest

from catalog.importers import cec
from catalog.importers.cells import RowReader
from catalog.importers.headers import Column, recognise, unit_of
from catalog.importers.reading import Draft, Reading, Rejection
from catalog.limits import LIMITS
from catalog.models import Battery, Entry, Inverter, Panel
from pvcommon.columns import decimal_mark
from pvcommon.messages import InputError, Text, TooLargeError
from pvcommon.tables import HEADER_SEARCH_ROWS, Rows, Sheet, column, fold, read_sheets

MAX_ROWS = 25_000
MAX_COLUMNS = 400

_ReadRow = Callable[[list[str]], Draft | None]


def read_table(data: bytes) -> Reading | None:
    """None if no sheet has a header that we know."""
    reading, rows, known = Reading(), 0, False
    for sheet in read_sheets(data, MAX_ROWS):
        if (rows := rows + len(sheet)) > MAX_ROWS:
            raise TooLargeError(Text("The table has more than {rows} rows.", rows=MAX_ROWS))
        known |= _read_sheet(sheet, reading)
    return reading if known else None


def _read_sheet(sheet: Sheet, reading: Reading) -> bool:
    for top, header in enumerate(sheet[:HEADER_SEARCH_ROWS]):
        titles, start = header[:MAX_COLUMNS], top + 1
        if start < len(sheet) and all(unit_of(cell) or not fold(cell) for cell in sheet[start]):
            units = zip_longest(titles, sheet[start][: len(titles)], fillvalue="")
            titles, start = [f"{title} {unit}".strip() for title, unit in units], start + 1
        rows = sheet[start:]
        if read := _cec_reader(header[:MAX_COLUMNS], reading) or _own_reader(titles, rows, reading):
            break
    else:
        return False
    names = [i for i, title in enumerate(header) if fold(title) in ("manufacturer", "model", "name")]
    for number, row in zip(sheet.numbers[start:], rows, strict=True):
        try:
            if any(row[len(header) :]):
                raise InputError(Text("The row has more cells than the header. Is a comma unquoted?"))
            if row != header and (draft := read(row + [""] * (len(titles) - len(row)))):
                reading.drafts.append(replace(draft, row=number))
        except InputError as error:
            name = " ".join(row[i] for i in names if i < len(row))
            reading.rejected.append(Rejection(number, name.strip()[:200], str(error)))
    return True


def _cec_reader(titles: list[str], reading: Reading) -> _ReadRow | None:
    names = [fold(title) for title in titles]
    if not (reader := cec.row_reader(names)):
        return None
    if reader is cec.read_inverter:
        reading.warnings.append(cec.TEST_VOLTAGES)

    def read(cells: list[str]) -> Draft | None:
        row = dict(zip(names, cells, strict=False))
        return None if cec.is_legend(row) else reader(row)

    return read


def _own_reader(titles: list[str], rows: Rows, reading: Reading) -> _ReadRow | None:
    if not any((found := recognise(Panel, title)) and found.name == "model" for title in titles):
        return None
    options = {model: _columns(model, titles) for model in (Panel, Inverter, Battery)}
    model, columns = max(options.items(), key=lambda option: len(option[1]))
    if not (figures := [index for index, found in columns.items() if found.name in LIMITS]):
        return None
    if ignored := [title[:40] for i, title in enumerate(titles) if title and i not in columns]:
        reading.warnings.append(Text("These columns are not used: {names}.", names=", ".join(ignored)))
    decimal = decimal_mark({cell for index in figures for cell in column(rows, index)})
    return lambda row: RowReader(model, decimal).read([(titles[i], c, row[i]) for i, c in columns.items()])


def _columns(model: type[Entry], titles: list[str]) -> dict[int, Column]:
    return {index: found for index, title in enumerate(titles) if (found := recognise(model, title))}
