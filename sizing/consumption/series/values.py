"""What goes into and comes out of the series reader."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pvcommon.codec import Floats
from pvcommon.messages import InputError, Text

HOUR, DAY = 3600, 86400
Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Options:
    """What the user says about a table. Whatever is left empty is worked out from the table."""

    time_column: str = ""  # its name, or its number from 1
    unit: str = ""
    stamp: str = ""  # "start" or "end" of each interval
    readings: str = ""  # "interval", "register", or "daily" for a register that starts afresh each day
    date_order: str = ""  # "day" or "month" first
    timezone: str = ""  # the place's; needed only for times in UTC


@dataclass(frozen=True)
class Preview:
    """The top of a table, to show to whoever sent it. It may hold personal details: never store it."""

    header: list[str]
    rows: list[list[str]]
    times: list[str]
    channels: list[str]


class UnclearError(InputError):
    """The table can be read in more than one way, and the user must choose."""

    preview: Preview | None = None


@dataclass(frozen=True, eq=False)
class Channel:
    """One column of numbers or, in a long table, the rows of it that share a label."""

    name: str  # unique in the table
    column: int
    header: str
    label: str  # what sets these rows apart from the column's others
    context: tuple[str, ...]  # text that all its rows share
    unit: str | None
    rows: Indices  # oldest first
    values: Floats
    as_thousands: Floats | None = None  # the values' other reading, if the table leaves `1,234` open
    is_converted: bool = False  # its rows name different units, so no chosen unit can apply


@dataclass(frozen=True, eq=False)
class Intervals:
    """Energy over stretches of the local clock. The hour that autumn repeats appears twice."""

    start_s: Floats  # since 1970-01-01 00:00 on that clock
    length_s: Floats
    kwh: Floats
    unit: str = "kWh"  # the file's own
    is_register: bool = False
    notes: tuple[Text, ...] = ()

    @property
    def step_s(self) -> float:
        return float(np.median(self.length_s))


def only(read: Intervals, keep: np.ndarray, *notes: Text) -> Intervals:
    """The notes are added only if something is left out."""
    told = read.notes if keep.all() else (*read.notes, *notes)
    return Intervals(
        read.start_s[keep], read.length_s[keep], read.kwh[keep], read.unit, read.is_register, told
    )
