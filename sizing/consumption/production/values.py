"""What goes into and comes out of the production reader."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pvcommon.codec import Floats
from pvcommon.messages import Text
from sizing.consumption.series.values import DAY, HOUR, Intervals, Options

NO_COLUMN = "-"
LONGEST_FINE_S = 1.5 * HOUR
MAX_YEARS = 25


@dataclass(frozen=True)
class Choices(Options):
    production_columns: Sequence[str] = ()
    plane_column: str = ""
    horizontal_column: str = ""
    air_column: str = ""
    module_column: str = ""


@dataclass(frozen=True, eq=False)
class Track:
    """One quantity over stretches of the local clock. Days and seconds stay exact at single precision."""

    kind: str  # a meaning of the vocabulary
    day: Floats  # since 1970
    second: Floats
    length_s: Floats
    amount: Floats  # kWh, kWh/m² or °C times hours

    @classmethod
    def of(cls, kind: str, read: Intervals) -> "Track":
        order = read.start_s.argsort(kind="stable")
        day, second = np.divmod(read.start_s[order], DAY)
        return cls(kind, day, second, read.length_s[order], read.kwh[order])

    @property
    def start_s(self) -> Floats:
        return self.day * DAY + self.second

    @property
    def last_day(self) -> int:
        return int(np.ceil((self.start_s + self.length_s).max() / DAY)) - 1


@dataclass(frozen=True)
class Summary:
    first_day: dt.date
    last_day: dt.date
    step_minutes: float
    production_kwh: float | None  # None in a file of weather alone
    peak_kw: float | None  # None where readings are over an hour long
    readings: int
    columns: tuple[Text, ...]
    warnings: tuple[Text, ...]


@dataclass(frozen=True, eq=False)
class Log:
    summary: Summary
    tracks: tuple[Track, ...]


def date_of(day: float) -> dt.date:
    return dt.date(1970, 1, 1) + dt.timedelta(days=int(day))
