"""An hourly year made from twelve monthly means: the built-in ones, or the user's."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
import pvlib

from pvcommon.codec import Floats
from pvcommon.messages import Text
from sizing.weather.climate import MID_MONTH_DAY, Climate, climate_at
from sizing.weather.clouds import cloudy_ghi
from sizing.weather.monthly_means import checked_ghi, checked_temperatures, doubts
from sizing.weather.sun import Sun, sun_at
from sizing.weather.year import DAYS_IN_MONTH, HOURS, MONTH_OF_HOUR, REFERENCE_YEAR, Weather, monthly_sums

CLEANEST_TURBIDITY = 1.8  # Linke
CLEAR_DAY_TURBIDITY_SHARE = 0.7  # the clearest days have cleaner air than the month's mean
TWILIGHT_W_M2, TWILIGHT_DEGREES = 8, 6
LOW_SUN_ALLOWANCE_KWH_M2 = 3  # the clear-sky model is too dark with the sun near the horizon
WARMEST_HOUR = 15
SWING_K_PER_KWH_M2, DULL_SWING_K = 0.65, 1.0  # half the day's range of temperature, by its irradiation
_HOUR = np.arange(HOURS) + 0.5


def built_in_year(latitude: float, longitude: float) -> Weather:
    climate = climate_at(latitude, longitude)
    ghi = np.minimum(climate.monthly_ghi_kwh_m2, _cloudless_kwh_m2(latitude, longitude, climate))
    year = _year(latitude, longitude, climate, ghi, np.array(climate.monthly_temp_c))
    if not climate.borrowed:
        return year
    warning = Text(
        "The built-in tables do not cover this island, so its climate is taken from a coast {km:,.0f} km "
        "away and may be off by 20% or more. A weather file is much better here.",
        km=climate.data_distance_km,
    )
    return replace(year, warnings=(warning,))


def year_from_monthly_means(
    latitude: float, longitude: float, ghi_kwh_m2: Sequence[float], temp_air_c: Sequence[float] | None = None
) -> Weather:
    """From each month's total on a horizontal plane, January first. Temperatures default to built-in ones."""
    climate = climate_at(latitude, longitude)
    ghi = checked_ghi(ghi_kwh_m2, _cloudless_kwh_m2(latitude, longitude, climate))
    temperatures = (
        np.array(climate.monthly_temp_c) if temp_air_c is None else checked_temperatures(temp_air_c)
    )
    year = _year(latitude, longitude, climate, ghi, temperatures)
    return replace(year, source="monthly-means", warnings=doubts(ghi, temperatures, climate))


def _year(latitude: float, longitude: float, climate: Climate, ghi_kwh_m2: Floats, temp_c: Floats) -> Weather:
    sun = sun_at(latitude, longitude, 60, 30.0)
    clear = _clear_sky(sun, _turbidity(latitude, longitude), climate.elevation_m)
    # Days and months are built in local time, turning where `monthly_sums` turns them.
    ahead = round(longitude / 15)
    solar_hours = _HOUR + longitude / 15 - ahead
    local_ghi = cloudy_ghi(np.roll(clear, ahead), solar_hours, ghi_kwh_m2 * 1000)
    ghi = np.roll(local_ghi, -ahead)
    parts = pvlib.irradiance.erbs(ghi, sun.zenith, _HOUR // 24 + 1)
    return Weather(
        latitude=latitude,
        longitude=longitude,
        elevation_m=climate.elevation_m,
        ghi=ghi,
        dni=parts["dni"],
        dhi=parts["dhi"],
        temp_air=np.roll(_air_temperature(temp_c, local_ghi, solar_hours), -ahead),
        wind_speed=np.full(HOURS, climate.wind_speed_m_s),
        source="built-in",
    )


def _cloudless_kwh_m2(latitude: float, longitude: float, climate: Climate) -> Floats:
    """The most that each month can bring."""
    clear = _clear_sky(sun_at(latitude, longitude, 60, 30.0), CLEANEST_TURBIDITY, climate.elevation_m)
    kwh_m2 = monthly_sums(clear, longitude) / 1000
    return kwh_m2 + np.minimum(kwh_m2, LOW_SUN_ALLOWANCE_KWH_M2)


def _clear_sky(sun: Sun, turbidity: Floats | float, elevation_m: float) -> Floats:
    """Ineichen's GHI, with twilight so that the edge of the polar night has some light."""
    airmass = pvlib.atmosphere.get_absolute_airmass(
        pvlib.atmosphere.get_relative_airmass(sun.zenith), pvlib.atmosphere.alt2pres(elevation_m)
    )
    with np.errstate(divide="ignore", invalid="ignore"):
        ghi = pvlib.clearsky.ineichen(sun.zenith, airmass, turbidity, elevation_m, sun.dni_extra)["ghi"]
    # Ineichen's altitude term outgrows the sun itself in high mountains.
    ghi = np.minimum(ghi, 0.9 * sun.dni_extra * np.cos(np.radians(sun.zenith)))
    return np.maximum(ghi, TWILIGHT_W_M2 * np.clip(1 + (90 - sun.zenith) / TWILIGHT_DEGREES, 0, 1))


def _turbidity(latitude: float, longitude: float) -> Floats:
    months = pd.date_range(f"{REFERENCE_YEAR}-01-01", periods=12, freq="MS", tz="UTC")
    monthly = pvlib.clearsky.lookup_linke_turbidity(months, latitude, longitude, interp_turbidity=False)
    return _smooth(np.maximum(CLEAR_DAY_TURBIDITY_SHARE * monthly.to_numpy(), CLEANEST_TURBIDITY))


def _air_temperature(monthly_c: Floats, ghi: Floats, solar_hours: Floats) -> Floats:
    daily_kwh_m2 = ghi.reshape(-1, 24).sum(axis=1) / 1000
    swing = DULL_SWING_K + SWING_K_PER_KWH_M2 * np.interp(_HOUR, _HOUR[12::24], daily_kwh_m2)
    hourly = _smooth(monthly_c) + swing * np.cos(2 * np.pi * (solar_hours - WARMEST_HOUR) / 24)
    means = monthly_sums(hourly, longitude=0) / DAYS_IN_MONTH / 24
    return hourly + (monthly_c - means)[MONTH_OF_HOUR]


def _smooth(monthly: Floats) -> Floats:
    return np.interp(_HOUR / 24, MID_MONTH_DAY, monthly, period=365)
