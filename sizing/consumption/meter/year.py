"""Measured days as a whole year on the simulation's calendar."""

import numpy as np
import pandas as pd
from scipy.ndimage import uniform_filter1d

from pvcommon.codec import Floats
from sizing.consumption.calendar import local_clock
from sizing.consumption.meter.record import YEAR_DAYS, Hours
from sizing.consumption.profiles import standard_hours
from sizing.consumption.series.values import Indices
from sizing.engine.demand import Demand
from sizing.weather.year import REFERENCE_YEAR

NEARBY_DAYS = 14
_SATURDAY = 5


def metered_demand(hours: Hours, timezone: str, latitude: float) -> Demand:
    """Weekdays and clock hours stay put, so dates move by a few days."""
    clock = local_clock(timezone)
    dates = pd.date_range(end=hours.last_day, periods=YEAR_DAYS)
    day, weekday = _places(dates)
    reference = pd.date_range(f"{REFERENCE_YEAR}-01-01", periods=YEAR_DAYS)
    standard = np.full((YEAR_DAYS, 24), np.nan)
    standard[clock.day, clock.hour] = standard_hours(timezone, latitude)
    standard = pd.DataFrame(standard).ffill().bfill().to_numpy()[_like_days(reference)[day, weekday]]
    days = _completed(_measured(hours, standard), standard, weekday)
    year = days[_like_days(dates)[clock.day, clock.weekday], clock.hour]
    year = _in_whole_wh(year * days.sum() / (year.sum() or 1))
    months = np.bincount(clock.month, year, 12).round(3)
    return Demand(round(float(year.sum()), 3), tuple(months.tolist()), metered_kwh=tuple(year.tolist()))


def _in_whole_wh(kwh: Floats) -> Floats:
    """Rounding the running sum keeps the total, which rounding each hour of a flat load would not."""
    return np.diff(np.round(kwh.cumsum() * 1000), prepend=0) / 1000


def _places(dates: pd.DatetimeIndex) -> tuple[Indices, Indices]:
    """Each date's day of the year, from 0, and its weekday."""
    return np.minimum(dates.day_of_year.to_numpy(), YEAR_DAYS) - 1, dates.day_of_week.to_numpy()


def _like_days(offered: pd.DatetimeIndex) -> Indices:
    """By day of the year and weekday: the offered day of that weekday that is nearest in the seasons."""
    day, weekday = _places(offered)
    apart = np.abs(np.arange(YEAR_DAYS)[:, None] - day)
    apart = np.minimum(apart, YEAR_DAYS - apart)
    return np.stack([np.where(weekday == one, apart, YEAR_DAYS).argmin(axis=1) for one in range(7)], axis=1)


def _measured(hours: Hours, standard: Floats) -> Floats:
    """Twelve months with NaN where nothing is known, and the standard day's shape on long readings."""
    earlier = ((YEAR_DAYS - len(hours.import_kwh), 0), (0, 0))
    days = np.pad(hours.import_kwh, earlier, constant_values=np.nan)
    coarse = (np.pad(hours.is_coarse, earlier) > 0) & ~np.isnan(days)
    shaped = np.where(coarse, days * standard, 0)
    scale = np.where(coarse, days, 0).sum(axis=1) / np.maximum(shaped.sum(axis=1), 1e-12)
    return np.where(coarse, shaped * scale[:, None], days)


def _completed(measured: Floats, standard: Floats, weekday: Indices) -> Floats:
    """Gaps take the hours of like measured days, scaled by the season, so they are as spiky as the house."""
    known = ~np.isnan(measured)
    whole = np.flatnonzero(known.all(axis=1))
    if not whole.size:
        return np.where(known, measured, standard * measured[known].sum() / standard[known].sum())
    season = uniform_filter1d(standard.sum(axis=1), 28, mode="wrap")
    days = measured.copy()
    for day in np.flatnonzero(~known.all(axis=1)).tolist():
        donor = _donor(day, whole, weekday)
        days[day] = np.where(known[day], days[day], measured[donor] * season[day] / season[donor])
    return days


def _donor(day: int, whole: Indices, weekday: Indices) -> int:
    """A nearby like day if there is one, or else each like day in turn."""
    same_day = whole[weekday[whole] == weekday[day]]
    same_kind = whole[(weekday[whole] >= _SATURDAY) == (weekday[day] >= _SATURDAY)]
    like = next(days for days in (same_day, same_kind, whole) if days.size)
    nearest = like[np.abs(like - day).argmin()]
    return int(nearest if abs(nearest - day) <= NEARBY_DAYS else like[day // 7 % like.size])
