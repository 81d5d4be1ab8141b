"""Rows in any order and from any years, laid on the even steps of one common year."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from pvcommon.codec import Floats
from pvcommon.messages import InputError, Text
from pvcommon.timestamps import Times
from sizing.weather.record import Series
from sizing.weather.year import HOURS

FINEST_STEP_MINUTES = 5


@dataclass(frozen=True, eq=False)
class Grid:
    """Value `i` stands for `i * step_minutes + offset_minutes` after 1 January 00:00 UTC."""

    series: Series
    step_minutes: int
    offset_minutes: float
    averaged: bool = False

    @property
    def minutes(self) -> Floats:
        return np.arange(0.0, HOURS * 60, self.step_minutes) + self.offset_minutes

    def shifted(self, minutes: float) -> "Grid":
        """The same values, standing for moments that much later."""
        steps, offset = divmod(round(self.offset_minutes + minutes, 2), self.step_minutes)
        series = {name: np.roll(values, int(steps)) for name, values in self.series.items()}
        return Grid(series, self.step_minutes, round(float(offset), 2), self.averaged)


def lay_out(times: Times, series: Series, notes: list[Text]) -> Grid:
    """Steps for which there is no row hold NaN. A leap day is dropped."""
    index = pd.DatetimeIndex(times)
    dated = np.flatnonzero(index.notna() & ~((index.month == 2) & (index.day == 29)))
    index, native = index[dated], step_minutes(times)
    step = _kept_step(native)
    day = index.day_of_year - 1 - (index.is_leap_year & (index.month > 2))
    minutes = np.asarray(day * 1440.0 + index.hour * 60.0 + index.minute + index.second / 60)
    phase = _commonest(np.round(minutes % native, 2)) + (step - native) / 2
    count = HOURS * 60 // step
    slots = np.floor((minutes - phase) / step + 0.5).astype(int) % count
    latest = _latest(slots, index.year.to_numpy(), count)
    if (~latest).sum() * native > 1440:
        notes.append(Text("The file covers more than a year. The latest data for each day were used."))
    if index.duplicated().sum() * native > 1440:
        _refuse_conflicts(index, [values[dated] for values in series.values()])
    means = {name: _means(slots[latest], values[dated][latest], count) for name, values in series.items()}
    return Grid(means, step, phase, averaged=native < step)


def step_minutes(times: Times) -> float:
    gaps = np.diff(np.unique(times[~np.isnat(times)])).astype("m8[s]").astype(float)
    if len(gaps) < 2:
        raise InputError(Text("The file has too few rows with a date and time. A whole year is needed."))
    return _commonest(gaps) / 60


def _kept_step(native: float) -> int:
    if native <= FINEST_STEP_MINUTES:
        return FINEST_STEP_MINUTES
    if 60 % native or native % 1:
        raise InputError(
            Text(
                "The rows are {minutes} minutes apart. Hourly rows, or even parts of an hour, are needed.",
                minutes=native,
            )
        )
    return int(native)


def _commonest(values: Floats) -> float:
    distinct, counts = np.unique(values, return_counts=True)
    return float(distinct[counts.argmax()]) if len(distinct) else 0.0


def _latest(slots: np.ndarray, years: np.ndarray, count: int) -> np.ndarray:
    newest = np.zeros(count, years.dtype)
    np.maximum.at(newest, slots, years)
    return years == newest[slots]


def _refuse_conflicts(index: pd.DatetimeIndex, columns: list[Floats]) -> None:
    distinct = pd.DataFrame({"time": index} | dict(enumerate(columns))).drop_duplicates()
    if distinct["time"].duplicated().mean() > 0.01:
        raise InputError(
            Text("The file has different values for the same times. Keep one site and one year.")
        )


def _means(slots: np.ndarray, values: Floats, count: int) -> Floats:
    known = ~np.isnan(values)
    rows = np.bincount(slots[known], minlength=count)
    return np.bincount(slots[known], values[known], count) / np.where(rows, rows, np.nan)
