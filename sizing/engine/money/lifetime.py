"""A batch of systems on one house, from hourly flows to what each saves in every year of its life."""

import math
from dataclasses import dataclass, fields

import numpy as np

from pvcommon.codec import Floats
from sizing.consumption.calendar import local_clock
from sizing.engine.battery import Storage, dispatch
from sizing.engine.money.billing import Bills, Metered, bill
from sizing.engine.money.finance import Sizes, compounded, from_year_one, outlays, present_value
from sizing.engine.money.terms import NET_BILLING, Costs, Terms

LEVEL_STEP = 0.06  # the widest gap between the simulated levels of degradation
SETTLING_YEARS = 40  # a small surplus takes long to pile up to the point where it expires


@dataclass(frozen=True, eq=False)
class Systems:
    sizes: Sizes
    pv_kwh: Floats  # systems by hours, when new
    storage: Storage


@dataclass(frozen=True, eq=False)
class Months(Metered):
    produced_kwh: Floats
    curtailed_kwh: Floats
    battery_loss_kwh: Floats

    @property
    def delivered_kwh(self) -> Floats:
        return self.produced_kwh - self.curtailed_kwh - self.battery_loss_kwh


def yearly(monthly: Floats) -> Floats:
    return monthly.reshape(*monthly.shape[:-1], -1, 12).sum(axis=-1)


class House:
    def __init__(self, load_kwh: Floats, timezone: str, terms: Terms) -> None:
        self.load_kwh, self.terms = load_kwh, terms
        clock, exports = local_clock(timezone), terms.exports
        self._months = np.eye(12)[clock.month]
        is_cheap = terms.tariff.is_cheap(clock.month, clock.weekday, clock.hour)[:, None]
        self._zones = (self._months * ~is_cheap, self._months * is_cheap)
        price = np.full(clock.month.shape, exports.feed_in_per_kwh * (exports.scheme == "feed_in"))
        if exports.scheme in NET_BILLING:
            price = np.maximum(np.array(exports.prices)[clock.month, clock.hour], 0)
        self._values = self._months * price[:, None]

    def year(self, systems: Systems, level: float = 1.0) -> Months:
        """Flows are netted within each hour. The battery charges before anything is curtailed."""
        flows = dispatch(systems.pv_kwh * level, self.load_kwh, systems.storage)
        spare = flows.grid_export
        sent = self.terms.exports.sent_kwh(spare, systems.sizes.kwp[:, None])
        return Months(
            day_kwh=flows.grid_import @ self._zones[0],
            cheap_kwh=flows.grid_import @ self._zones[1],
            export_kwh=sent @ self._months,
            export_value=sent @ self._values,
            produced_kwh=flows.pv @ self._months,
            curtailed_kwh=(spare - sent) @ self._months,
            battery_loss_kwh=flows.losses @ self._months,
        )

    def life(self, systems: Systems, step: float = LEVEL_STEP) -> Months:
        """Every month of every year. A few levels of degradation are simulated, and the rest interpolated."""
        costs = self.terms.costs
        ageing = compounded(-costs.degradation_pct, costs.years)
        levels = np.linspace(ageing[-1], 1, 1 + math.ceil((1 - ageing[-1]) / step))
        weights = np.array([np.interp(ageing, levels, row) for row in np.eye(levels.size)])
        years = [self.year(systems, level) for level in levels]

        def series(name: str) -> Floats:
            monthly = np.einsum("ly,lsm->sym", weights, [getattr(year, name) for year in years])
            return monthly.reshape(len(monthly), -1)

        return Months(*(series(field.name) for field in fields(Months)))

    def without_pv(self) -> Metered:
        day, cheap = (self.load_kwh @ zone for zone in self._zones)
        return Metered(day, cheap, np.zeros(12), np.zeros(12))

    def settled_bills(self, year: Metered, kwp: Floats | float) -> Bills:
        """The same year over and over at today's prices, so that the last one starts with credit."""
        return bill(_repeated(year, SETTLING_YEARS), self.terms.tariff, self.terms.exports, kwp)

    def savings(self, life: Metered, kwp: Floats, costs: Costs) -> Floats:
        """In each year from the first, for a system that starts in January with no credit."""
        tariff, exports = self.terms.tariff, self.terms.exports
        index, export_index = (
            np.repeat(compounded(pct, costs.years), 12)
            for pct in (costs.price_growth_pct, costs.export_growth_pct)
        )
        before = bill(_repeated(self.without_pv(), costs.years), tariff, exports, 0.0, index)
        meter = Metered(life.day_kwh, life.cheap_kwh, life.export_kwh, life.export_value * export_index)
        return yearly(before.due - bill(meter, tariff, exports, kwp, index).due)

    def npv(self, systems: Systems, step: float = LEVEL_STEP) -> Floats:
        costs = self.terms.costs
        saved = self.savings(self.life(systems, step), systems.sizes.kwp, costs)
        return present_value(from_year_one(saved) - outlays(systems.sizes, costs), costs)


def _repeated(year: Metered, times: int) -> Metered:
    return Metered(*(np.tile(getattr(year, field.name), times) for field in fields(Metered)))
