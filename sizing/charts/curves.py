"""I-V and P-V curves."""

from collections.abc import Sequence
from html import escape
from typing import Any

from django.utils.translation import gettext as _

from sizing.charts.figure import ACCENT, FAIL, INK, SUN, Figure, axis, figure, line
from sizing.engine.panel_curves import PanelCurve

_LOOKS = [(FAIL, "solid"), (SUN, "dash"), (ACCENT, "dashdot"), ("#4b4f8f", "dot"), (INK, "longdash")]


def curve_figures(named: Sequence[tuple[Any, PanelCurve]]) -> dict[str, Figure] | None:
    """Current and power against voltage, for up to five curves."""
    if not named:
        return None

    def draw(values: str, title: str, hover: str) -> Figure:
        traces = [
            line(
                escape(str(name), quote=False),
                curve.voltage_v,
                getattr(curve, values),
                color,
                dash=dash,
                hovertemplate=hover,
            )
            for (name, curve), (color, dash) in zip(named, _LOOKS, strict=False)
        ]
        axes = axis(_("Voltage, V"), rangemode="tozero"), axis(title, rangemode="tozero")
        return figure(traces, *axes, hovermode="closest", showlegend=True)

    return {
        "current": draw("current_a", _("Current, A"), "%{x:.1f} V, %{y:.2f} A"),
        "power": draw("power_w", _("Power, W"), "%{x:.1f} V, %{y:.0f} W"),
    }
