"""A table's irradiance and temperature."""

import re
from dataclasses import replace

import numpy as np

from pvcommon.messages import Text
from pvcommon.tables import fold
from sizing.consumption.production.values import LONGEST_FINE_S
from sizing.consumption.series.clock import usual_step
from sizing.consumption.series.counters import kind_within_days
from sizing.consumption.series.reader import Series
from sizing.consumption.series.values import DAY, HOUR, Channel, Intervals, UnclearError, only

_SUNLIGHT_UNIT = re.compile(r"\b(kwh|wh|kw|w|mj) ?m ?2\b")
_UNITS = {"kwh": "kWh", "wh": "Wh", "kw": "kW", "w": "W", "mj": "kWh"}
_MJ_PER_KWH = 3.6
_BRIGHTEST_KW_M2 = 1.8
_BRIGHTEST_DAY_KW_M2 = 0.55
_DARKEST_KW_M2 = 0.003


def read_sunlight(series: Series, channel: Channel) -> Intervals:
    """In kWh/m². With no unit it is W/m² or, in rows of a day or more, kWh/m²."""
    stated = _SUNLIGHT_UNIT.search(fold(" ".join((channel.name, *channel.context))))
    wall = series.times.wall_s[channel.rows]
    is_coarse = usual_step(np.unique(wall)) >= DAY
    unit = _UNITS[stated[1]] if stated else "kWh" if is_coarse else "W"
    read = series.intervals(
        channel, unit, "interval" if is_coarse else kind_within_days(wall, channel.values)
    )
    read = replace(read, kwh=read.kwh / (_MJ_PER_KWH if stated and stated[1] == "mj" else 1))
    kw_m2 = read.kwh / read.length_s * HOUR
    # Sensors read a little under zero at night. Far under zero is a code for no reading.
    sound = (kw_m2 > -0.05) & (kw_m2 < (_BRIGHTEST_DAY_KW_M2 if is_coarse else _BRIGHTEST_KW_M2))
    if (kw_m2 > 0)[~sound].sum() > 0.1 * (kw_m2 > 0).sum() or kw_m2[sound].max(initial=0) < _DARKEST_KW_M2:
        raise UnclearError(
            Text(
                "“{name}” does not look like irradiance. Put its unit in its name, or leave it out.",
                name=channel.name,
            )
        )
    return only(replace(read, kwh=np.maximum(read.kwh, 0)), sound)


def read_temperature(series: Series, channel: Channel) -> Intervals:
    """In °C times hours. A whole day's mean is left out: it is not the temperature while the sun shone."""
    values = channel.values
    if np.median(values) > 200:
        values = values - 273.15
    elif re.search(r"\b(f|degf|fahrenheit)\b", fold(channel.name)):
        values = (values - 32) / 1.8
    read = series.intervals(replace(channel, values=values), "kW", "interval")
    celsius = read.kwh / read.length_s * HOUR
    return only(read, (celsius > -60) & (celsius < 100) & (read.length_s <= LONGEST_FINE_S))
