"""Logs of any step laid over each other on five-minute cells, so that each moment counts once."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from pvcommon.codec import Floats
from sizing.consumption.production.values import LONGEST_FINE_S, Track
from sizing.consumption.series.spread import CELL_S, spread
from sizing.consumption.series.values import DAY, HOUR, Indices

CELLS_A_DAY = DAY // CELL_S
CELL_HOURS = CELL_S / HOUR
_FEB_29 = 59


@dataclass(frozen=True, eq=False)
class Calendar:
    """Whole days of the site's clock."""

    first_day: int
    days: int
    timezone: str

    @property
    def size(self) -> int:
        return self.days * CELLS_A_DAY

    @cached_property
    def dates(self) -> pd.DatetimeIndex:
        return pd.DatetimeIndex((self.first_day + np.arange(self.days)).astype("M8[D]"))

    @cached_property
    def utc_hour(self) -> Indices:
        """Each cell's hour since 1970. A day takes its noon's offset: clocks change in the dark."""
        noons = (self.dates + pd.Timedelta(hours=12)).tz_localize(
            self.timezone, nonexistent="shift_forward", ambiguous=np.zeros(self.days, bool)
        )
        midnight = noons.tz_convert(None).to_numpy("M8[s]").astype("i8") - DAY // 2
        return np.asarray((midnight[:, None] + np.arange(0, DAY, CELL_S)).ravel() // HOUR)

    @cached_property
    def typical_hour(self) -> Indices:
        """Each cell's place among a typical year's 8760 hours. 29 February repeats the 28th."""
        day = (self.utc_hour // 24).astype("M8[D]")
        year = day.astype("M8[Y]")
        number = (day - year).astype(int)
        number -= ((year.astype(int) + 1970) % 4 == 0) & (number >= _FEB_29)
        return np.asarray(number * 24 + self.utc_hour % 24)


def by_day(cells: np.ndarray) -> Floats:
    return np.asarray(cells.reshape(-1, CELLS_A_DAY).sum(axis=1), float)


class Cells:
    """The finest reading of a moment counts and, among equals, the first track's.

    A long reading adds only what finer ones lack of it, in their gaps, shared out in proportion to `shape`.
    """

    def __init__(self, tracks: Sequence[Track], calendar: Calendar, shape: Floats) -> None:
        self.amount, self.cover, self.length_s = np.zeros((3, calendar.size))
        self.disagrees = False
        self._first_s, self._shape = calendar.first_day * DAY, shape + 1e-9
        ordered = sorted(tracks, key=lambda track: round(np.median(track.length_s) / 60))
        for track in ordered:
            if (fine := track.length_s <= LONGEST_FINE_S).any():
                self._lay_fine(track.start_s[fine] - self._first_s, track.length_s[fine], track.amount[fine])
        for track in ordered:
            long = track.length_s > LONGEST_FINE_S
            for reading in zip(
                track.start_s[long] - self._first_s, track.length_s[long], track.amount[long], strict=True
            ):
                self._lay_long(*reading)

    @property
    def rate(self) -> Floats:
        """The amount per hour, where there is a reading."""
        return self.amount / np.maximum(self.cover, 1e-9) / CELL_HOURS

    def _lay_fine(self, start: Floats, length: Floats, amounts: Floats) -> None:
        low, high = int(start.min() // CELL_S), int(np.ceil((start + length).max() / CELL_S))
        edges, span = np.arange(low, high + 1, dtype=np.float64) * CELL_S, slice(low, high)
        amount = spread(start, length, np.maximum(amounts, 0), edges)
        if (amounts < 0).any():
            amount = amount - spread(start, length, np.maximum(-amounts, 0), edges)
        cover = np.minimum(spread(start, length, length / CELL_S, edges).round(4), 1)
        both = (cover == 1) & (self.cover[span] == 1)
        self.disagrees |= not np.isclose(amount[both].sum(), self.amount[span][both].sum(), 0.05, 0.5)
        new = cover > self.cover[span]
        self.amount[span][new], self.cover[span][new], self.length_s[span][new] = (
            amount[new],
            cover[new],
            CELL_S,
        )

    def _lay_long(self, start: float, length: float, amount: float) -> None:
        span = slice(int(np.ceil(start / CELL_S)), int((start + length) // CELL_S))
        room = self._shape[span] * (1 - self.cover[span])
        rest = amount - self.amount[span].sum()
        is_full = room.sum() <= 0.002 * self._shape[span].sum()
        self.disagrees |= (abs(rest) if is_full else -rest) > 0.05 * amount + 0.5
        # A total below the finer readings within it is of a period that had only begun.
        if not is_full and rest >= -0.02 * amount:
            self.amount[span] += max(rest, 0) * room / room.sum()
            self.length_s[span][room > 0] = length
            self.cover[span] = 1
