"""What the wall clock shows in each UTC hour of the reference year."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pvcommon.codec import Floats
from sizing.weather.year import HOURS, REFERENCE_YEAR

Indexes = NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class Clock:
    """Read-only arrays of 8760. Hours that fall in a neighbouring year wrap round to the other end."""

    month: Indexes  # 0-11
    day: Indexes  # 0-364
    weekday: Indexes  # 0 is Monday
    hour: Indexes

    def monthly(self, hourly: Floats) -> Floats:
        return np.bincount(self.month, weights=hourly, minlength=12).astype(np.float64)


@lru_cache(maxsize=64)
def local_clock(timezone: str) -> Clock:
    middles = pd.date_range(f"{REFERENCE_YEAR}-01-01 00:30", periods=HOURS, freq="h", tz="UTC")
    local = middles.tz_convert(timezone)
    day = np.minimum(local.day_of_year - 1, 364)  # the year before has a leap day
    parts = [np.array(part, np.intp) for part in (local.month - 1, day, local.day_of_week, local.hour)]
    for part in parts:
        part.flags.writeable = False
    return Clock(*parts)
