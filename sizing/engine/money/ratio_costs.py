"""The cost of a kWh against Rs."""

from dataclasses import dataclass

import numpy as np

from pvcommon.codec import Floats
from sizing.engine.money.finance import Sizes, compounded, cost_per_kwh, outlays
from sizing.engine.money.terms import Costs
from sizing.engine.sweep import Sweep
from sizing.engine.system import Design


@dataclass(frozen=True)
class CostCurve:
    cost_per_kwh: tuple[float, ...]
    optimum: float  # the Rs of the cheapest kWh
    lowest_per_kwh: float


@dataclass(frozen=True)
class RatioCosts:
    """With no battery, and every kWh counted whether it is used or exported."""

    ratios: tuple[float, ...]
    array_fixed: CostCurve
    inverter_fixed: CostCurve


def ratio_costs(sweep: Sweep, design: Design, costs: Costs) -> RatioCosts:
    ratios = np.array(sweep.ratios)

    def curve(kwp: Floats) -> CostCurve:
        spent = outlays(Sizes(kwp, kwp / ratios, np.zeros_like(kwp)), costs)
        energy = np.outer(kwp * sweep.specific_kwh_per_kwp, compounded(-costs.degradation_pct, costs.years))
        cost = cost_per_kwh(spent, energy, costs)
        return CostCurve(tuple(cost.tolist()), float(ratios[cost.argmin()]), float(cost.min()))

    return RatioCosts(
        sweep.ratios, curve(np.full_like(ratios, design.kwp)), curve(design.inverter_kw * ratios)
    )
