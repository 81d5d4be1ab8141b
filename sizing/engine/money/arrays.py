"""The project's array with more panels or fewer, at the same Rs."""

from collections.abc import Sequence
from itertools import zip_longest

import numpy as np

from pvcommon.codec import Floats
from sizing.engine.assessment import simulate_case
from sizing.engine.dc import Roof
from sizing.engine.efficiency import main_curve
from sizing.engine.inverter import generic_ac_w
from sizing.engine.money.finance import Sizes
from sizing.engine.money.lifetime import Systems
from sizing.engine.money.values import MoneyCase
from sizing.engine.system import Array
from sizing.weather.year import Weather

Counts = tuple[int, ...]


class Arrays:
    """Other sizes have no strings yet, so they lose the same share in strings and cables as the design."""

    def __init__(self, weather: Weather, asked: MoneyCase) -> None:
        case, design = asked.case, asked.case.design
        self._faces, self._battery, self._roof = case.faces, asked.battery, Roof(weather, case.options)
        self._curve, self._ratio = main_curve(design), design.ratio or 1.0
        self.panel_kwp = design.kwp / design.panel_count
        self.present = tuple(design.panels_on(number) for number in range(1, len(case.faces) + 1))
        # A face with no panels and no measurements is not offered.
        self._room = [
            most if count or most is not None else 0 for count, most in zip_longest(self.present, asked.room)
        ]
        self._order = [(0,) * len(self.present)]
        self._simulated = simulate_case(weather, case).hourly_ac_kwh
        self._kept = self._simulated.sum() / (self._generic(self.present).sum() or 1)

    @property
    def room(self) -> int | None:
        return None if None in self._room else sum(filter(None, self._room))

    def fits(self, counts: Counts) -> bool:
        return all(most is None or n <= most for n, most in zip(counts, self._room, strict=True))

    def counts(self, total: int) -> Counts:
        """In the design's proportions while faces have room, then on spare faces, then past the room."""
        while len(self._order) <= total:
            last = self._order[-1]
            face = min(range(len(last)), key=lambda face: self._turn(face, last[face]))
            self._order.append(tuple(n + (index == face) for index, n in enumerate(last)))
        return self._order[total]

    def _turn(self, face: int, count: int) -> tuple[bool, bool, float]:
        most, share = self._room[face], self.present[face]
        return most is not None and count >= most, not share, (count + 1) / (share or 1)

    def hourly_kwh(self, counts: Counts) -> Floats:
        return self._simulated if counts == self.present else self._kept * self._generic(counts)

    def _generic(self, counts: Counts) -> Floats:
        arrays = [Array(face, n * self.panel_kwp) for face, n in zip(self._faces, counts, strict=True) if n]
        watts = generic_ac_w(self._roof, arrays, sum(counts) * self.panel_kwp / self._ratio, self._curve)
        return self._roof.sky.hourly(watts) / 1000

    def systems(self, arrays: Sequence[Counts], batteries_kwh: Sequence[float]) -> Systems:
        """Every array with the first battery, then every array with the next."""
        kwp = np.tile([sum(counts) * self.panel_kwp for counts in arrays], len(batteries_kwh))
        usable = np.repeat(np.array(batteries_kwh, np.float64), len(arrays))
        pv = np.tile([self.hourly_kwh(counts) for counts in arrays], (len(batteries_kwh), 1))
        return Systems(Sizes(kwp, kwp / self._ratio, usable), pv, self._battery.resized(usable))
