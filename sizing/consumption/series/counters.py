"""Counters: those that only ever rise, and those that start afresh each day or month."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pvcommon.codec import Floats
from pvcommon.messages import InputError, Text
from sizing.consumption.series.values import DAY, Intervals


def kind_within_days(wall: Floats, values: Floats) -> str:
    """For several readings a day, oldest first: "interval", "register" or "daily"."""
    values = _without_yesterday(wall, values)
    wall, values = wall[values > 0], values[values > 0]
    change, is_same_day = np.diff(values), np.diff(wall // DAY) == 0
    rises, falls = (change[is_same_day] > 0).sum(), (change[is_same_day] < 0).sum()
    if rises < 3 or falls > rises / 20:
        return "interval"
    overnight = change[~is_same_day]
    if overnight.size:
        return "daily" if 2 * (overnight < 0).sum() >= overnight.size else "register"
    return "daily" if values[0] < values[-1] / 10 else "register"


def by_period(wall: Floats, kwh: Floats) -> Callable[[Floats, Floats], Intervals] | None:
    """How to take the differences of a counter that restarts each day or each month."""
    if kind_within_days(wall, kwh) == "daily":
        return daily_differences
    return _monthly_differences if _restarts_monthly(wall, kwh) else None


def daily_differences(wall: Floats, kwh: Floats) -> Intervals:
    """A day's first reading is what came since midnight. A fall within a day is a failed reading."""
    closes = _closes_a_day(wall, kwh)
    sound = (np.diff(np.maximum.accumulate(wall), prepend=-np.inf) > 0) & ((wall % DAY > 0) | closes)
    if not (wall % DAY).any():
        raise InputError(Text("A daily counter needs the time of day in each row."))
    day = ((wall - closes) // DAY)[sound]
    wall, kwh = wall[sound], np.maximum(_without_yesterday(wall - closes, kwh), 0)[sound]
    total = pd.Series(kwh).groupby(day).cummax().to_numpy()
    is_first = np.diff(day, prepend=-np.inf) > 0
    start = np.where(is_first, day * DAY, np.roll(wall, 1))
    change = total - np.where(is_first, 0, np.roll(total, 1))
    note = Text("The file counts each day's energy from zero, so the differences between readings were used.")
    return Intervals(start, wall - start, change, is_register=True, notes=(note,))


def _closes_a_day(wall: Floats, kwh: Floats) -> NDArray[np.bool_]:
    """A reading at midnight that is above the evening's last one belongs to that evening."""
    follows = np.diff(wall, prepend=-np.inf) < DAY / 2
    return np.asarray((wall % DAY == 0) & follows & (np.diff(kwh, prepend=np.inf) > 0))


def _restarts_monthly(wall: Floats, kwh: Floats) -> bool:
    """True if it falls only as a month begins, and then to no more than a usual rise."""
    change = np.diff(kwh)
    after = np.flatnonzero(change < 0) + 1
    if not after.size or (change > 0).sum() < 8 * after.size:
        return False
    return bool((_into_month(wall[after]) <= DAY).all() and kwh[after].max() <= 2 * change.max())


def _monthly_differences(wall: Floats, kwh: Floats) -> Intervals:
    """A row with only a date counts that day in, if the first of a month already shows a day's energy."""
    after = np.flatnonzero(np.diff(kwh) < 0) + 1
    if not (wall % DAY).any() and kwh[after].any() and not _into_month(wall[after]).any():
        if not _into_month(wall[:1]).any():
            wall, kwh = np.append(wall[0] - DAY, wall), np.append(0, kwh)
        wall = wall + DAY
    sound = np.diff(np.maximum.accumulate(wall), prepend=-np.inf) > 0
    wall, kwh = wall[sound], kwh[sound]
    change = np.where(np.diff(kwh) < 0, kwh[1:], np.diff(kwh))
    note = Text(
        "The file counts each month's energy from zero, so the differences between readings were used."
    )
    return Intervals(wall[:-1], np.diff(wall), change, is_register=True, notes=(note,))


def _into_month(wall: Floats) -> Floats:
    return np.asarray(wall - wall.astype("i8").astype("M8[s]").astype("M8[M]").astype("M8[s]").astype("i8"))


def _without_yesterday(wall: Floats, values: Floats) -> Floats:
    """An inverter shows yesterday's total until it wakes."""
    day = wall // DAY
    is_leading = values == pd.Series(values).groupby(day).transform("first").to_numpy()
    is_leading = pd.Series(is_leading).groupby(day).cummin().to_numpy()
    following = pd.Series(np.where(is_leading, np.nan, values)).groupby(day).transform("first").to_numpy()
    return np.where(is_leading & (following < values), 0, values)
