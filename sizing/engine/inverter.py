"""DC to AC, step by step."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pvcommon.codec import Floats
from sizing.engine.dc import Roof
from sizing.engine.efficiency import GENERIC_CURVE, EfficiencyCurve
from sizing.engine.subhourly import Spread
from sizing.engine.system import Array, YieldOptions
from sizing.weather.year import Weather


@dataclass(frozen=True, eq=False)
class Output:
    """AC watts after each of the inverter's losses in turn."""

    unclipped: Floats
    clipped: Floats
    ac: Floats  # after the clipping within each step


def convert(
    dc_w: Floats, dc_per_dni: Floats, rated_w: float, curve: EfficiencyCurve, spread: Spread | None
) -> Output:
    unclipped = curve.output(dc_w / rated_w) * rated_w
    clipped = np.minimum(unclipped, rated_w)
    if spread is None or curve.full_load is None:
        return Output(unclipped, clipped, clipped)
    hidden = spread.hidden_excess(dc_w, dc_per_dni, curve.full_load * rated_w) / curve.full_load
    return Output(unclipped, clipped, np.maximum(clipped - hidden, 0))


def generic_ac_w(roof: Roof, arrays: Sequence[Array], inverter_kw: float, curve: EfficiencyCurve) -> Floats:
    """AC power over the lit steps, for arrays that always work at their maximum power point."""
    year = roof.combined(arrays)
    return convert(year.dc * year.kwp, year.dc_per_dni * year.kwp, inverter_kw * 1000, curve, roof.spread).ac


def hourly_ac_kwh(
    weather: Weather,
    arrays: Sequence[Array],
    options: YieldOptions,
    inverter_kw: float,
    curve: EfficiencyCurve = GENERIC_CURVE,
) -> Floats:
    """The 8760 UTC hours of arrays with no particular strings."""
    roof = Roof(weather, options)
    return roof.sky.hourly(generic_ac_w(roof, arrays, inverter_kw, curve)) / 1000
