"""The one value that all consumption becomes."""

from dataclasses import dataclass

import numpy as np

from pvcommon.codec import Floats
from sizing.consumption import additions
from sizing.consumption.calendar import local_clock
from sizing.consumption.profiles import house_hours
from sizing.engine.demand import Demand
from sizing.weather.year import Weather


@dataclass(frozen=True, eq=False)
class Load:
    hourly_kwh: Floats  # 8760 hours, UTC
    monthly_kwh: tuple[float, ...]  # by the local calendar

    @property
    def annual_kwh(self) -> float:
        return sum(self.monthly_kwh)


def build_load(demand: Demand, weather: Weather, timezone: str) -> Load:
    temp_air = weather.hourly(weather.temp_air)
    hourly = (
        demand.household_kwh * _household_hours(demand, weather.latitude, timezone)
        + (demand.heating_kwh - demand.direct_heating_kwh) * additions.heat_pump_hours(temp_air)
        + demand.direct_heating_kwh * additions.heater_hours(temp_air)
        + demand.hot_water_kwh * additions.hot_water_hours(temp_air, timezone)
        + demand.car_kwh * additions.car_hours(demand.car_kwh, timezone)
    )
    return Load(hourly, tuple(local_clock(timezone).monthly(hourly).tolist()))


def _household_hours(demand: Demand, latitude: float, timezone: str) -> Floats:
    metered = np.array(demand.metered_kwh, np.float64)
    if metered.any():
        return metered / metered.sum()
    hours = house_hours(timezone, latitude)
    if not any(demand.monthly_shape):
        return hours
    clock, months = local_clock(timezone), np.array(demand.monthly_shape)
    return hours * (months / months.sum() / clock.monthly(hours))[clock.month]
