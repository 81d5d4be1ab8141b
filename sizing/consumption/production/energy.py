"""A column of production as kWh. Its unit, and whether it is a counter, are judged by the array's size."""

from dataclasses import replace

import numpy as np

from pvcommon.messages import Plural, Text
from sizing.consumption.production.values import LONGEST_FINE_S
from sizing.consumption.series import clock, words
from sizing.consumption.series.amounts import AS_DECIMALS, AS_THOUSANDS
from sizing.consumption.series.counters import kind_within_days
from sizing.consumption.series.reader import Series
from sizing.consumption.series.values import DAY, HOUR, Channel, Intervals, UnclearError, only

# Of a good hour's power to the array's. A factor of 1000 apart, so that just one unit fits.
_LEAST, _MOST = 0.02, 20
_NEXT_TO_NOTHING = 0.002
_PEAK_TO_MEAN = 4
_SPIKE = 3
_says_power = words.words("p_?ac")
_says_energy = words.words("energ* yield [a-z]{0,9}ertrag* uzysk* e_?(ac|today|total|day)")


def is_power(series: Series, channel: Channel) -> bool:
    unit = series.unit_of(channel)
    if unit:
        return unit in words.KW_PER_UNIT
    return (words.says_power(channel.header) or _says_power(channel.header)) and not _says_energy(
        channel.header
    )


def readings_of(series: Series, channel: Channel, kwp: float) -> str:
    """One of "interval", "register" and "daily"."""
    if is_power(series, channel):
        return "interval"
    if series.options.readings:
        return series.options.readings
    wall, first = np.unique(series.times.wall_s[channel.rows], return_index=True)
    values, step = channel.values[first], clock.usual_step(wall)
    if step < DAY:
        return kind_within_days(wall, values)
    values = values[values > 0]
    change = np.diff(values)
    rises = (change > 0).sum()
    if not rises or (change < 0).sum() > rises / 20:
        return "interval"
    kwh = values[-1] * words.KWH_PER_UNIT.get(series.unit_of(channel) or "", 0)
    is_named = words.says_register(channel.name) or words.says_total(channel.name)
    if rises >= 11 or (is_named and kwh > kwp * step / HOUR):
        return "register"
    if rises >= (2 if is_named else 8):
        raise UnclearError(
            Text("“{name}” only ever rises. Say whether it is a running total.", name=channel.name)
        )
    return "interval"


def read_energy(series: Series, channel: Channel, kwp: float) -> Intervals:
    readings, unit = readings_of(series, channel, kwp), series.unit_of(channel)
    read = _stated(series, channel, unit, readings, kwp) if unit else _guessed(series, channel, readings, kwp)
    usual_kw = _good_hour_kw(read)
    is_tiny = 0 < usual_kw < _NEXT_TO_NOTHING * kwp and not series.options.unit
    if usual_kw > _MOST * kwp or is_tiny:
        raise UnclearError(
            Text(
                "Read in {unit}, “{name}” means about {kw} kW in good sun, which does not fit an array of "
                "this size. "
                "Choose the right unit.",
                unit=read.unit,
                name=channel.name,
                kw=float(f"{usual_kw:.2g}"),
            )
        )
    # A coarse counter moves in jumps, each of which looks like a burst of power.
    hours = np.maximum(read.length_s / HOUR, 1 if read.is_register else 0)
    sound = read.kwh / hours <= _SPIKE * max(kwp, usual_kw)
    spikes = Plural(
        "{n} reading is far above what the array can make, and was left out.",
        "{n} readings are far above what the array can make, and were left out.",
        int((~sound).sum()),
    )
    return only(read, sound, spikes)


def peak_kw(read: Intervals) -> float | None:
    fine = only(read, read.length_s <= LONGEST_FINE_S)
    if not fine.kwh.size:
        return None
    if not read.is_register:
        return float((fine.kwh / fine.length_s).max() * HOUR)
    hour = np.unique(fine.start_s // HOUR, return_inverse=True)[1]
    return float((np.bincount(hour, fine.kwh) / np.maximum(np.bincount(hour, fine.length_s) / HOUR, 1)).max())


def _upright(read: Intervals) -> Intervals:
    """Some meters count production as negative. What an inverter draws at night is no production."""
    if (read.kwh < 0).any() and not (read.kwh > 0).any() and -read.kwh.min() / read.step_s * HOUR < 0.05:
        return replace(read, kwh=np.zeros(read.kwh.size))
    sign = -1 if np.percentile(read.kwh, 2) < -5 * abs(np.percentile(read.kwh, 98)) else 1
    notes = [Text("Production is negative in this file, so its sign was turned.")] if sign < 0 else []
    return replace(read, kwh=np.maximum(sign * read.kwh, 0), notes=(*read.notes, *notes))


def _good_hour_kw(read: Intervals) -> float:
    kw = read.kwh / read.length_s * HOUR * (_PEAK_TO_MEAN if read.step_s >= DAY else 1)
    return float(np.percentile(kw[kw > 0], 90, method="lower")) if kw.any() else 0.0


def _stated(series: Series, channel: Channel, unit: str, readings: str, kwp: float) -> Intervals:
    read = _upright(series.intervals(channel, unit, readings))
    if channel.as_thousands is None:
        return read
    larger = _upright(series.intervals(replace(channel, values=channel.as_thousands), unit, readings))
    if _good_hour_kw(larger) <= _SPIKE * kwp:
        return replace(larger, notes=(*larger.notes, AS_THOUSANDS))
    return replace(read, notes=(*read.notes, AS_DECIMALS))


def _guessed(series: Series, channel: Channel, readings: str, kwp: float) -> Intervals:
    for unit in ("kW", "W") if is_power(series, channel) else ("kWh", "Wh"):
        read = _upright(series.intervals(channel, unit, readings))
        is_told = is_power(series, channel) or _says_energy(channel.header) or read.is_register
        if (is_told or read.step_s >= HOUR) and _LEAST * kwp <= _good_hour_kw(read) < _MOST * kwp:
            note = Text(
                "The file names no unit. Only {unit} fits the array's size, so that was used.", unit=unit
            )
            return replace(read, notes=(*read.notes, note))
    raise UnclearError(Text("The file does not give the unit of “{name}”.", name=channel.name))
