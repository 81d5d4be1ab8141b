"""When each row of a price file starts, on the site's clock."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from pvcommon.messages import InputError, Text
from pvcommon.tables import Table, fold
from pvcommon.timestamps import Times, to_timestamps

NO_YEAR = 1904  # stands in where a file numbers or names its months only

_DAY_NAMES = ("business date", "doba handlowa", "doba|data|date|dzien|day|datum|delivery (day|date)")
_CLOCK_NAME = (
    r"(?!.*utc).*\b(godz\w*|czas\w*|hours?|time|period|okres|oreb|stunde|von|from|start)\b.*|.*hour.*"
)
_END_NAME = re.compile(r"\b(dtime|udtczas|end|ending|koniec|bis)\b")
_CLOCK = re.compile(r"(\d\d?)[ab]?((?::\d\d){0,2}(?: ?[ap]m)?)( ?[-–] ?\d.*)?", re.IGNORECASE)
_REPEATED_HOUR = re.compile(r"(?<=\d)[ab](?=:)", re.IGNORECASE)
_MONTH = re.compile(
    r"(?P<first>\d{4})[-./ ]?(?P<month>\d\d?)|(?P<name>\d\d?|[^\W\d]+)([-./ ]+(?P<last>\d{4}|\d\d))?"
)
_SECOND = np.timedelta64(1, "s")


def row_times(table: Table, timezone: str) -> Times:
    """A moment within each row's interval. NaT for a row with no time, such as a total."""
    names = [fold(name) for name in table.header]
    if (times := _day_and_clock(table, names, timezone)) is not None:
        return times
    usable = [i for i, name in enumerate(names[:20]) if not re.search("publi|source|updated", name)]
    for index in sorted(usable, key=lambda i: (bool(_END_NAME.search(names[i])), "utc" not in names[i])):
        cells = [_REPEATED_HOUR.sub("", re.split(" [-–] ", cell)[0]) for cell in table.column(index)]
        cells = _as_dates(cells, names[index], table)
        if (times := _read(cells, None, names[index], timezone)) is not None:
            return times
    raise InputError(Text("No column holds the date and time, or the month, of each price."))


def _day_and_clock(table: Table, names: Sequence[str], timezone: str) -> Times | None:
    day = next((found for name in _DAY_NAMES if (found := table.find(name)) is not None), None)
    for index, name in enumerate(names[:20]):
        if day is None or not re.fullmatch(_CLOCK_NAME, name):
            continue
        clocks = [_CLOCK.fullmatch(cell) for cell in table.column(index)]
        if sum(map(bool, clocks)) > len(clocks) / 2:
            starts = [match[1] + match[2] if match else "?" for match in clocks]
            return _read(table.column(day), starts, name, timezone)
    return None


def _as_dates(cells: Sequence[str], name: str, table: Table) -> list[str]:
    """Months such as `2025-03`, `03.2025` or `marzec 2025` as their first days."""
    year_column = table.find("year|rok|jahr")
    years = [str(NO_YEAR)] * len(cells) if year_column is None else table.column(year_column)
    is_month = bool(re.search("month|miesi|monat", name))
    dates = []
    for cell, year in zip(cells, years, strict=True):
        match = _MONTH.fullmatch(cell)
        if match and (is_month or match["first"] or len(match["last"] or "") == 4):
            year = match["first"] or match["last"] or year
            cell = f"{'20' * (len(year) == 2)}{year} {match['month'] or match['name']} 01"
        dates.append(cell)
    return dates


def _read(cells: Sequence[str], clocks: Sequence[str] | None, name: str, timezone: str) -> Times | None:
    stamps = to_timestamps(cells, clocks, strict=False)
    if np.isnat(stamps.wall).mean() > 0.5:
        return None
    has_hour_24 = any(re.search(r"(^|[ T])24(:00|$)", cell) for cell in clocks or cells)
    back = _SECOND * bool(has_hour_24 or _END_NAME.search(name))
    utc = stamps.wall if stamps.utc is None and "utc" in name else stamps.utc
    known = stamps.wall[~np.isnat(stamps.wall)]
    if utc is None or (known == known.astype("M8[D]")).all():  # a month is the same in every time zone
        return stamps.wall - back
    return pd.DatetimeIndex(utc - back, tz="UTC").tz_convert(timezone).tz_localize(None).to_numpy()
