"""A file of market prices, by the quarter-hour, the hour or the month."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from pvcommon.columns import to_floats
from pvcommon.messages import InputError, Text, TooLargeError
from pvcommon.tables import Table, find_table, fold, read_sheets
from sizing.engine.money.price_times import NO_YEAR, row_times
from sizing.engine.money.price_units import money_in
from sizing.engine.money.prices import Prices

MAX_MB = 20
MAX_ROWS = 200_000
MAX_PER_KWH = 100_000
KWH_IN = {"kwh": 1, "mwh": 1000}

_PRICE_NAMES = (r".*\b[mk]wh\b.*", r".*\brcem?\b.*", r".*\b(prices?|cena|preis)\b.*")
_UNIT_CELL = re.compile(r"(?i:/ ?[km]wh)|^[A-Z]{3}$")
_NO_PRICE = re.compile("volume|wolumen|publi")


def read_prices(data: bytes, timezone: str, unit: str = "", currency: str = "") -> Prices:
    """The file's last twelve months. `unit`, `kwh` or `mwh`, serves where the header names none.

    `currency` is the project's. It tells whose cents or crowns are meant.
    """
    if len(data) > MAX_MB * 2**20:
        raise TooLargeError(Text("A price file may hold {mb} MB at most.", mb=MAX_MB))
    tables = (find_table(rows, _is_header) for rows in read_sheets(data, MAX_ROWS))
    table = next(filter(None, tables), None)
    if table is None or not table.rows:
        raise InputError(Text("No prices were found. Head their column “price”, “cena” or “RCE”."))
    index = _price_column([fold(name) for name in table.header])
    assert index is not None
    code, per_whole = _money(table, index, currency)
    prices = _series(table, index, timezone) / _kwh_in(fold(table.header[index]).split(), unit) / per_whole
    if prices.abs().max() > MAX_PER_KWH:
        raise InputError(Text("A price is over {most} for a kWh. Check the column.", most=MAX_PER_KWH))
    return _typical_days(prices, code)


def _price_column(names: Sequence[str]) -> int | None:
    usable = [(index, name) for index, name in enumerate(names) if not _NO_PRICE.search(name)]
    fits = {index: sum(bool(re.fullmatch(kind, name)) for kind in _PRICE_NAMES) for index, name in usable}
    return max(fits, key=fits.__getitem__) if any(fits.values()) else None


def _is_header(names: Sequence[str]) -> bool:
    """A title may name prices too, but no column of times beside them."""
    index = _price_column(names)
    times = r"dat|doba|day|time|czas|godz|hour|start|month|miesi|monat|mtu|period|okres|utc|^(od|from)$"
    return index is not None and any(re.search(times, name) for i, name in enumerate(names) if i != index)


def _series(table: Table, index: int, timezone: str) -> pd.Series:
    times, cells = row_times(table, timezone), np.array(table.column(index), dtype=object)
    timed = ~np.isnat(times)
    if lost := [row for row in np.flatnonzero(~timed).tolist() if re.match(r"\d", table.rows[row][0])]:
        raise InputError(Text("The row “{row}” has no valid time.", row=" ".join(table.rows[lost[0]])[:60]))
    return pd.Series(to_floats(cells[timed].tolist()), pd.DatetimeIndex(times[timed])).dropna().sort_index()


def _money(table: Table, index: int, own: str) -> tuple[str, int]:
    """From the header, or else from a title or a cell that gives the unit."""
    cells = (cell[:200] for row in (*table.above, table.rows[0]) for cell in row[:50])
    elsewhere = [cell for cell in cells if _UNIT_CELL.search(cell)]
    return next(
        filter(None, (money_in(text, own) for text in (table.header[index][:200], *elsewhere))), ("", 1)
    )


def _kwh_in(words: Sequence[str], unit: str) -> float:
    named = next((word for word in words if word in KWH_IN), None)
    unit = named or unit or ("mwh" if {"rce", "rcem"} & set(words) else "")
    if not unit:
        raise InputError(Text("The file does not say whether its prices are per MWh or per kWh. Choose one."))
    return KWH_IN[unit]


def _typical_days(prices: pd.Series, currency: str) -> Prices:
    if prices.empty:
        raise InputError(Text("The price column is empty."))
    times = pd.DatetimeIndex(prices.index)
    is_monthly = not times.to_period("M").has_duplicates
    hours = prices.groupby(times.floor("h")).mean().clip(lower=0)
    hours = hours[hours.index > hours.index[-1] - pd.DateOffset(years=1)]
    times = pd.DatetimeIndex(hours.index)
    if absent := sorted(set(range(1, 13)) - set(times.month)):
        months = ", ".join(map(str, absent))
        raise InputError(Text("A whole year is needed. These months have no price: {months}.", months=months))
    means = hours.groupby([times.month, times.hour * (not is_monthly)]).mean().unstack().to_numpy()
    if not is_monthly and (means.shape != (12, 24) or np.isnan(means).any()):
        raise InputError(Text("Give one price a month, or prices for every hour of the day in each month."))
    first, last = (f"{time:%Y-%m}" if time.year != NO_YEAR else "" for time in (times[0], times[-1]))
    table = tuple(map(tuple, np.broadcast_to(means, (12, 24)).round(6).tolist()))
    return Prices(per_kwh=table, first_month=first, last_month=last, is_monthly=is_monthly, currency=currency)
