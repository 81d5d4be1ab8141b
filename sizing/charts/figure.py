"""The look that all Plotly figures share."""

from collections.abc import Iterable
from typing import Any

from django.utils.translation import get_language

Figure = dict[str, Any]

ACCENT, SUN, INK, MUTED, LINE, FAIL = "#0b6470", "#e09c12", "#1b2629", "#55646a", "#e4e9ea", "#ac2318"


def rounded(values: Iterable[float], decimals: int = 1) -> list[float]:
    return [round(value, decimals) for value in values]


def axis(title: Any = "", **more: Any) -> dict[str, Any]:
    look = {"gridcolor": LINE, "zeroline": False, "automargin": True, "fixedrange": True}
    return {"title": {"text": str(title), "standoff": 8}, **look, **more}


def line(
    name: Any, x: Iterable[float], y: Iterable[float], color: str, *, dash: str = "solid", **more: Any
) -> Figure:
    style = {"color": color, "width": 2.5, "dash": dash}
    return {
        "type": "scatter",
        "mode": "lines",
        "name": str(name),
        "x": list(x),
        "y": list(y),
        "line": style,
        **more,
    }


def bar(name: Any, x: Iterable[Any], y: Iterable[float | None], color: str, **more: Any) -> Figure:
    return {"type": "bar", "name": str(name), "x": list(x), "y": list(y), "marker": {"color": color}, **more}


def point(name: Any, x: float, y: float, color: str, symbol: str = "circle") -> Figure:
    marker = {"color": color, "size": 13, "symbol": symbol, "line": {"color": "#fff", "width": 2}}
    return {"type": "scatter", "mode": "markers", "name": str(name), "x": [x], "y": [y], "marker": marker}


def figure(traces: list[Figure], xaxis: dict[str, Any], yaxis: dict[str, Any], **layout: Any) -> Figure:
    """Plotly reads markup in names and titles, so escape any text that a user typed."""
    look = {
        "font": {"family": "system-ui, sans-serif", "size": 13, "color": INK},
        "margin": {"l": 10, "r": 10, "t": 10, "b": 10},
        "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
        "separators": ",\u00a0" if get_language() == "pl" else ".,",
        "hovermode": "x unified",
        "dragmode": False,
    }
    return {"data": traces, "layout": {**look, "xaxis": xaxis, "yaxis": yaxis, **layout}}
