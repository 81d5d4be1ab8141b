"""Designs ranked by what they are worth over their life."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from catalog.specs import InverterSpec
from pvcommon.messages import Text
from sizing.consumption.load import build_load
from sizing.engine.demand import Demand
from sizing.engine.inverter import hourly_ac_kwh
from sizing.engine.money.finance import Sizes, from_year_one, outlays, present_value
from sizing.engine.money.lifetime import House, Systems
from sizing.engine.money.terms import Terms
from sizing.engine.money.values import HomeBattery
from sizing.engine.money.wording import amount
from sizing.engine.search.designer import DESIGNS, find_designs
from sizing.engine.search.ranking import Score
from sizing.engine.search.values import Brief, Findings
from sizing.engine.system import Array
from sizing.weather.year import Weather

_SHARES = np.array([0, 0.25, 0.5, 0.7, 0.8, 0.9, 0.95, 1, 1.05, 1.1, 1.25, 1.5, 2.2])  # of the asked array


@dataclass(frozen=True)
class Buyer:
    """The household whose savings count."""

    demand: Demand
    timezone: str
    terms: Terms
    battery: HomeBattery


def lifetime_value(weather: Weather, brief: Brief, buyer: Buyer) -> Score:
    """Net present value. Savings are read off a curve against yearly energy, billed once for this roof."""
    costs, kwp = buyer.terms.costs, brief.watts(sum(brief.counts)) / 1000
    arrays = [Array(face, brief.watts(n) / 1000) for face, n in zip(brief.faces, brief.counts, strict=True)]
    pv = np.outer(_SHARES, hourly_ac_kwh(weather, arrays, brief.options, kwp))
    same = np.ones_like(_SHARES)
    sizes = Sizes(kwp * same, kwp * same, buyer.battery.usable_kwh * same)
    house = House(build_load(buyer.demand, weather, buyer.timezone).hourly_kwh, buyer.timezone, buyer.terms)
    life = house.life(Systems(sizes, pv, buyer.battery.resized(sizes.battery_kwh)))
    saved = present_value(from_year_one(house.savings(life, sizes.kwp, costs)), costs)
    energies, saved = pv.sum(axis=1), np.maximum.accumulate(saved)

    def score(energy_kwh: float, inverter_kw: float, array_kwp: float) -> float:
        spent = outlays(Sizes(np.array([array_kwp]), np.array([inverter_kw]), sizes.battery_kwh[:1]), costs)
        return float(np.interp(energy_kwh, energies, saved) - present_value(spent, costs)[0])

    return score


def find_for_buyer(
    weather: Weather,
    brief: Brief,
    inverters: Mapping[str, InverterSpec],
    buyer: Buyer | None,
    limit: int = DESIGNS,
) -> Findings:
    """With no buyer, the designs are ranked by yield."""
    if buyer is None:
        return find_designs(weather, brief, inverters, limit=limit)
    score = lifetime_value(weather, brief, buyer)
    found = find_designs(weather, brief, inverters, score=score, limit=limit)
    if not found.designs:
        return found
    values = [score(one.energy_kwh, one.design.inverter_kw, one.design.kwp) for one in found.designs]
    reason = Text(
        "It ranks first by lifetime value, about {value}, once warnings are weighed. {reason}",
        value=amount(values[0], buyer.terms.currency),
        reason=found.reason,
    )
    designs = tuple(replace(one, npv=value) for one, value in zip(found.designs, values, strict=True))
    return replace(found, designs=designs, reason=reason, currency=buyer.terms.currency)
