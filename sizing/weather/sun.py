"""Where the sun is at the moment that each value of a year stands for."""

from dataclasses import dataclass
from functools import lru_cache

import pandas as pd
import pvlib

from pvcommon.codec import Floats
from sizing.weather.year import HOURS, REFERENCE_YEAR, Weather


@dataclass(frozen=True, eq=False)
class Sun:
    zenith: Floats  # apparent, degrees
    azimuth: Floats
    dni_extra: Floats  # W/m²


def sun_for(weather: Weather) -> Sun:
    return sun_at(weather.latitude, weather.longitude, weather.step_minutes, weather.offset_minutes)


@lru_cache(maxsize=16)
def sun_at(latitude: float, longitude: float, step_minutes: int, offset_minutes: float) -> Sun:
    start = pd.Timestamp(f"{REFERENCE_YEAR}-01-01", tz="UTC") + pd.Timedelta(minutes=offset_minutes)
    times = pd.date_range(start, periods=HOURS * 60 // step_minutes, freq=f"{step_minutes}min")
    # Within 0.02° of the SPA, in a tenth of its time.
    position = pvlib.solarposition.ephemeris(times, latitude, longitude)
    return Sun(
        position["apparent_zenith"].to_numpy(),
        position["azimuth"].to_numpy(),
        pvlib.irradiance.get_extra_radiation(times.day_of_year.to_numpy()),
    )
