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


def with_closing_midnights(wall_s: Floats) -> Floats:
    """Some files end a day with 00:00 under that same day's date."""
    before, after = np.roll(wall_s, 1), np.append(wall_s[1:], np.inf)
    closes = (wall_s % DAY == 0) & (before - wall_s >= 23 * HOUR) & (before - wall_s < DAY)
    return np.asarray(wall_s + DAY * (closes & (after > wall_s + DAY)))


def month_starts(stamps: Floats) -> Floats | None:
    """The months that the dates stand for, if each is a month's first day, or each its last."""
    day = stamps.astype("i8").astype("M8[s]").astype("M8[D]")
    month = day.astype("M8[M]")
    is_aligned = (day == month).all() or (day + 1 == month + 1).all()
    is_monthly = len(stamps) > 1 and _SHORTEST_MONTH <= np.diff(stamps).min() <= _LONGEST_MONTH
    return month.astype("M8[s]").astype("i8").astype(float) if is_aligned and is_monthly else None


def is_billing_periods(stamps: Floats) -> bool:
    return len(stamps) > 1 and not (stamps % DAY).any() and np.diff(stamps).min() > 2 * DAY


def from_ordinals(day_s: Floats, cells: list[str]) -> tuple[Floats, str]:
    """Intervals numbered through days of 23 to 25 hours: their ends if counted from 1, else their starts."""
    number = to_floats(cells, strict=False)
    number[(number < 0) | (number > 100)] = np.nan
    from_one = int(np.nanmin(number) > 0)
    number -= from_one
    per_hour = 1 if np.nanmax(number) < 25 else 2 if np.nanmax(number) < 50 else 4
    hour = number / per_hour
    length = pd.Series(hour).groupby(day_s).transform("max").to_numpy() + 1 / per_hour
    changes = may_be_clock_change(np.nan_to_num(day_s))
    hour += changes * (((length == 23) & (hour >= 2)).astype(int) - ((length == 25) & (hour >= 3)))
    return day_s + (hour + from_one / per_hour) * HOUR, "end" if from_one else "start"


def usual_step(stamps: Floats) -> float:
    """The commonest gap between distinct sorted times or, where they are scattered, what divides all."""
    gaps = np.diff(stamps)
    if not gaps.size:
        return HOUR if stamps[0] % DAY else DAY
    lengths, counts = np.unique(gaps, return_counts=True)
    divisor = int(np.gcd.reduce(gaps.astype("i8")))
    if 2 * counts.max() > gaps.size or is_billing_periods(stamps):
        return float(lengths[counts.argmax()])
    return float(divisor if divisor >= 300 else np.median(gaps))


def steps(stamps: Floats, *, ending: bool) -> Floats:
    """Each interval's length. A meter may change its step, so three equal gaps in a row set a new one."""
    usual = usual_step(stamps)
    if month_starts(stamps) is not None:
        month = stamps.astype("i8").astype("M8[s]").astype("M8[M]") - ending
        return np.asarray(((month + 1).astype("M8[s]") - month.astype("M8[s]")).astype("i8"), float)
    onward = -stamps[::-1] if ending else stamps
    gaps = pd.Series(np.diff(onward, append=np.inf))
    if is_billing_periods(stamps):
        return gaps.replace(np.inf, usual).to_numpy()[:: -1 if ending else 1]
    run = gaps.groupby((gaps != gaps.shift()).cumsum()).transform("size")
    steady = gaps.where((run >= 3) & (gaps <= HOUR)).ffill().fillna(usual)
    is_jitter = (gaps < 1.5 * steady) & (gaps % 60 != 0)
    lengths = np.where(is_jitter, gaps, np.minimum(steady, gaps))
    return lengths[::-1] if ending else lengths


def stamp_by_data(stamps: Floats) -> str:
    """Whole days run from midnight if times are starts, and up to midnight if they are ends."""
    step = usual_step(stamps)
    first, last = stamps[0] % DAY, stamps[-1] % DAY
    if is_billing_periods(stamps) and month_starts(stamps) is None:
        return ""
    if step >= DAY or (first == 0 and last != 0) or (first != step and last == DAY - step):
        return "start"
    return "end" if first != 0 and (first == step or last == 0) else ""
