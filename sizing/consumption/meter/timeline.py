"""Readings of any step on one grid of five-minute cells, where files can be laid over each other."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pvcommon.codec import Floats
from sizing.consumption.series.spread import CELL_S, spread
from sizing.consumption.series.values import DAY, HOUR, Intervals

_NOISE = 1e-6


@dataclass(eq=False)
class Timeline:
    first_s: float  # a local midnight
    kwh: Floats
    cover: Floats  # the share of each cell that was measured: 2 in the hour that autumn repeats
    is_coarse: NDArray[np.bool_]  # measured in steps longer than an hour
    overlaps: bool = False
    disagrees: bool = False

    @classmethod
    def of(cls, tables: Sequence[list[Intervals]], first_s: float, days: int) -> "Timeline":
        """Where tables overlap, the one with the finest step counts."""
        cells = days * DAY // CELL_S
        line = cls(first_s, np.zeros(cells), np.zeros(cells), np.zeros(cells, bool))
        for parts in sorted(filter(None, tables), key=lambda parts: parts[0].step_s):
            line._lay(parts)
        return line

    def _lay(self, parts: list[Intervals]) -> None:
        low = int((min(part.start_s.min() for part in parts) - self.first_s) // CELL_S)
        high = int(np.ceil((max((p.start_s + p.length_s).max() for p in parts) - self.first_s) / CELL_S))
        edges: Floats = np.arange(low, high + 1, dtype=np.float64) * CELL_S + self.first_s
        span = slice(low, high)
        kwh, cover, coarse = np.zeros((3, high - low))
        for part in parts:
            kwh += spread(part.start_s, part.length_s, part.kwh, edges)
            cover = np.maximum(
                cover, spread(part.start_s, part.length_s, part.length_s / CELL_S, edges).round(4)
            )
            coarse += spread(
                part.start_s, part.length_s, (part.length_s > 1.5 * HOUR) * part.length_s / CELL_S, edges
            )
        is_new, is_known = (cover > 0) & (self.cover[span] == 0), (cover > 0) & (self.cover[span] > 0)
        self.overlaps |= bool(is_known.any())
        self.disagrees |= not np.isclose(kwh[is_known].sum(), self.kwh[span][is_known].sum(), 0.02, _NOISE)
        self.kwh[span][is_new], self.cover[span][is_new] = kwh[is_new], cover[is_new]
        self.is_coarse[span][is_new] = coarse[is_new] > 0.5

    def hourly(self, cells: NDArray[np.generic]) -> Floats:
        """Sums, as days by 24 hours."""
        return np.asarray(cells.reshape(-1, 24, HOUR // CELL_S).sum(axis=2), float)
