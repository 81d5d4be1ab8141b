"""A channel's numbers as energy over intervals: from energy, mean power or a counting register."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd

from pvcommon.codec import Floats
from pvcommon.messages import InputError, Plural, Text
from sizing.consumption.series import clock, words
from sizing.consumption.series.counters import by_period, daily_differences
from sizing.consumption.series.times import Times
from sizing.consumption.series.values import DAY, HOUR, Channel, Indices, Intervals, Options, UnclearError

BEYOND_A_HOUSE_KW = 50
_MUCH_FOR_A_HOUSE_KW = 5
_FEWEST_RISES = 8  # fewer may be chance


def to_intervals(channel: Channel, times: Times, stamps: Floats, unit: str, options: Options) -> Intervals:
    """`stamps` are the distinct times of the channel's whole column, which show its step."""
    rows, values, notes = _without_repeats(channel, times)
    wall = times.wall_s[rows]
    kwh = values * words.KWH_PER_UNIT.get(unit, 0)
    if unit in words.KWH_PER_UNIT and (differences := _counter(channel, wall, kwh, options)):
        intervals = differences(_local(wall, times.offset_s[rows], options), kwh)
    else:
        intervals = _spans(times, rows, stamps, values, options)
        per_unit = words.KWH_PER_UNIT.get(unit) or words.KW_PER_UNIT[unit] * intervals.length_s / HOUR
        start = _local(intervals.start_s, times.offset_s[rows], options)
        intervals = replace(intervals, start_s=start, kwh=values * per_unit)
    return replace(intervals, unit=unit, notes=(*notes, *intervals.notes))


def _local(wall: Floats, offset: Floats, options: Options) -> Floats:
    is_placed = options.timezone and not np.isnan(offset).any()
    return clock.to_local(wall - offset, options.timezone) if is_placed else wall


