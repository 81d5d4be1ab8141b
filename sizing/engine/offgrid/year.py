"""A year of the battery's charge, hour by hour."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pvcommon.codec import Floats
from sizing.consumption.calendar import Clock, local_clock
from sizing.engine.battery import Flows, Storage, dispatch
from sizing.engine.dc import Roof
from sizing.engine.offgrid.appliances import day_wh
from sizing.engine.offgrid.values import Choices, OffGridCase, System, Year
from sizing.engine.system import Array, Face
from sizing.weather.year import MONTH_OF_HOUR

CONTROLLER_EFFICIENCY = 0.97
_NOISE_KWH = 1e-9


@dataclass(frozen=True, eq=False)
class Island:
    """The array's and the appliances' hours, both at the battery's terminals."""

    kwh_per_kwp: Floats
    load_kwh: Floats
    clock: Clock
    choices: Choices

    @classmethod
    def of(cls, case: OffGridCase, dc_kwh_per_kwp: Floats) -> "Island":
        choices, clock = case.choices, local_clock(case.timezone)
        drawn_wh = day_wh(case.appliances) / (choices.inverter_efficiency_pct / 100) + choices.inverter_idle_w
        return cls(dc_kwh_per_kwp * CONTROLLER_EFFICIENCY, drawn_wh[clock.hour] / 1000, clock, choices)

    @classmethod
    def on(cls, case: OffGridCase, roof: Roof, face: Face) -> "Island":
        return cls.of(case, roof.sky.hourly(roof.combined([Array(face, 1)]).dc) / 1000)

    def empty_days(self, kwp: Floats, battery_kwh: Floats) -> NDArray[np.intp]:
        """For many systems at once, each with a controller that is large enough."""
        return self._is_empty(self._flows(kwp[:, None] * self.kwh_per_kwp, battery_kwh)).sum(axis=-1)

    def hours(self, system: System) -> Flows:
        pv = np.minimum(system.kwp * self.kwh_per_kwp, system.controller_a * system.battery_v / 1000)
        return self._flows(pv, system.battery_kwh)

    def simulate(self, system: System) -> Year:
        flows = self.hours(system)
        lowest_kwh = self._by_day(np.minimum, flows.stored)
        return Year(
            monthly_empty_days=tuple(
                np.bincount(MONTH_OF_HOUR[::24][self._is_empty(flows)], minlength=12).tolist()
            ),
            monthly_pv_kwh=tuple(self.clock.monthly(flows.pv).tolist()),
            monthly_load_kwh=tuple(self.clock.monthly(self.load_kwh).tolist()),
            daily_lowest_pct=tuple((100 * lowest_kwh / system.battery_kwh).round(1).tolist()),
            unserved_kwh=round(float(flows.grid_import.sum()), 6),
            unused_kwh=round(float(flows.grid_export.sum()), 6),
        )

    def _flows(self, pv_kwh: Floats, battery_kwh: float | Floats) -> Flows:
        """What a grid would have supplied goes unserved, and what it would have taken goes unused."""
        choices = self.choices
        storage = Storage(battery_kwh, math.inf, choices.round_trip_pct, 100 - choices.depth_of_discharge_pct)
        return dispatch(pv_kwh, self.load_kwh, storage)

    def _is_empty(self, flows: Flows) -> NDArray[np.bool_]:
        return self._by_day(np.logical_or, flows.grid_import > _NOISE_KWH)

    def _by_day(self, join: np.ufunc, hourly: NDArray) -> NDArray:
        order = np.argsort(self.clock.day, kind="stable")
        return join.reduceat(hourly[..., order], np.searchsorted(self.clock.day[order], range(365)), axis=-1)
