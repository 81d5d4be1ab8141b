"""Yearly energy against Rs, the array's STC power over the inverter's rated AC power."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pvcommon.codec import Floats
from sizing.engine.dc import Roof
from sizing.engine.efficiency import GENERIC_CURVE, EfficiencyCurve
from sizing.engine.subhourly import Spread
from sizing.engine.system import Array, YieldOptions
from sizing.weather.year import Weather

RATIOS = np.arange(20, 181) / 100
BAND_SHARE = 0.99


@dataclass(frozen=True, kw_only=True)
class Sweep:
    ratios: tuple[float, ...]
    energy_kwh: tuple[float, ...]
    specific_kwh_per_kwp: tuple[float, ...]
    clipping_pct: tuple[float, ...]  # of the unclipped energy
    optimum: float
    band: tuple[float, float]  # within 1% of the optimum's energy per kWp
    poa_kwh_m2: float


def sweep_ratios(
    weather: Weather,
    arrays: Sequence[Array],
    options: YieldOptions,
    curve: EfficiencyCurve = GENERIC_CURVE,
    inverter_kw: float | None = None,
) -> Sweep:
    """The arrays are fixed and the inverter varies; with `inverter_kw`, the arrays scale together instead."""
    roof = Roof(weather, options)
    year = roof.combined(arrays)
    ac, clipping_pct = sweep_power(year.dc, year.dc_per_dni, curve, roof.spread)
    specific = ac * weather.step_hours / 1000
    band = RATIOS[specific >= BAND_SHARE * specific.max()]
    return Sweep(
        ratios=tuple(RATIOS.tolist()),
        energy_kwh=tuple((specific * (year.kwp if inverter_kw is None else inverter_kw * RATIOS)).tolist()),
        specific_kwh_per_kwp=tuple(specific.tolist()),
        clipping_pct=tuple(clipping_pct.tolist()),
        optimum=float(RATIOS[specific.argmax()]),
        band=(float(band[0]), float(band[-1])),
        poa_kwh_m2=year.poa_kwh_m2,
    )


def sweep_power(
    dc: Floats, dc_per_dni: Floats, curve: EfficiencyCurve, spread: Spread | None
) -> tuple[Floats, Floats]:
    """At each ratio, the sum of AC power over a series of DC watts per kWp, and the clipping in %."""
    ratings = 1000 / RATIOS
    ac, clipped = _output_sums(dc, ratings, curve)
    if spread is not None and curve.full_load is not None:
        hidden = spread.total_hidden_excess(dc, dc_per_dni, curve.full_load * ratings) / curve.full_load
        ac, clipped = ac - hidden, clipped + hidden
    return ac, 100 * clipped / np.maximum(ac + clipped, 1e-12)


def _output_sums(dc: Floats, ratings: Floats, curve: EfficiencyCurve) -> tuple[Floats, Floats]:
    """Delivered and clipped power, summed exactly.

    Between the loads at which it meets zero or the rating, output is zero, the rating or a quadratic in
    DC power. Running sums of the sorted powers and their squares total each stretch at once.
    """
    power = np.sort(dc[dc > 0])
    loads = np.array([0.0, *sorted(curve.loads_at(0.0) + curve.loads_at(1.0)), 1e7])
    edges = power.searchsorted(loads[:, None] * ratings)
    count = np.diff(edges, axis=0)
    first, second = (np.diff(np.concatenate([[0], np.cumsum(x)])[edges], axis=0) for x in (power, power**2))
    formula = (curve.k1 * first + curve.k2 * second / ratings + curve.k3 * ratings * count) / 100
    level = curve.output(np.minimum((loads[:-1] + loads[1:]) / 2, loads[:-1] + 1))
    clipped = np.maximum((formula - ratings * count)[level > 1].sum(axis=0), 0)
    return formula[level > 0].sum(axis=0) - clipped, clipped
