"""Each row's time, from one to four columns."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from pvcommon.codec import Floats
from pvcommon.messages import InputError, Text
from pvcommon.tables import Table
from pvcommon.timestamps import to_timestamps
from sizing.consumption.series import words
from sizing.consumption.series.cells import MONTH, is_date, is_serial
from sizing.consumption.series.clock import from_ordinals, with_closing_midnights
from sizing.consumption.series.values import DAY, Options, UnclearError

_CLOCK = re.compile(r"\d\d?[ab]?:\d\d.{0,20}|\d\d? ?[ap]m|\d\d? ?- ?\d\d?", re.IGNORECASE)
_RANGE = re.compile(r"(.{0,30}\d:\d\d(?: ?[AP]M)?) ?(?:[-–]|to) ?(.{0,20}\d:\d\d.{0,8})|(.+\d) [-–] (\d.+)")
_COMPACT_CLOCK = re.compile(r"([01]\d|2[0-4])([0-5]\d)")
_HOUR_RANGE = re.compile(r"(\d\d?) ?- ?(\d\d?)")
_REPEAT_MARK = re.compile(
    r"(?<=\d)[ab](?=:)|(?<=\d) ?[ab*]$| (?:uhr|h)$| klo?\.?(?= )| (?:[ecmp][sd]t|dst)$", re.IGNORECASE
)
_is_duration = words.words("duration length dauer duree resolution")
_USUAL = re.compile(r"[-0-9./]{8,10}[ T][0-9]+:[-0-9:+Z]+|[0-9]+")
_BARE_HOUR = re.compile(r"(.{8,10}) (\d\d?)(?:\.(\d\d))?")


@dataclass(frozen=True, eq=False)
class Times:
    wall_s: Floats  # as written, in seconds since 1970; NaN in a row with no time
    offset_s: Floats  # east of UTC; NaN where none is stated
    columns: frozenset[int] = frozenset()
    stamp: str = ""  # "start" or "end", where the table says
    until_s: Floats | None = None


def date_columns(table: Table) -> list[int]:
    """Without a date that never changes beside one that does: it is a print date or a meter's number."""
    found = _columns(table, is_date) or _columns(table, is_serial)[:1]
    return [i for i in found if _varies(table, i)] or found


def _varies(table: Table, column: int) -> bool:
    first = table.rows[0][column : column + 1] or [""]
    return any((row[column : column + 1] or [""]) != first for row in table.rows)


def read_times(table: Table, options: Options, chosen: int | None) -> Times:
    dates, clocks = date_columns(table), _clock_columns(table)
    if not dates:
        raise InputError(Text("No column holds a date in most of its rows."))
    date = chosen if chosen is not None else min(dates, key=lambda i: _rank(table, i))
    used = frozenset({*dates, *clocks, date})
    clocks = [i for i in clocks if _varies(table, i) and not _is_duration(table.header[i])]
    if len(clocks) > 1 and date > clocks[0] > dates[0]:
        clocks = clocks[1:]
    cells, until = _halves(table.column(date))
    times, name, until_clock = _parse(cells, None, options), table.header[date], None
    if np.nansum(times.wall_s % DAY):
        _drop_totals(table, cells, times)
    elif clocks:
        cells = _filled(cells)
        clock, until_clock = _halves(table.column(clocks[0]))
        times, name = _parse(cells, clock, options), f"{name} {table.header[clocks[0]]}"
        until_clock = table.column(clocks[1]) if len(clocks) > 1 else until_clock
    elif (hours := _ordinal_column(table, used)) is not None:
        times = _parse(_filled(cells), None, options)
        wall_s, stamp = from_ordinals(times.wall_s, table.column(hours))
        return Times(wall_s, times.offset_s, used | {hours}, stamp)
    later = [i for i in dates if i != date and words.says_end(table.header[i])]
    until_s = _ends(cells, until or (table.column(later[0]) if later else None), until_clock, options)
    offset_s = np.nan_to_num(times.offset_s) if words.says_utc(name) else times.offset_s
    stamp = "start" if until_s is not None else _stamp(name)
    return Times(with_closing_midnights(times.wall_s), offset_s, used, stamp, until_s)


def _ends(
    starts: list[str], until: list[str] | None, clocks: list[str] | None, options: Options
) -> Floats | None:
    if until and not is_date(until[0]):
        until, clocks = None, until
    return _parse(until or starts, clocks, options).wall_s if until or clocks else None


