"""Where a sheet's dated table is. The data decides, as its header may be in any language."""

import re
from collections import Counter
from itertools import groupby

from pvcommon.columns import is_no_value
from pvcommon.messages import InputError, Text, TooLargeError
from pvcommon.tables import HEADER_SEARCH_ROWS, MAX_ROWS, Rows, Table, read_sheets
from sizing.consumption.series.cells import is_date, is_number, is_serial
from sizing.consumption.series.shapes import lengthened, with_joined_dates
from sizing.consumption.series.words import unit_in

MAX_COLUMNS = 400
MAX_SHEETS = 40

_FORMAT = re.compile(r"[\[(%°]|(dd|mm|yyyy|hh)\W|k?varh?$|k?wh?/(m|㎡|kwp)|[va]$|hz$", re.IGNORECASE)


def dated_tables(data: bytes) -> list[Table]:
    """Each sheet's dated table, in the long layout: one time a row."""
    tables: list[Table] = []
    for number, sheet in enumerate(read_sheets(data), 1):
        if table := _locate(sheet, serials=False) or with_joined_dates(sheet) or _locate(sheet, serials=True):
            tables.append(lengthened(table))
        if number > MAX_SHEETS or sum(len(table.rows) for table in tables) > MAX_ROWS:
            raise _too_long()
    if not tables:
        raise InputError(Text("No table with a column of dates and a column of numbers was found."))
    return tables


def _locate(sheet: Rows, *, serials: bool) -> Table | None:
    """Titles hold dates too, but in other columns than most rows do, or with no number beside them."""
    top = [row[:MAX_COLUMNS] for row in sheet[: 3 * HEADER_SEARCH_ROWS]]
    test = is_serial if serials else is_date
    places = [next((i for i, cell in enumerate(row) if test(cell)), None) for row in top]
    counts = Counter(place for place in reversed(places) if place is not None)
    for place, run in groupby(range(len(top)), places.__getitem__):
        numbers = list(run)
        cells = (cell for n in numbers for i, cell in enumerate(top[n]) if i != place)
        if place is not None and place == counts.most_common(1)[0][0] and any(map(is_number, cells)):
            return _table(sheet, numbers[0], max(map(len, top[numbers[0] :])))
    return None


def _table(sheet: Rows, first: int, width: int) -> Table:
    above = [row[:MAX_COLUMNS] for row in sheet[:first]]
    names = [n for n, row in enumerate(above) if sum(map(bool, row)) > 1 or any(row[1:])]
    if not names:
        return Table(above, [""] * width, sheet[first:])
    last = above.pop(names[-1])
    header = last + [""] * (width - len(last))
    if len(names) > 1 and all(map(_is_unit_cell, last)):
        upper = above.pop(names[-2]) + [""] * len(header)
        header = [f"{name} {unit}".strip() for name, unit in zip(upper, header, strict=False)]
    return Table(above, header, [row for row in sheet[first:] if row != last])


def _is_unit_cell(cell: str) -> bool:
    return is_no_value(cell) or bool(_FORMAT.match(cell)) or (len(cell) < 5 and bool(unit_in(cell)))


def _too_long() -> TooLargeError:
    return TooLargeError(
        Text("The file has more than {rows} readings or {sheets} sheets.", rows=MAX_ROWS, sheets=MAX_SHEETS)
    )
