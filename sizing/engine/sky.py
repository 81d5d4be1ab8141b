"""A year's daylight, split into the parts that a plane of any orientation receives."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import pvlib

from pvcommon.codec import Floats
from sizing.engine.subhourly import FITTED, ClearSky, Parameters, Spread, beam_spread, clear_sky, unseen_share
from sizing.weather.sun import Sun, sun_for
from sizing.weather.year import Weather

# Perez et al. 1990, all sites. Rows: the constant, brightness and zenith terms of F1, then of F2.
_CLEARNESS_EDGES = np.array([1.065, 1.23, 1.5, 1.95, 2.8, 4.5, 6.2])
_PEREZ = np.array(
    [
        [-0.008, 0.130, 0.330, 0.568, 0.873, 1.132, 1.060, 0.678],
        [0.588, 0.683, 0.487, 0.187, -0.392, -1.237, -1.600, -0.327],
        [-0.062, -0.151, -0.221, -0.295, -0.362, -0.412, -0.359, -0.250],
        [-0.060, -0.019, 0.055, 0.109, 0.226, 0.288, 0.264, 0.156],
        [0.072, 0.066, -0.064, -0.152, -0.462, -0.823, -1.127, -1.377],
        [-0.022, -0.029, -0.026, -0.014, 0.001, 0.056, 0.131, 0.251],
    ]
)
_COS_85 = np.cos(np.radians(85))


def unit_vector(zenith: Floats | float, azimuth: Floats | float) -> Floats:
    """East, north and up components. A plane's normal has its tilt for a zenith angle."""
    zenith, azimuth = np.radians(zenith), np.radians(azimuth)
    return np.array([np.sin(zenith) * np.sin(azimuth), np.sin(zenith) * np.cos(azimuth), np.cos(zenith)])


@dataclass(frozen=True, eq=False)
class _SunPath:
    direction: Floats
    airmass_per_watt: Floats
    clear: ClearSky


@lru_cache(maxsize=8)
def _sun_path(sun: Sun, elevation_m: float) -> _SunPath:
    airmass = pvlib.atmosphere.get_relative_airmass(np.minimum(sun.zenith, 90))
    direction = unit_vector(sun.zenith, sun.azimuth)
    clear = clear_sky(sun.dni_extra, direction[2], airmass, elevation_m)
    return _SunPath(direction, airmass / sun.dni_extra, clear)


class Sky:
    """Every series here holds only the steps with light; `lit` has their places in the year.

    The Perez model is linear in a plane's orientation, so its costly half is done once for all planes.
    """

    def __init__(self, weather: Weather) -> None:
        self.weather = weather
        self.sun = sun_for(weather)
        self._path = _sun_path(self.sun, weather.elevation_m)
        self.lit = lit = np.flatnonzero((weather.ghi > 0) | (weather.dhi > 0) | (weather.dni > 0))
        self.direction = self._path.direction.take(lit, axis=1)
        self.ghi, self.dni = weather.ghi[lit], weather.dni[lit]
        self.temp_air, self.wind_speed = weather.temp_air[lit], weather.wind_speed[lit]
        dhi = weather.dhi[lit]
        f1, f2 = self._brightening(dhi)
        self.circumsolar = dhi * f1 / np.maximum(self.direction[2], _COS_85)
        self.isotropic = dhi * (1 - f1)
        self.horizon_band = dhi * f2

    def _brightening(self, dhi: Floats) -> tuple[Floats, Floats]:
        zenith = np.radians(self.sun.zenith[self.lit])
        clearness = 1 + self.dni / (np.maximum(dhi, 1e-9) * (1 + 1.041 * zenith * zenith * zenith))
        brightness = dhi * self._path.airmass_per_watt[self.lit]
        c = _PEREZ.take(_CLEARNESS_EDGES.searchsorted(clearness, side="right"), axis=1)
        risen = self.direction[2] > 0  # twilight is even all round
        f1 = np.maximum(c[0] + c[1] * brightness + c[2] * zenith, 0)
        return f1 * risen, (c[3] + c[4] * brightness + c[5] * zenith) * risen

    def spread(self, parameters: Parameters = FITTED) -> Spread:
        weather = self.weather
        share = unseen_share(weather.step_minutes, weather.sampling == "snapshot", parameters)
        return beam_spread(self.ghi, self.dni, self._path.clear.at(self.lit), share, parameters)

    def kilo_hours(self, values: Floats) -> float:
        """The year's kWh from W, or kWh/m² from W/m²."""
        return float(values.sum()) * self.weather.step_hours / 1000

    def whole_year(self, values: Floats) -> Floats:
        """The series with its nights put back."""
        year = np.zeros(self.weather.ghi.size)
        year[self.lit] = values
        return year

    def hourly(self, values: Floats) -> Floats:
        return self.weather.hourly(self.whole_year(values))