def _drop_totals(table: Table, cells: list[str], times: Times) -> None:
    """A day's total has a date but no time, and would pass for the reading at midnight."""
    for row in np.flatnonzero(times.wall_s % DAY == 0).tolist():
        if len(cells[row]) <= len("2024-01-01") and words.says_total(" ".join(table.rows[row])):
            times.wall_s[row] = np.nan


def _rank(table: Table, column: int) -> tuple[bool, bool, bool]:
    """Best is a local start with the time of day in it."""
    has_clock = any(":" in row[column] for row in table.rows[:5] if column < len(row))
    return not has_clock, words.says_end(table.header[column]), words.says_utc(table.header[column])


def _stamp(name: str) -> str:
    return "start" if words.says_start(name) else "end" if words.says_end(name) else ""


def _columns(table: Table, test: Callable[[str], object]) -> list[int]:
    top = Table([], table.header, table.rows[:200])
    filled = ([cell for cell in top.column(i) if cell] for i in range(len(table.header)))
    return [
        i for i, cells in enumerate(filled) if cells and 2 * sum(map(bool, map(test, cells))) >= len(cells)
    ]


def _clock_columns(table: Table) -> list[int]:
    compact = (i for i in _columns(table, _COMPACT_CLOCK.fullmatch) if words.says_hour(table.header[i]))
    return _columns(table, _CLOCK.fullmatch) or list(compact)


def _ordinal_column(table: Table, used: frozenset[int]) -> int | None:
    whole = _columns(table, re.compile(r"(\d\d?|100)([.,]0+)?").fullmatch)
    named = (i for i in whole if i not in used and words.says_hour(table.header[i]))
    return next((i for i in named if _varies(table, i)), None)


def _halves(cells: list[str]) -> tuple[list[str], list[str] | None]:
    """`00:00-00:15` is a range, unless the tail hardly varies: then it is an offset from UTC."""
    tails = {tail for cell in cells[:200] if (tail := _range(cell)[1])}
    if not tails or (len(tails) <= 2 and " - " not in cells[0]):
        return cells, None
    parts = {cell: _range(cell) for cell in set(cells)}
    return [parts[cell][0] for cell in cells], [parts[cell][1] for cell in cells]


def _range(cell: str) -> tuple[str, str]:
    match = _HOUR_RANGE.fullmatch(cell) or _RANGE.fullmatch(cell[:80])
    first, last = filter(None, match.groups()) if match else (cell, "")
    return first, last


def _filled(cells: list[str]) -> list[str]:
    """A merged cell names the day in its first row only."""
    last = ""
    return [last := cell or last for cell in cells]


def _plain(cell: str) -> str:
    if _USUAL.fullmatch(cell):
        return cell
    if month := MONTH.fullmatch(cell):
        name = (month["m"] or month["month"]).strip("-/. ")
        return f"{month['y'] or month['year']}-{name}-01"
    cell = _REPEAT_MARK.sub("", cell if cell.isascii() else unicodedata.normalize("NFKC", cell[:80]))
    bare = _BARE_HOUR.fullmatch(cell)
    return f"{bare[1]} {bare[2]}:{bare[3] or '00'}" if bare else cell


def _parse(dates: list[str], clocks: list[str] | None, options: Options) -> Times:
    day_first = {"day": True, "month": False}.get(options.date_order)
    plain = {cell: _plain(cell) for cell in ({*dates, *clocks} if clocks else ())}
    plain |= {c: f"{c[:2]}:{c[2:]}" for c in set(clocks or ()) if _COMPACT_CLOCK.fullmatch(c)}
    times = clocks and [plain[clock] or "none" for clock in clocks]
    cells = list(map(plain.__getitem__ if clocks else _plain, dates))
    try:
        read = to_timestamps(cells, times, strict=False, day_first=day_first)
    except InputError:
        read = to_timestamps(cells, times, strict=False, day_first=_order_by_spacing(cells))
    wall = np.where(np.isnat(read.wall), np.nan, read.wall.astype("i8"))
    return Times(wall, read.offset_minutes * 60)


def _order_by_spacing(cells: list[str]) -> bool:
    """Neighbouring days are likelier than the same day of neighbouring months, unless it is the first."""
    days = list({cell.split(" ")[0] for cell in cells if is_date(cell)})
    for day_first in (True, False):
        read = to_timestamps(days, strict=False, day_first=day_first).wall.astype("M8[D]")
        could_be_months = read.min() == read.min().astype("M8[Y]")
        if len(days) > 1 and np.ptp(read).astype(int) < len(days) and not could_be_months:
            return day_first
    raise UnclearError(
        Text("It is not clear whether “{date}” starts with the day or the month.", date=max(days))
    )
