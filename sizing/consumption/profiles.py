"""How a household's year spreads over its hours: the mean of many houses, and one house."""

from functools import cache

import numpy as np
import pandas as pd
from demandlib.bdew import H25

from pvcommon.codec import Floats
from sizing.consumption.calendar import local_clock
from sizing.weather.year import HOURS, MONTH_OF_HOUR, REFERENCE_YEAR

HALF_YEAR = pd.Timedelta(weeks=26)  # whole weeks, so that Sundays stay Sundays

# Set so that hourly figures give the self-sufficiency of the table by HTW Berlin (see docs/load.md).
STANDBY_SHARE = 0.5  # of the day's quietest standard hour: what never switches off
BURST_SIGMA = 1.5  # of the logarithm of the rest
BURST_MEMORY = 0.63  # the correlation of one hour with the next
BURST_LIMIT = 1.8  # in standard deviations: a house has only so many appliances


def standard_hours(timezone: str, latitude: float) -> Floats:
    """BDEW's H25 profile over 8760 UTC hours, summing to 1, with the seasons of that hemisphere."""
    return in_utc(_standard_days(latitude < 0), timezone)


def house_hours(timezone: str, latitude: float) -> Floats:
    """The same with the peaks and lulls of a single house. Each month keeps the standard mean day."""
    return in_utc(_house_days(latitude < 0), timezone)


def in_utc(days: Floats, timezone: str) -> Floats:
    """A table of 365 local days by 24 hours, as shares of the year in each UTC hour."""
    clock = local_clock(timezone)
    hours = days[clock.day, clock.hour]
    return hours / hours.sum()


@cache
def _standard_days(is_southern: bool) -> Floats:
    first = pd.Timestamp(REFERENCE_YEAR, 1, 1) + int(is_southern) * HALF_YEAR
    quarters = H25(pd.date_range(first, periods=4 * HOURS, freq="15min"))
    return np.asarray(quarters, np.float64).reshape(365, 24, 4).sum(axis=2)


@cache
def _house_days(is_southern: bool) -> Floats:
    smooth = _standard_days(is_southern)
    standby = STANDBY_SHARE * smooth.min(axis=1, keepdims=True)
    active = smooth - standby
    bursts = active * _bursts()
    for month in range(12):
        days = MONTH_OF_HOUR[::24] == month
        bursts[days] *= active[days].sum(axis=0) / bursts[days].sum(axis=0)
    return standby + bursts


def _bursts() -> Floats:
    # Unlike the newer generators, RandomState promises the same numbers in every release of numpy.
    noise = np.random.RandomState(0).standard_normal(HOURS)
    fading = BURST_MEMORY ** np.arange(24)
    level = np.convolve(noise, fading / np.linalg.norm(fading))[:HOURS]
    return np.exp(BURST_SIGMA * np.minimum(level, BURST_LIMIT)).reshape(365, 24)
