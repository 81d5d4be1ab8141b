"""Values that no weather on Earth has: missing-value codes, spikes, wrong units and wrong places."""

from dataclasses import dataclass

import numpy as np

from pvcommon.codec import Floats
from pvcommon.messages import InputError, Text
from sizing.weather.record import Series
from sizing.weather.sun import sun_for
from sizing.weather.year import Weather


@dataclass(frozen=True)
class Quantity:
    name: Text
    unit: str
    low: float
    high: float
    missing_codes: tuple[float, ...] = ()


QUANTITIES = {
    "ghi": Quantity(Text("global irradiance"), "W/m²", -50, 1800),
    "dni": Quantity(Text("direct irradiance"), "W/m²", -50, 1420),
    "bhi": Quantity(Text("direct irradiance"), "W/m²", -50, 1420),
    "dhi": Quantity(Text("diffuse irradiance"), "W/m²", -50, 1200),
    "temp_air": Quantity(Text("air temperature"), "°C", -80, 60, (99, 99.9, 999, 999.9)),
    "wind_speed": Quantity(Text("wind speed"), "m/s", -5, 60, (99, 99.9, 999, 999.9)),
}
MAX_DARK_DAYS = 7
_MAX_IMPOSSIBLE_SHARE = 0.01


def screened(series: Series) -> Series:
    """Missing-value codes and stray impossible values become NaN. A column with no values is dropped."""
    clean = {name: _screened(values, QUANTITIES[name]) for name, values in series.items()}
    return {
        name: values if name == "temp_air" else np.maximum(values, 0)
        for name, values in clean.items()
        if np.nan_to_num(values).any()
    }


def _screened(values: Floats, quantity: Quantity) -> Floats:
    coded = (values <= -99) | np.isin(values, (9999, 99999, 999999, *quantity.missing_codes))
    impossible = ~coded & ((values < quantity.low) | (values > quantity.high))
    if impossible.sum() > _MAX_IMPOSSIBLE_SHARE * len(values):
        raise InputError(
            Text(
                "The file gives {quantity} as {value}, which is impossible in {unit}. Check the unit.",
                quantity=quantity.name,
                value=values[impossible][0],
                unit=quantity.unit,
            )
        )
    return np.where(coded | impossible, np.nan, values)


def check_sunlight(weather: Weather) -> None:
    """Compare the year with the sunlight that reaches the top of the atmosphere at its site."""
    sun = sun_for(weather)
    height = np.maximum(np.cos(np.radians(sun.zenith)), 0)
    _check_amount(weather, weather.monthly_kwh(sun.dni_extra * height))
    if weather.ghi[sun.zenith > 100].sum() > 0.03 * weather.ghi.sum():
        raise InputError(Text("The file has sunlight at night. Check its times and its site."))
    _check_dark_days(weather.ghi.reshape(365, -1).max(axis=1), height.reshape(365, -1).max(axis=1))
    if abs((weather.dni * height + weather.dhi).sum() / weather.ghi.sum() - 1) > 0.15:
        raise InputError(
            Text(
                "The direct and diffuse irradiance do not add up to the global. Check the columns and units."
            )
        )


def _check_dark_days(brightest: Floats, highest_sun: Floats) -> None:
    """Loggers write zeros while they are off."""
    dark = (brightest < 1) & (highest_sun > 0.1)
    if dark.sum() > MAX_DARK_DAYS:
        raise InputError(
            Text("A whole year is needed, but {days} days have no sunlight at all.", days=dark.sum())
        )


def _check_amount(weather: Weather, above: Floats) -> None:
    if not 0.2 < weather.ghi_kwh_m2 / above.sum() < 0.85:
        raise InputError(
            Text(
                "{kwh:,.1f} kWh/m² a year is not plausible at latitude {latitude}. "
                "Check the site, and that the file gives global horizontal irradiance in W/m².",
                kwh=weather.ghi_kwh_m2,
                latitude=weather.latitude,
            )
        )
    if (weather.monthly_kwh(weather.ghi) > above + 3).any():
        raise InputError(
            Text(
                "Some months have more sunlight than latitude {latitude} can get. "
                "Check the latitude and its sign, and that the irradiance is horizontal.",
                latitude=weather.latitude,
            )
        )
