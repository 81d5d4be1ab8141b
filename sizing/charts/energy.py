"""The year by months, its clearest day, and where its sunlight goes."""

from collections.abc import Sequence

from django.utils.dates import MONTHS_3
from django.utils.translation import gettext as _

from sizing.charts.figure import ACCENT, FAIL, INK, MUTED, SUN, Figure, axis, bar, figure, line, rounded
from sizing.engine.clear_day import ClearDay
from sizing.engine.losses import Waterfall


def month_names() -> list[str]:
    return [str(name).capitalize() for name in MONTHS_3.values()]


def bars(name: str, x: Sequence[str], values: Sequence[float], color: str) -> Figure:
    return bar(name, x, rounded(values, 0), color)


def months(production_kwh: Sequence[float], consumption_kwh: Sequence[float]) -> Figure:
    names = month_names()
    traces = [
        bars(_("Production"), names, production_kwh, SUN),
        bars(_("Consumption"), names, consumption_kwh, ACCENT),
    ]
    return figure(traces, axis(), axis("kWh", tickformat=",.0f"))


def clear_day(day: ClearDay) -> Figure:
    hours = rounded(day.hours, 2)
    lit = [hour for hour, kw in zip(hours, day.unclipped_kw, strict=True) if kw > 0] or hours
    span = [lit[0] - 1, lit[-1] + 1]
    traces = [
        line(
            _("Delivered"),
            hours,
            rounded(day.ac_kw, 3),
            ACCENT,
            fill="tozeroy",
            fillcolor="rgba(11,100,112,0.12)",
        ),
        line(
            _("Without clipping"),
            hours,
            rounded(day.unclipped_kw, 3),
            SUN,
            dash="dot",
            fill="tonexty",
            fillcolor="rgba(224,156,18,0.4)",
        ),
        line(_("Inverter's limit"), span, [day.limit_kw] * 2, MUTED, dash="dash", hoverinfo="skip"),
    ]
    return figure(
        traces, axis(_("Solar time, h"), range=span, hoverformat=".1f"), axis("kW", rangemode="tozero")
    )


def losses(waterfall: Waterfall) -> Figure:
    steps = [step for step in waterfall.steps if step.kwh]
    trace = {
        "type": "waterfall",
        "orientation": "h",
        "y": [_("Sunlight on the level"), *(str(step.label) for step in steps), _("Delivered")],
        "x": rounded([waterfall.start_kwh, *(step.kwh for step in steps), 0], 2),
        "measure": ["absolute", *["relative"] * len(steps), "total"],
        "increasing": {"marker": {"color": SUN}},
        "decreasing": {"marker": {"color": FAIL}},
        "totals": {"marker": {"color": ACCENT}},
        "connector": {"line": {"color": INK, "width": 0.5}},
        "hovertemplate": "%{y}: %{delta:,.0f} kWh<extra></extra>",
    }
    return figure(
        [trace],
        axis(_("kWh a year"), tickformat=",.0f"),
        axis(autorange="reversed", dtick=1),
        hovermode="closest",
    )
