"""Clear, broken and dull days that add up to given monthly totals.

The pattern is a fixed function of local solar time, with no random numbers, so that two neighbouring
sites get the same days and every month holds the whole range of them.
"""

import numpy as np
from scipy.special import expit, ndtri

from pvcommon.codec import Floats
from sizing.weather.year import DAYS_IN_MONTH, HOURS, MONTH_OF_HOUR

DULLEST = 0.1  # share of the clear sky under the thickest cloud
SUNNIEST_MONTH = 0.95  # share of the clear sky; a sunnier month means that the air is clearer than assumed
DAY_SPREAD, HOUR_SPREAD = 1.9, 0.8  # standard deviations of the logit of the clear-sky index
# Periods with no common multiple in a day or a month, so that no hour or date is favoured.
SPELL_DAYS = (2.71, 4.63, 7.39, 13.1)
CLOUD_HOURS = (2.83, 5.21, 9.13, 17.3)


def cloudy_ghi(clear_ghi: Floats, solar_hours: Floats, monthly_wh_m2: Floats) -> Floats:
    """8760 hours from local midnight. `solar_hours` is the mean solar time of each, since the year began."""
    brightness = DAY_SPREAD * np.repeat(_day_scores(), 24) + HOUR_SPREAD * _waves(solar_hours, CLOUD_HOURS)
    target = np.minimum(monthly_wh_m2, SUNNIEST_MONTH * _by_month(clear_ghi))
    shift = np.zeros(12)
    for step in 8 / 2 ** np.arange(16):
        ghi = clear_ghi * (DULLEST + (1 - DULLEST) * expit(brightness + shift[MONTH_OF_HOUR]))
        shift += step * np.sign(target - _by_month(ghi))
    totals = _by_month(ghi)
    return ghi * np.divide(monthly_wh_m2, totals, out=np.zeros(12), where=totals > 0)[MONTH_OF_HOUR]


def _day_scores() -> Floats:
    """Evenly spaced normal quantiles for each month, in an order that makes spells of a few days."""
    months = np.split(_waves(np.arange(HOURS / 24), SPELL_DAYS), np.cumsum(DAYS_IN_MONTH)[:-1])
    return np.concatenate([ndtri((days.argsort().argsort() + 0.5) / len(days)) for days in months])


def _waves(time: Floats, periods: tuple[float, ...]) -> Floats:
    """A sum of sines with unit variance."""
    return np.sin(2 * np.pi * time[:, None] / periods).sum(axis=1) * np.sqrt(2 / len(periods))


def _by_month(hourly: Floats) -> Floats:
    return np.bincount(MONTH_OF_HOUR, weights=hourly).astype(np.float64)
