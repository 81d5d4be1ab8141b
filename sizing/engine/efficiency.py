"""An inverter's efficiency against its load."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from catalog.specs import InverterSpec
from pvcommon.codec import Floats
from pvcommon.messages import InputError, Text
from sizing.engine.system import Design

_LOADS = np.linspace(0.1, 1.0, 91)
_EURO_LOADS = np.array([0.05, 0.1, 0.2, 0.3, 0.5, 1.0])
_EURO_WEIGHTS = np.array([0.03, 0.06, 0.13, 0.1, 0.48, 0.2])


@dataclass(frozen=True)
class EfficiencyCurve:
    """Efficiency in % is `k1 + k2 z + k3 / z`, where the load z is DC power over rated AC power."""

    k1: float
    k2: float
    k3: float

    def __post_init__(self) -> None:
        if not math.isfinite(self.k1 + self.k2 + self.k3) or not 50 <= self.peak_pct <= 100 + 1e-9:
            raise InputError(Text("An efficiency curve must peak between 50 and 100 percent."))

    def percent(self, load: Floats) -> Floats:
        return self.k1 + self.k2 * load + self.k3 / load

    @property
    def peak_pct(self) -> float:
        return float(self.percent(_LOADS).max())

    @property
    def euro_pct(self) -> float:
        return float(self.percent(_EURO_LOADS) @ _EURO_WEIGHTS)

    def output(self, load: Floats) -> Floats:
        """AC power over the rating, before clipping."""
        output = (self.k2 / 100 * load + self.k1 / 100) * load + self.k3 / 100
        return np.maximum(output, 0) * (load > 0)

    def loads_at(self, output: float) -> list[float]:
        """The positive loads, in rising order, at which the formula gives this output."""
        constant = self.k3 - 100 * output
        discriminant = self.k1**2 - 4 * self.k2 * constant
        if discriminant < 0:
            return []
        # This form of the quadratic formula holds as k2 goes to zero.
        q = -(self.k1 + math.copysign(math.sqrt(discriminant), self.k1)) / 2
        roots = [top / bottom for top, bottom in ((q, self.k2), (constant, q)) if bottom]
        return sorted(root for root in roots if 0 < root < 1e6)

    @cached_property
    def full_load(self) -> float | None:
        """The load at which clipping starts, if the curve reaches the rating at all."""
        return min(self.loads_at(1.0), default=None)


GENERIC_CURVE = EfficiencyCurve(99.1321, -0.7029, -0.1380)


# The lower quartiles of the figures that the starter catalog states: silence must not earn a good curve.
_CAUTIOUS = InverterSpec(eff_max_pct=97.6, eff_euro_pct=97.0)
_CAUTIOUS_MICRO = InverterSpec(eff_max_pct=96.7)


@lru_cache(maxsize=4096)
def curve_for(inverter: InverterSpec) -> EfficiencyCurve:
    """From measured points, else the maximum and Euro efficiency, else one of them, else a cautious one."""
    return _stated_curve(inverter) or curve_for(_CAUTIOUS_MICRO if inverter.kind == "micro" else _CAUTIOUS)


@lru_cache(maxsize=4096)
def is_assumed(inverter: InverterSpec) -> bool:
    return _stated_curve(inverter) is None


def _stated_curve(inverter: InverterSpec) -> EfficiencyCurve | None:
    for fit in (_from_points, _from_maximum_and_euro, _from_one_figure):
        try:
            if curve := fit(inverter):
                return curve
        except InputError:
            continue
    return None


def _from_points(inverter: InverterSpec) -> EfficiencyCurve | None:
    rated = inverter.rated_w
    points = [(dc, ac) for dc, ac in inverter.efficiency_points if 0 < ac <= dc]
    if not rated or len({dc for dc, _ in points}) < 3:
        return None
    load, output = np.array(points).T / rated
    # Errors count by the root of the power: a point near the threshold says little about a year's energy.
    k2, k1, k3 = np.polyfit(load, 100 * output, 2, w=load**-0.5)
    return EfficiencyCurve(float(k1), float(k2), float(k3))


def _from_maximum_and_euro(inverter: InverterSpec) -> EfficiencyCurve | None:
    """The generic shape, bent until both figures hold."""
    peak, euro = inverter.eff_max_pct, inverter.eff_euro_pct
    if peak is None or euro is None or euro > peak:
        return None
    generic = GENERIC_CURVE
    bend = (peak - euro) / (generic.peak_pct - generic.euro_pct)
    return EfficiencyCurve(
        peak + bend * (generic.k1 - generic.peak_pct), bend * generic.k2, bend * generic.k3
    )


def _from_one_figure(inverter: InverterSpec) -> EfficiencyCurve | None:
    generic = GENERIC_CURVE
    for stated, own in ((inverter.eff_max_pct, generic.peak_pct), (inverter.eff_euro_pct, generic.euro_pct)):
        if stated is not None:
            return EfficiencyCurve(generic.k1 + stated - own, generic.k2, generic.k3)
    return None


def main_curve(design: Design) -> EfficiencyCurve:
    """The curve of the inverter that carries most of the power."""
    largest = max(design.layouts, key=lambda layout: layout.units * (layout.inverter.rated_w or 0))
    return curve_for(largest.inverter)
