"""Weather as a file states it, before it is checked and made into a whole year."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from pvcommon.codec import Floats
from pvcommon.messages import InputError, Text
from pvcommon.timestamps import Times
from sizing.weather.year import DAYS_IN_MONTH, REFERENCE_YEAR

# Keys: ghi, dni, dhi, bhi (direct on the horizontal), temp_air, wind_speed. NaN is a missing value.
Series = dict[str, Floats]
# How well a file's times are known: exactly, to some minutes, but for their place in the step, or not at all.
Clock = Literal["stated", "approximate", "utc", "unknown"]


class MissingSiteError(InputError):
    """The file names no place, and none was given."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Record:
    source: str
    times: Times  # on the file's clock, the moment that each value stands for
    series: Series
    utc_offset_hours: float = 0.0
    clock: Clock = "stated"
    sampling: Literal["mean", "snapshot"] = "mean"
    latitude: float = np.nan
    longitude: float = np.nan
    elevation_m: float = np.nan
    warnings: tuple[Text, ...] = ()


def compose_times(month: Floats, day: Floats, hours: Floats, year: Floats | None = None) -> Times:
    """NaT for a day that a common year does not have, or for hours outside the day."""
    known = np.isin(month, range(1, 13))
    index = np.where(known, month - 1, 0).astype(int)
    known &= (day >= 1) & (day <= np.take(DAYS_IN_MONTH, index)) & (hours >= -1) & (hours < 25)
    years = REFERENCE_YEAR if year is None else np.where((year > 1900) & (year < 2200), year, REFERENCE_YEAR)
    first = ((years - 1970) * 12 + index).astype(int).astype("M8[M]")
    seconds = np.where(known, np.round((day - 1) * 86400 + hours * 3600), np.nan)
    return first + seconds.astype("m8[s]")
