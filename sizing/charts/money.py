"""Cash flow, monthly bills and the map of sizes. A currency is three letters, so it needs no escaping."""

from itertools import accumulate
from typing import Any

from django.utils.translation import gettext as _

from sizing.charts.energy import bars, month_names
from sizing.charts.figure import (
    ACCENT,
    FAIL,
    INK,
    MUTED,
    SUN,
    Figure,
    axis,
    bar,
    figure,
    line,
    point,
    rounded,
)
from sizing.engine.money.values import Money, Outcome, Size, SizeMap

_MARKS = {"best": (SUN, "star", 22), "covering": (INK, "square-open", 20), "present": (INK, "circle", 11)}


def _money_axis(currency: str) -> dict[str, Any]:
    return axis(currency, tickformat=",.0f", zeroline=True, zerolinecolor=MUTED)


def cash_flow(money: Money) -> Figure:
    years = range(money.years + 1)

    def total(outcome: Outcome) -> list[float]:
        return rounded(accumulate(outcome.cash_flows), 0)

    flows = rounded(money.expected.cash_flows, 0)
    traces = [
        bar(_("In the year"), years, flows, SUN),
        line(_("Running total"), years, total(money.expected), ACCENT),
        line(_("Low case"), years, total(money.low), MUTED, dash="dot"),
        line(_("High case"), years, total(money.high), MUTED, dash="dash"),
    ]
    return figure(traces, axis(_("Year")), _money_axis(money.currency))


def bills(money: Money) -> Figure:
    traces = [
        bars(_("Before"), month_names(), money.bill.monthly_before, MUTED),
        bars(_("After"), month_names(), money.bill.monthly_after, SUN),
    ]
    return figure(traces, axis(), _money_axis(money.currency))


def named_sizes(sizes: SizeMap) -> list[tuple[str, str, Size]]:
    named = [
        ("best", _("Best by money") if sizes.best.npv > 0 else _("Least loss"), sizes.best),
        ("covering", _("Just covers consumption"), sizes.covering),
        ("present", _("Your design"), sizes.present),
        ("other", _("Best with no battery"), sizes.best_without_battery),
        ("other", _("Best with a battery"), sizes.best_with_battery),
    ]
    return [(key, name, size) for key, name, size in named if size and (key != "other" or size != sizes.best)]


def size_map(sizes: SizeMap, currency: str) -> Figure:
    cells = {
        "type": "heatmap",
        "x": rounded(sizes.kwp, 3),
        "y": list(sizes.battery_kwh),
        "z": [rounded(row, 0) for row in sizes.npv],
        **_colours(sizes),
        "xgap": 1,
        "ygap": 1,
        "colorbar": {"thickness": 10, "outlinewidth": 0, "tickformat": ",.0f", "title": {"text": currency}},
        "hovertemplate": f"%{{x}} kWp, %{{y}} kWh: %{{z:,.0f}} {currency}<extra></extra>",
    }
    marks = [_mark(name, size, *_MARKS[key]) for key, name, size in named_sizes(sizes) if key in _MARKS]
    return figure(
        [cells, *marks],
        axis(_("Array, kWp"), showgrid=False),
        axis(_("Battery, kWh"), showgrid=False),
        hovermode="closest",
    )


def _colours(sizes: SizeMap) -> dict[str, Any]:
    """Red for a loss and white at zero, with the darkest teal on the best size."""
    low, high = min(*map(min, sizes.npv), -1), max(sizes.best.npv, 1)
    zero = -low / (high - low)
    scale = [[0, FAIL if -low > high / 10 else "#fff"], [zero, "#fff"], [(1 + 2 * zero) / 3, "#cfe6e8"]]
    return {"zmin": low, "zmax": high, "colorscale": [*scale, [1, "#2b8f9b" if high > 1 else "#fff"]]}


def _mark(name: str, size: Size, color: str, symbol: str, pixels: int) -> Figure:
    mark = point(name, round(size.kwp, 3), size.battery_kwh, color, symbol)
    mark["marker"] |= {"size": pixels, "line": {"color": INK, "width": 1.5}}
    return mark | {"hoverinfo": "skip"}
