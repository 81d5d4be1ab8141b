"""Tables of other shapes, rewritten with one date column and one time a row."""

import re

from pvcommon.messages import Text, TooLargeError
from pvcommon.tables import MAX_CELLS, MAX_ROWS, Rows, Table, find_table
from sizing.consumption.series.cells import is_date, is_number
from sizing.consumption.series.words import unit_in

_SLOT = re.compile(
    r"(?:(?:h|q|he|hr|hour|godz|godzina|hora|ora|kwh)[ ._]{0,2})?"
    r"(?P<slot>\d\d?:\d\d(:\d\d)?( ?[ap]m)?( ?(-|–|to) ?\d\d?:\d\d(:\d\d)?( ?[ap]m)?)?|\d{1,3}( ?- ?\d\d?)?)"
    r" ?[ab*h]?( ?[(\[]?[km]?wh?[)\]]?)?",
    re.IGNORECASE,
)
_NOTHING = re.compile(r"[-0.,]*")
_SLOTS_A_DAY = {25: 24, 50: 48, 100: 96}  # by the number of columns, with those for the autumn's long day
_DATE_PARTS = (
    "year|rok|jahr|jaar|annee|ano|anno|ar|vuosi",
    "month|miesiac|monat|maand|mois|mes|mese|mesic|manad|maned|kuukausi",
    "day|dzien|tag|dag|jour|dia|giorno|den|paiva",
)


def with_joined_dates(sheet: Rows) -> Table | None:
    """From columns for the year, the month and perhaps the day."""
    table = find_table(
        sheet, lambda names: all(any(re.fullmatch(p, n) for n in names) for p in _DATE_PARTS[:2])
    )
    if table is None or not table.rows:
        return None
    parts = [index for index in map(table.find, _DATE_PARTS) if index is not None]
    rest = [index for index in range(len(table.header)) if index not in parts]
    _check_size(len(table.rows), len(table.header))
    dates = ("-".join((*date, "1")[:3]) for date in zip(*map(table.column, parts), strict=True))
    rows = [list(row) for row in zip(dates, *map(table.column, rest), strict=True)]
    return Table(table.above, ["Date", *(table.header[index] for index in rest)], rows)


def lengthened(table: Table) -> Table:
    """A row for each day with a column for each interval becomes a row for each interval."""
    slots = [(i, match["slot"]) for i, name in enumerate(table.header) if (match := _SLOT.fullmatch(name))]
    if len(slots) < 23:
        return table
    if _is_midnight(slots[-1][1]) and not _is_midnight(slots[0][1]):
        slots[-1] = slots[-1][0], "24:00"
    width = len(table.header)
    first = table.rows[0] + [""] * width
    kept = [i for i in range(min(slots[0][0], 12)) if is_date(first[i]) or not is_number(first[i])] or [0]
    _check_size(len(table.rows) * len(slots), len(kept) + 2)
    usual = _SLOTS_A_DAY.get(len(slots), len(slots))
    rows = [
        [*(day[i] for i in kept), slot, day[at]]
        for day in table.rows
        for number, (at, slot) in enumerate(slots)
        if at < len(day) and day[at] and (number < usual or not _NOTHING.fullmatch(day[at]))
    ]
    value = next(filter(None, map(unit_in, table.header)), "Value")
    return Table(table.above, [*(table.header[i] for i in kept), "Hour", value], rows)


def _is_midnight(slot: str) -> bool:
    return slot.upper() in ("0:00", "00:00", "00:00:00", "12:00 AM")


def _check_size(rows: int, columns: int) -> None:
    if rows > MAX_ROWS or rows * columns > MAX_CELLS:
        raise TooLargeError(
            Text("The table has more than {rows} readings.", rows=min(MAX_ROWS, MAX_CELLS // columns))
        )