def _without_repeats(channel: Channel, times: Times) -> tuple[Indices, Floats, list[Text]]:
    """Oldest first. A time counts once, except in the one hour that a clock change repeats."""
    moment = times.wall_s[channel.rows] - np.nan_to_num(times.offset_s[channel.rows])
    if (np.diff(moment) > 0).all():
        return channel.rows, channel.values, []
    frame = pd.DataFrame({"moment": moment, "value": channel.values})
    turn = frame.groupby("moment").cumcount().to_numpy()
    night = pd.Series(moment[turn == 1]).groupby((moment[turn == 1] + HOUR) // DAY)
    is_change = np.zeros(len(moment), bool)
    is_change[turn == 1] = night.transform("max") - night.transform("min") < HOUR
    keep = (turn == 0) | (is_change & clock.may_be_clock_change(moment))
    differing = int((~keep & ~frame.duplicated().to_numpy()).sum())
    if differing > 0.02 * len(moment):
        raise InputError(
            Text(
                "“{name}” has different values for the same time. Keep one meter and one kind of reading in "
                "the file, with the time of day in each row.",
                name=channel.name,
            )
        )
    repeats = Plural(
        "{n} row repeats an earlier time and was left out.",
        "{n} rows repeat an earlier time and were left out.",
        int((~keep).sum()),
    )
    order = np.flatnonzero(keep)[np.argsort(moment[keep], kind="stable")]
    return channel.rows[order], channel.values[order], [] if keep.all() else [repeats]


def _counter(
    channel: Channel, wall: Floats, kwh: Floats, options: Options
) -> Callable[[Floats, Floats], Intervals] | None:
    """How to take the differences, if the channel is a counter."""
    if options.readings in ("interval", "daily"):
        return daily_differences if options.readings == "daily" else None
    rises, falls = (np.diff(kwh) > 0).sum(), np.flatnonzero(np.diff(kwh) < 0)
    name = f"{channel.header} {channel.label}"
    is_told = options.readings or words.says_register(name) or words.says_period(name)
    restarts = rises >= _FEWEST_RISES and falls.size and np.median(kwh[falls + 1] - kwh[falls] / 3) < 0
    if restarts and (differences := by_period(wall, kwh)):
        if is_told:
            return differences
        raise _may_restart(channel)
    if _is_register(channel, wall, kwh, options):
        return _differences
    if restarts and falls.size <= rises / 5:
        raise _may_restart(channel)
    return None


def _may_restart(channel: Channel) -> UnclearError:
    return UnclearError(
        Text(
            "“{name}” keeps rising and then starts afresh. Say whether it is a running total.",
            name=channel.name,
        )
    )


def _is_register(channel: Channel, wall: Floats, kwh: Floats, options: Options) -> bool:
    if options.readings or len(kwh) < 2:
        return options.readings == "register"
    change = np.diff(kwh[kwh > 0])
    rises, falls = (change > 0).sum(), (change < 0).sum()
    if not change.size or falls > rises / 50 + (rises >= 8) * 2:
        return False
    step = clock.usual_step(np.unique(wall))
    peak_kw = kwh.max() / step * HOUR
    is_named = words.says_register(f"{channel.header} {channel.label}")
    if peak_kw > BEYOND_A_HOUSE_KW or (is_named and rises and (not falls or rises > 20)):
        return True
    if not falls and rises >= 2 and (peak_kw > _MUCH_FOR_A_HOUSE_KW or (step >= DAY and rises >= 6)):
        raise UnclearError(
            Text("“{name}” only ever rises. Say whether it is the meter's running total.", name=channel.name)
        )
    return False


def _differences(wall: Floats, kwh: Floats) -> Intervals:
    """A zero after a reading is a failed reading. A fall is a new meter, and leaves a gap."""
    sound = (kwh > 0) | (np.maximum.accumulate(kwh) == 0)
    sound[sound] &= np.diff(np.maximum.accumulate(wall[sound]), prepend=-np.inf) > 0
    wall, change = wall[sound], np.diff(kwh[sound])
    kept = change >= 0
    if not kept.any():
        raise InputError(Text("A running total needs at least two readings, and must not fall."))
    notes = [Text("The file holds running totals, so the differences between readings were used.")]
    if not kept.all():
        notes.append(Text("The running total falls, as after a change of meter. That interval is a gap."))
    return Intervals(wall[:-1][kept], np.diff(wall)[kept], change[kept], is_register=True, notes=tuple(notes))


def _spans(times: Times, rows: Indices, stamps: Floats, values: Floats, options: Options) -> Intervals:
    wall, stamp, notes = times.wall_s[rows], options.stamp or times.stamp, []
    if not options.stamp and (stamps % 300 >= 240).all():  # 00:59 closes the hour that began at 00:00
        wall, stamps, stamp = np.ceil(wall / 300) * 300, np.ceil(stamps / 300) * 300, "end"
    months = clock.month_starts(stamps)
    if months is not None and (months != stamps).all() and times.until_s is None:
        wall, stamps, stamp = months[np.searchsorted(stamps, wall)], months, "start"
    stamp = stamp or clock.stamp_by_data(stamps)
    if not stamp:
        notes.append(
            Text("The file does not say whether a time starts or ends its interval. Start was assumed.")
        )
    length = clock.steps(stamps, ending=stamp == "end")[np.searchsorted(stamps, wall)]
    if times.until_s is not None and stamp != "end":
        length = _stated_lengths(wall, times.until_s[rows], length)
    return Intervals(wall - length * (stamp == "end"), length, values, notes=tuple(notes))


def _stated_lengths(start: Floats, until: Floats, inferred: Floats) -> Floats:
    """An end that a clock change garbles is passed over. An end date counts in, unless a row starts on it."""
    stated = np.nan_to_num(np.ceil((until - start) / 60) * 60)
    stated += 60 * (stated % 300 == 240)  # 00:00 to 00:59 is the whole hour
    if not (start % DAY).any() and not np.nansum(until % DAY):
        stated += DAY * (not np.isin(until, start[1:])[stated > 0].any() and stated.max() != DAY)
    garbled = clock.may_be_clock_change(start) & (inferred < DAY)
    return np.where((stated > 0) & ~garbled, stated, inferred)
