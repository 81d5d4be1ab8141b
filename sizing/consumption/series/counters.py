"""Counters within a day: those that only ever rise, and those that start afresh each morning."""

import numpy as np
import pandas as pd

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


def daily_differences(wall: Floats, kwh: Floats) -> Intervals:
    """A day's first reading is what came since midnight. A fall within a day is a failed reading."""
    sound = (np.diff(np.maximum.accumulate(wall), prepend=-np.inf) > 0) & (wall % DAY > 0)
    if not sound.any():
        raise InputError(Text("A daily counter needs the time of day in each row."))
    wall, kwh = wall[sound], np.maximum(_without_yesterday(wall, kwh), 0)[sound]
    total = pd.Series(kwh).groupby(wall // DAY).cummax().to_numpy()
    is_first = np.diff(wall // DAY, prepend=-np.inf) > 0
    start = np.where(is_first, wall // DAY * DAY, np.roll(wall, 1))
    change = total - np.where(is_first, 0, np.roll(total, 1))
    note = Text("The file counts each day's energy from zero, so the differences between readings were used.")
    return Intervals(start, wall - start, change, is_register=True, notes=(note,))


def _without_yesterday(wall: Floats, values: Floats) -> Floats:
    """An inverter shows yesterday's total until it wakes."""
    day = wall // DAY
    is_leading = values == pd.Series(values).groupby(day).transform("first").to_numpy()
    is_leading = pd.Series(is_leading).groupby(day).cummin().to_numpy()
    following = pd.Series(np.where(is_leading, np.nan, values)).groupby(day).transform("first").to_numpy()
    return np.where(is_leading & (following < values), 0, values)
