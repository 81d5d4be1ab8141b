"""The day that shows an inverter's limit best."""

from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np
import pvlib

from pvcommon.codec import Floats
from sizing.weather.year import REFERENCE_YEAR, Weather


@dataclass(frozen=True, kw_only=True)
class ClearDay:
    month: int
    day: int
    hours: tuple[float, ...]  # local solar time
    unclipped_kw: tuple[float, ...]
    ac_kw: tuple[float, ...]
    limit_kw: float
    clipped_pct: float


def clear_day(weather: Weather, unclipped_kw: Floats, ac_kw: Floats, limit_kw: float) -> ClearDay:
    """The solar day with the most energy before clipping, from two series that cover the whole year."""
    per_day = 24 * 60 // weather.step_minutes
    ahead_minutes = weather.offset_minutes + 4 * weather.longitude
    shift, first_minute = divmod(ahead_minutes, weather.step_minutes)
    unclipped, ac = (np.roll(series, int(shift)).reshape(-1, per_day) for series in (unclipped_kw, ac_kw))
    best = int(unclipped.sum(axis=1).argmax())
    minutes = first_minute + np.arange(per_day) * weather.step_minutes
    hours = (minutes + pvlib.solarposition.equation_of_time_spencer71(best + 1)) / 60
    when, total = date(REFERENCE_YEAR, 1, 1) + timedelta(days=best), unclipped[best].sum()
    return ClearDay(
        month=when.month,
        day=when.day,
        hours=tuple(hours.tolist()),
        unclipped_kw=tuple(unclipped[best].tolist()),
        ac_kw=tuple(ac[best].tolist()),
        limit_kw=limit_kw,
        clipped_pct=float(100 * (1 - ac[best].sum() / total)) if total else 0.0,
    )
