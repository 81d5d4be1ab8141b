"""Checks on twelve monthly figures that somebody typed."""

from collections.abc import Sequence

import numpy as np

from pvcommon.codec import Floats
from pvcommon.messages import InputError, Text
from sizing.weather.climate import Climate

DARKEST_SHARE = 0.06  # of a cloudless month; a daily mean typed as a total is at most 1/28
POLAR_NIGHT_KWH_M2 = 5  # under so dark a sky a month may be rounded to zero
COLDEST_MONTH_C, HOTTEST_MONTH_C = -60, 45
UNUSUAL_GHI_SHARE, UNUSUAL_TEMP_K = 0.25, 10
MONTHS = (
    *(Text("January"), Text("February"), Text("March"), Text("April"), Text("May"), Text("June")),
    *(Text("July"), Text("August"), Text("September"), Text("October"), Text("November"), Text("December")),
)


def checked_ghi(values: Sequence[float], cloudless_kwh_m2: Floats) -> Floats:
    ghi = _twelve(values)
    for month, value, most in zip(MONTHS, ghi, cloudless_kwh_m2, strict=True):
        if value < 0:
            raise InputError(Text("{month}: irradiation cannot be negative.", month=month))
        if value > most:
            raise InputError(
                Text(
                    "{month}: {value} kWh/m² is more than a cloudless month brings here ({most:.1f} kWh/m²). "
                    "{hint}",
                    month=month,
                    value=value,
                    most=most,
                    hint=_why_too_much(ghi, cloudless_kwh_m2),
                )
            )
        if value < DARKEST_SHARE * most and most > POLAR_NIGHT_KWH_M2:
            raise InputError(
                Text(
                    "{month}: {value} kWh/m² is too little for a whole month here. If it is a daily mean, "
                    "multiply it by the number of days in the month.",
                    month=month,
                    value=value,
                )
            )
    return ghi


def checked_temperatures(values: Sequence[float]) -> Floats:
    temperatures = _twelve(values)
    for month, value in zip(MONTHS, temperatures, strict=True):
        if not COLDEST_MONTH_C <= value <= HOTTEST_MONTH_C:
            raise InputError(
                Text(
                    "{month}: {value} °C cannot be a month's mean air temperature. Is it in °F or kelvins?",
                    month=month,
                    value=value,
                )
            )
    return temperatures


def doubts(ghi: Floats, temperatures: Floats, climate: Climate) -> tuple[Text, ...]:
    """Warnings about figures that are possible, but far from the built-in climate."""
    found = []
    if abs(ghi.sum() / climate.ghi_kwh_m2 - 1) > UNUSUAL_GHI_SHARE:
        found.append(
            Text(
                "The months add up to {typed:.0f} kWh/m², but about {usual:.0f} kWh/m² is usual here. "
                "Check that they are for this site and for a horizontal surface.",
                typed=ghi.sum(),
                usual=climate.ghi_kwh_m2,
            )
        )
    if abs(temperatures.mean() - np.mean(climate.monthly_temp_c)) > UNUSUAL_TEMP_K:
        found.append(
            Text(
                "The temperatures average {typed:.0f} °C, but about {usual:.0f} °C is usual here.",
                typed=temperatures.mean(),
                usual=np.mean(climate.monthly_temp_c),
            )
        )
    return tuple(found)


def _twelve(values: Sequence[float]) -> Floats:
    if len(values) != len(MONTHS):
        raise InputError(Text("Give twelve monthly values, January to December, not {n}.", n=len(values)))
    numbers = np.array(values, dtype=float)
    for month, number in zip(MONTHS, numbers, strict=True):
        if not np.isfinite(number):
            raise InputError(Text("{month}: the value is missing or is not a number.", month=month))
    return numbers


def _why_too_much(ghi: Floats, cloudless: Floats) -> Text:
    if ghi.sum() > 10 * cloudless.sum() and np.median(ghi) > cloudless.max():
        return Text("The values look like Wh/m²; give each month's total in kWh/m².")
    if ghi.sum() > cloudless.sum() and (ghi > cloudless).sum() > len(MONTHS) / 2:
        return Text("If the values are in MJ/m², divide them by 3.6; if in W/m², multiply them by 0.73.")
    if (ghi > cloudless).sum() > 1 and (np.roll(ghi, 6) <= cloudless).all():
        return Text("The seasons look reversed: start with January, and check the sign of the latitude.")
    return Text(
        "Check for a typing slip, and that the values are for a horizontal surface, not a tilted one."
    )
