"""Energy against Rs, in its two views."""

from collections.abc import Callable
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from pvcommon.messages import Text
from sizing.charts.figure import ACCENT, INK, MUTED, SUN, Figure, axis, figure, line, point, rounded
from sizing.engine.assessment import Assessment, Case
from sizing.engine.money.ratio_costs import CostCurve
from sizing.engine.ratio_rules import Band
from sizing.engine.sweep import Sweep

_COST = "#a23468"


def _band(name: str, band: Band, color: str, height: float) -> dict[str, Any]:
    box = {"x0": band[0], "x1": band[1], "yref": "paper", "y0": 0, "y1": height}
    return {
        "type": "rect",
        **box,
        "fillcolor": color,
        "line": {"width": 0},
        "layer": "below",
        "name": name,
        "showlegend": True,
    }


def _stretches(sweep: Sweep) -> list[dict[str, Any]]:
    """Named at the chart's edges, where the names cannot run into each other."""
    low, high = sweep.band
    ends = [
        (low > sweep.ratios[0], 0, "left", _("inverter too large")),
        (high < sweep.ratios[-1], 1, "right", _("clipping")),
    ]
    look = {
        "xref": "paper",
        "yref": "paper",
        "y": 1,
        "showarrow": False,
        "font": {"size": 12, "color": MUTED},
    }
    return [{"x": x, "xanchor": anchor, "text": text, **look} for shown, x, anchor, text in ends if shown]


def _curves(case: Case, found: Assessment, energy: Callable[[Sweep], list[float]]) -> Figure:
    sweep, chosen = found.sweep, case.design.ratio or 0
    ratios, own = sweep.ratios, energy(sweep)
    traces = [line(_("Your roof"), ratios, own, ACCENT)]
    if found.other_tilt_sweep:
        name = Text("At {tilt}° tilt", tilt=case.compare_tilt)
        traces.append(line(name, ratios, energy(found.other_tilt_sweep), MUTED, dash="dash"))
    traces.append(point(_("Optimum"), sweep.optimum, own[ratios.index(sweep.optimum)], INK, "diamond"))
    if ratios[0] <= chosen <= ratios[-1]:
        traces.append(
            point(_("Your design"), round(chosen, 3), round(float(np.interp(chosen, ratios, own))), SUN)
        )
    heights = [y for trace in traces for y in trace["y"]]
    margin = 0.12 * (max(heights) - min(heights))
    return figure(
        traces,
        axis(
            _("Rs (DC/AC ratio)"),
            range=[ratios[0], ratios[-1]],
            tickformat=".1f",
            hoverformat=".2f",
        ),
        axis(
            _("kWh a year"), tickformat=",.0f", range=[max(min(heights) - margin, 0), max(heights) + margin]
        ),
        shapes=[
            _band(_("Within 1% of the optimum"), sweep.band, "rgba(11,100,112,0.10)", 1),
            _band(_("Rule of thumb"), found.rule_of_thumb_band, "rgba(224,156,18,0.45)", 0.05),
        ],
        annotations=_stretches(sweep),
    )


def _with_cost(chart: Figure, sweep: Sweep, cost: CostCurve | None, currency: str) -> Figure:
    if cost is None:
        return chart
    lowest = cost.lowest_per_kwh
    chart["data"] += [
        line(_("Cost of a kWh"), sweep.ratios, rounded(cost.cost_per_kwh, 4), _COST, dash="dot", yaxis="y2"),
        point(_("Economic optimum"), cost.optimum, round(lowest, 4), _COST, "square")
        | {"yaxis": "y2", "cliponaxis": False},
    ]
    # A far too large inverter would flatten the part of the curve that matters.
    span = [0.95 * lowest, min(1.05 * max(cost.cost_per_kwh), 1.6 * lowest)]
    look = {"overlaying": "y", "side": "right", "showgrid": False, "color": _COST, "hoverformat": ".3f"}
    chart["layout"]["yaxis2"] = axis(f"{currency}/kWh", range=span, tickmode="auto", **look)
    return chart


def array_fixed(case: Case, found: Assessment, cost: CostCurve | None = None, currency: str = "") -> Figure:
    return _with_cost(
        _curves(case, found, lambda sweep: rounded(sweep.energy_kwh)), found.sweep, cost, currency
    )


def inverter_fixed(
    case: Case, found: Assessment, cost: CostCurve | None = None, currency: str = ""
) -> Figure:
    def energy(sweep: Sweep) -> list[float]:
        return rounded(
            np.multiply(sweep.specific_kwh_per_kwp, sweep.ratios).dot(case.design.inverter_kw).tolist()
        )

    return _with_cost(_curves(case, found, energy), found.sweep, cost, currency)
