"""Steps, clock changes and time zones, on arrays of seconds."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pvcommon.codec import Floats
from pvcommon.columns import to_floats
from sizing.consumption.series.values import DAY, HOUR

_SHORTEST_MONTH, _LONGEST_MONTH = 28 * DAY, 31 * DAY


def may_be_clock_change(wall_s: Floats) -> NDArray[np.bool_]:
    """The night into a Sunday of spring or autumn. No zone is asked, so a wrong one loses no energy."""
    night = (wall_s + HOUR).astype("i8").astype("M8[s]")
    month = night.astype("M8[M]").astype(int) % 12 + 1
    is_sunday = night.astype("M8[D]").astype(int) % 7 == 3
    return np.asarray(is_sunday & np.isin(month, (3, 4, 9, 10, 11)) & ((wall_s + HOUR) % DAY <= 5 * HOUR))


def to_local(utc_s: Floats, timezone: str) -> Floats:
    moments = pd.DatetimeIndex(utc_s.astype("i8").astype("M8[s]"), tz="UTC").tz_convert(timezone)
    return np.asarray(moments.tz_localize(None).to_numpy("M8[s]").astype("i8"), float)


def from_ordinals(day_s: Floats, cells: list[str]) -> Floats:
    """The starts of intervals that are numbered through each day, which may have 23 or 25 hours."""
    number = to_floats(cells, strict=False)
    number[(number < 0) | (number > 100)] = np.nan
    number -= np.nanmin(number) > 0
    per_hour = 1 if np.nanmax(number) < 25 else 2 if np.nanmax(number) < 50 else 4
    hour = number / per_hour
    length = pd.Series(hour).groupby(day_s).transform("max").to_numpy() + 1 / per_hour
    changes = may_be_clock_change(np.nan_to_num(day_s))
    hour += changes * (((length == 23) & (hour >= 2)).astype(int) - ((length == 25) & (hour >= 3)))
    return np.asarray(day_s + hour * HOUR)


def usual_step(stamps: Floats) -> float:
    """The commonest gap between distinct sorted times or, where they are scattered, what divides all."""
    gaps = np.diff(stamps)
    if not gaps.size:
        return HOUR if stamps[0] % DAY else DAY
    lengths, counts = np.unique(gaps, return_counts=True)
    divisor = int(np.gcd.reduce(gaps.astype("i8")))
    if 2 * counts.max() > gaps.size or gaps.min() >= _SHORTEST_MONTH:
        return float(lengths[counts.argmax()])
    return float(divisor if divisor >= 300 else np.median(gaps))


def steps(stamps: Floats, *, ending: bool) -> Floats:
    """Each interval's length. A meter may change its step, so three equal gaps in a row set a new one."""
    usual = usual_step(stamps)
    if _SHORTEST_MONTH <= usual <= _LONGEST_MONTH:
        month = stamps.astype("i8").astype("M8[s]").astype("M8[M]") - ending
        return np.asarray(((month + 1).astype("M8[s]") - month.astype("M8[s]")).astype("i8"), float)
    onward = -stamps[::-1] if ending else stamps
    gaps = pd.Series(np.diff(onward, append=np.inf))
    run = gaps.groupby((gaps != gaps.shift()).cumsum()).transform("size")
    steady = gaps.where((run >= 3) & (gaps <= HOUR)).ffill().fillna(usual)
    is_jitter = (gaps < 1.5 * steady) & (gaps % 60 != 0)
    lengths = np.where(is_jitter, gaps, np.minimum(steady, gaps))
    return lengths[::-1] if ending else lengths


def stamp_by_data(stamps: Floats) -> str:
    """Whole days run from midnight if times are starts, and up to midnight if they are ends."""
    step = usual_step(stamps)
    first, last = stamps[0] % DAY, stamps[-1] % DAY
    if step >= DAY or (first == 0 and last != 0) or (first != step and last == DAY - step):
        return "start"
    return "end" if first != 0 and (first == step or last == 0) else ""
