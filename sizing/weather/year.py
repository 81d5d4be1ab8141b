"""The one value that all weather becomes."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from pvcommon.codec import Floats
from pvcommon.messages import Text

HOURS = 8760
REFERENCE_YEAR = 2021  # any year with no leap day serves
DAYS_IN_MONTH = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
MONTH_OF_HOUR = np.repeat(np.arange(12), np.array(DAYS_IN_MONTH) * 24)


@dataclass(frozen=True, eq=False, kw_only=True)
class Weather:
    """A whole year with no gaps and no leap day, in UTC.

    Value `i` stands for the moment `i * step_minutes + offset_minutes` after 1 January 00:00 UTC, where
    `0 <= offset_minutes < step_minutes`: the middle of its interval for a mean, the instant for a snapshot.
    """

    latitude: float
    longitude: float
    elevation_m: float = 0.0
    ghi: Floats  # W/m²
    dni: Floats
    dhi: Floats
    temp_air: Floats  # °C
    wind_speed: Floats  # m/s at 10 m
    step_minutes: int = 60  # divides 60
    offset_minutes: float = 30.0
    sampling: Literal["mean", "snapshot"] = "mean"
    source: str  # a key of `sizing.weather.sources.SOURCES`
    warnings: tuple[Text, ...] = ()

    @property
    def step_hours(self) -> float:
        return self.step_minutes / 60

    @property
    def ghi_kwh_m2(self) -> float:
        return float(self.ghi.sum()) * self.step_hours / 1000

    def hourly(self, values: Floats) -> Floats:
        """The 8760 hourly means of a series that has this year's step."""
        return values.reshape(HOURS, -1).mean(axis=1)

    def monthly_kwh(self, watts: Floats) -> Floats:
        """Twelve monthly sums of a power series that has this year's step."""
        return monthly_sums(self.hourly(watts), self.longitude) / 1000


def monthly_sums(hourly: Floats, longitude: float) -> Floats:
    """Twelve sums of 8760 UTC hours, with months that turn at about local midnight."""
    local = np.roll(hourly, round(longitude / 15))
    return np.bincount(MONTH_OF_HOUR, weights=local, minlength=12).astype(np.float64)
