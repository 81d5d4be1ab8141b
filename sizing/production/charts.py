from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext as _

from sizing.charts.figure import ACCENT, MUTED, SUN, Figure, axis, bar, figure
from sizing.engine.asbuilt.periods import Period

_DAY_MS = 86_400_000
_SYMBOLS = {MUTED: "line-ew-open", ACCENT: "circle"}


def _series(periods: Sequence[Period]) -> list[tuple[str, str, list[Any]]]:
    series: list[tuple[str, str, list[Any]]] = [
        (_("Measured"), SUN, [period.measured_kwh for period in periods]),
        (_("In typical weather"), MUTED, [period.expected_kwh for period in periods]),
        (_("In the measured sunlight"), ACCENT, [period.corrected_kwh for period in periods]),
    ]
    shown = series if any(series[2][2]) else series[:2]
    return [(name, color, [kwh and round(kwh, 1) for kwh in values]) for name, color, values in shown]


def by_day(days: Sequence[Period]) -> Figure:
    dates = [day.start.isoformat() for day in days]
    (name, color, kwh), *expected = _series(days)
    traces = [bar(name, dates, kwh, color, width=0.85 * _DAY_MS)]
    for name, color, kwh in expected:
        marker = {"color": color, "size": 7 if len(days) < 40 else 5, "symbol": _SYMBOLS[color]}
        traces.append(
            {"type": "scatter", "mode": "markers", "name": name, "x": dates, "y": kwh, "marker": marker}
        )
    dated = axis(type="date", tickformat="%d.%m\n%Y", nticks=6, tickangle=0)
    return figure(traces, dated, axis("kWh", rangemode="tozero"))


def by_month(months: Sequence[Period]) -> Figure:
    names = [f"{month.start:%Y-%m}" for month in months]
    traces = [bar(name, names, kwh, color) for name, color, kwh in _series(months)]
    return figure(traces, axis(type="category", nticks=12), axis("kWh", tickformat=",.0f"))
