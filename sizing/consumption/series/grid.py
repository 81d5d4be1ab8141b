"""Where a sheet's dated table is. The data decides, as its header may be in any language."""

import re
from collections import Counter
from itertools import groupby

from pvcommon.messages import InputError, Text, TooLargeError
from pvcommon.tables import HEADER_SEARCH_ROWS, MAX_ROWS, Rows, Table, read_sheets
from sizing.consumption.series.words import unit_in

MAX_COLUMNS = 400
MAX_SHEETS = 40

_NAME = r"[^\W\d_]{3,12}\.?"
MONTH = re.compile(rf"(?P<y>20\d\d)[-/](?P<m>\d\d)|(?P<month>\d\d?[-/.]|{_NAME}[ -])(?P<year>20\d\d)")
_DATE = re.compile(
    rf"({_NAME},? )?(\d{{4}}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.] ?\d\d?[-/.] ?(\d{{4}}|\d\d)"
    rf"|\d\d?\.?[ -]{_NAME}[ -]\d{{2,4}}|{_NAME} \d\d?,? \d{{4}}"
    r"|20\d\d(0[1-9]|1[0-2])[0-3]\d(\d{4}|\d{6})?)(?![\d/]|[.,]\d+$)"
)
_SERIAL = re.compile(r"[45]\d{4}([.,]\d+)?|1\d{9}(\d{3})?")
NUMBER = re.compile(r"[-+−]?[.,]?\d[\d .,'\u00a0\u202f]{0,24}([eE][-+]?\d+)?")
_SLOT = re.compile(
    r"(?:(?:h|q|he|hr|hour|godz|godzina|hora|ora|kwh)[ ._]{0,2})?"
    r"(?P<slot>\d\d?:\d\d(:\d\d)?( ?[ap]m)?( ?(-|–|to) ?\d\d?:\d\d(:\d\d)?( ?[ap]m)?)?|\d{1,3}( ?- ?\d\d?)?)"
    r" ?[ab*h]?( ?[(\[]?[km]?wh?[)\]]?)?",
    re.IGNORECASE,
)


def is_date(cell: str) -> bool:
    return bool(_DATE.match(cell) or MONTH.fullmatch(cell))


def is_serial(cell: str) -> bool:
    """An Excel day number or a Unix time."""
    return bool(_SERIAL.fullmatch(cell))


def dated_tables(data: bytes) -> list[Table]:
    """Each sheet's dated table, in the long layout: one time a row."""
    tables: list[Table] = []
    for number, sheet in enumerate(read_sheets(data), 1):
        if table := _locate(sheet, serials=False) or _locate(sheet, serials=True):
            tables.append(_lengthened(table))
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
        if place is not None and place == counts.most_common(1)[0][0] and any(map(NUMBER.fullmatch, cells)):
            return _table(sheet, numbers[0], max(map(len, top[numbers[0] :])))
    return None


def _table(sheet: Rows, first: int, width: int) -> Table:
    above = [row[:MAX_COLUMNS] for row in sheet[:first]]
    names = [n for n, row in enumerate(above) if sum(map(bool, row)) > 1 or any(row[1:])]
    if not names:
        return Table(above, [""] * width, sheet[first:])
    last = above.pop(names[-1])
    header = last + [""] * (width - len(last))
    units = [cell for cell in last[1:] if cell]
    if (
        len(names) > 1
        and all(len(cell) < 8 for cell in units)
        and unit_in(units[-1])
        and not last[0].isalpha()
    ):
        upper = above.pop(names[-2]) + [""] * len(header)
        header = [f"{name} {unit}".strip() for name, unit in zip(upper, header, strict=False)]
    return Table(above, header, [row for row in sheet[first:] if row != last])


def _lengthened(table: Table) -> Table:
    """A row for each day with a column for each interval becomes a row for each interval."""
    slots = {i: match["slot"] for i, name in enumerate(table.header) if (match := _SLOT.fullmatch(name))}
    if len(slots) < 23:
        return table
    if len(table.rows) * len(slots) > MAX_ROWS:
        raise _too_long()
    width = len(table.header)
    days = [row + [""] * (width - len(row)) for row in table.rows]
    kept = [i for i in range(min(*slots, 12)) if is_date(days[0][i]) or not NUMBER.fullmatch(days[0][i])] or [
        0
    ]
    rows = [[*(day[i] for i in kept), slot, day[at]] for day in days for at, slot in slots.items()]
    value = next(filter(None, map(unit_in, table.header)), "Value")
    return Table(table.above, [*(table.header[i] for i in kept), "Hour", value], rows)


def _too_long() -> TooLargeError:
    return TooLargeError(
        Text("The file has more than {rows} readings or {sheets} sheets.", rows=MAX_ROWS, sheets=MAX_SHEETS)
    )
