"""A system's costs over its life, and what its cash flows are worth. The last axis is years from 0."""

from dataclasses import dataclass

import numpy as np

from pvcommon.codec import Floats
from sizing.engine.money.terms import Costs


@dataclass(frozen=True, eq=False)
class Sizes:
    """One value for each of several systems."""

    kwp: Floats
    inverter_kw: Floats
    battery_kwh: Floats


def compounded(pct: float, years: int) -> Floats:
    """1 in the first year."""
    return (1 + pct / 100) ** np.arange(years, dtype=np.float64)


def present_value(flows: Floats, costs: Costs) -> Floats:
    """Of amounts that fall at the end of each year, the first one today."""
    return flows @ (1 / compounded(costs.discount_pct, flows.shape[-1]))


def from_year_one(yearly: Floats) -> Floats:
    return np.insert(yearly, 0, 0, axis=-1)


def outlays(sizes: Sizes, costs: Costs) -> Floats:
    """The price less subsidies, then upkeep and replacements at today's prices."""
    share = costs.inverter_share_pct / 100
    inverter = sizes.inverter_kw * costs.cost_per_kwp * share
    solar = costs.fixed_cost + sizes.kwp * costs.cost_per_kwp * (1 - share) + inverter
    cells = sizes.battery_kwh * costs.battery_cost_per_kwh
    battery = cells + costs.battery_fixed_cost * (sizes.battery_kwh > 0)
    most = costs.subsidy_max_pct / 100
    subsidy = np.minimum(costs.subsidy, most * solar) + np.minimum(costs.battery_subsidy, most * battery)
    flows = np.outer(solar + battery, np.full(costs.years + 1, costs.upkeep_pct / 100))
    flows[:, 0] = solar + battery - subsidy
    flows += np.outer(inverter, _replacements(costs.inverter_life_years, costs.years))
    return flows + np.outer(cells, _replacements(costs.battery_life_years, costs.years))


def _replacements(life: int, years: int) -> Floats:
    """One that would outlast the period counts only for its years within it."""
    shares = np.zeros(years + 1)
    for year in range(life, years, life):
        shares[year] = min(1, (years - year) / life)
    return shares


def payback_years(flows: Floats) -> float | None:
    """When the running total leaves the red for good, so a replacement can put it off."""
    total = np.cumsum(flows)
    in_the_red = np.flatnonzero(total < 0)
    if not in_the_red.size:
        return 0.0
    last = int(in_the_red[-1])
    return None if last == flows.size - 1 else last + float(-total[last] / flows[last + 1])


def cost_per_kwh(spent: Floats, yearly_kwh: Floats, costs: Costs) -> Floats:
    """The levelised cost: discounted outlays over discounted energy."""
    return present_value(spent, costs) / np.maximum(present_value(from_year_one(yearly_kwh), costs), 1e-9)
