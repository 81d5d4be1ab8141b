"""A column of text cells as moments in time."""

import datetime as dt
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pvcommon.codec import Floats
from pvcommon.dates import read_dates
from pvcommon.messages import InputError, Text

Times = NDArray[np.datetime64]

_EPOCH = dt.date(1970, 1, 1)
_EXCEL_EPOCH_DAYS = 25569
_DATE_LENGTH = len("2024-01-31")
_COMPACT = re.compile(r"(\d{8})[:T _]?(\d\d)(\d\d)(\d\d)?(Z|[+-]\d{4})?", re.ASCII)
_SPLIT = re.compile(r"(.{6,40}?)[ T_,]+(\d\d?(?::\d\d.{0,25}| ?[AP]M))", re.ASCII | re.IGNORECASE)
_CLOCK = re.compile(
    r"(?P<h>\d\d?)(:(?P<m>[0-5]\d)(:(?P<s>[0-5]\d([.,]\d+)?))?)? ?((?P<half>[AP])\.?M\.?)? ?"
    r"(?P<utc>Z|UTC|GMT)? ?((?P<sign>[+-])(?P<zh>[01]?\d):?(?P<zm>[0-5]\d)?)?(?P<cet>CES?T)?",
    re.ASCII | re.IGNORECASE,
)
_SERIAL = re.compile(r"\d{5}([.,]\d+)?|\d{9,10}|1\d{12}", re.ASCII)


@dataclass(frozen=True, eq=False)
class Timestamps:
    wall: Times  # as written, to the second; 24:00 is the next midnight; NaT where there is no time
    offset_minutes: Floats  # east of UTC; NaN where the cell states none

    @property
    def utc(self) -> Times | None:
        """The moments in UTC, if every time states its offset."""
        if np.isnan(self.offset_minutes[~np.isnat(self.wall)]).any():
            return None
        return self.wall - np.nan_to_num(self.offset_minutes).astype("m8[m]")


def to_timestamps(
    cells: Sequence[str],
    times: Sequence[str] | None = None,
    *,
    strict: bool = True,
    day_first: bool | None = None,
) -> Timestamps:
    """Read dates with or without a time of day, which may also stand in the second column `times`.

    An empty cell is NaT. Other text that is no time is refused, or is NaT too when not `strict`.
    """
    dates, clocks = _dates_and_clocks(cells)
    if times is not None:
        clocks = list(times)
    of_clock = {clock: _clock(clock) for clock in set(clocks)}
    of_date = _days(list(dict.fromkeys(dates)), day_first, consecutive=len(of_clock) > 1)
    day, clock = _looked_up(dates, of_date), _looked_up(clocks, of_clock)
    seconds = np.round(day[:, 0] + clock[:, 0])
    if strict:
        for row in np.flatnonzero(np.isnan(seconds)).tolist():
            if cells[row]:
                written = cells[row] if times is None else f"{cells[row]} {times[row]}"
                raise InputError(Text("“{text}” is not a date and time.", text=written[:40]))
    return Timestamps(seconds.astype("m8[s]") + np.datetime64(0, "s"), np.fmax(day[:, 1], clock[:, 1]))


def _dates_and_clocks(cells: Sequence[str]) -> tuple[list[str], list[str]]:
    """A long column repeats its dates and its clocks, so each half of a usual cell is parsed once."""
    heads: dict[str, str] = {}
    tails: dict[str, str] = {}
    shared: dict[str, str] = {}
    dates, clocks = [], []
    for cell in cells:
        date, clock = heads.get(cell[:_DATE_LENGTH]), tails.get(cell[_DATE_LENGTH:])
        if date is None or clock is None:
            date, clock = (shared.setdefault(part, part) for part in _split(cell))
            if len(date) == _DATE_LENGTH and clock:
                heads[date], tails[cell[_DATE_LENGTH:]] = date, clock
        dates.append(date)
        clocks.append(clock)
    return dates, clocks


def _looked_up(texts: list[str], pairs: dict[str, tuple[float, float]]) -> Floats:
    places = {text: place for place, text in enumerate(pairs)}
    rows = np.fromiter(map(places.__getitem__, texts), np.intp, len(texts))
    return np.array(list(pairs.values()), float).reshape(-1, 2)[rows]


def _split(cell: str) -> tuple[str, str]:
    if compact := _COMPACT.fullmatch(cell):
        date, hour, minute, second, zone = compact.groups("")
        return date, f"{hour}:{minute}:{second or '00'}{zone}"
    match = _SPLIT.fullmatch(cell)
    return (match[1], match[2]) if match else (cell[:60], "")


def _days(texts: list[str], day_first: bool | None, consecutive: bool) -> dict[str, tuple[float, float]]:
    """Seconds since 1970 and the UTC offset for each date, Excel day number or Unix time."""
    serials = {text: _serial(text) for text in texts if _SERIAL.fullmatch(text)}
    dates = read_dates([text for text in texts if text not in serials], day_first, consecutive)
    days = {text: ((date - _EPOCH).days * 86400.0, np.nan) for text, date in dates.items()}
    return dict.fromkeys(texts, (np.nan, np.nan)) | days | (serials if len(serials) > len(days) else {})


def _serial(text: str) -> tuple[float, float]:
    number = float(text.replace(",", "."))
    if number < 1e5:
        return (number - _EXCEL_EPOCH_DAYS) * 86400, np.nan
    return (number if number < 1e12 else number / 1000), 0.0


def _clock(text: str) -> tuple[float, float]:
    """Seconds since midnight and the UTC offset in minutes."""
    match = _CLOCK.fullmatch(text or "0")
    if not match:
        return np.nan, np.nan
    hour = int(match["h"])
    if match["half"] and hour <= 12:
        hour = hour % 12 + 12 * (match["half"] in "Pp")
    seconds = hour * 3600 + int(match["m"] or 0) * 60 + float((match["s"] or "0").replace(",", "."))
    return (seconds if hour <= 24 else np.nan), _offset(match)


def _offset(clock: re.Match[str]) -> float:
    if clock["sign"]:
        return (int(clock["zh"]) * 60 + int(clock["zm"] or 0)) * int(clock["sign"] + "1")
    if clock["cet"]:
        return 120 if clock["cet"].upper() == "CEST" else 60
    return 0 if clock["utc"] else np.nan
