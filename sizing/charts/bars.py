from collections.abc import Sequence
from typing import Any

from django.utils.dates import MONTHS_3

_TALLEST_PCT, _BASE_PCT = 70, 85


def month_bars(values: Sequence[float]) -> list[dict[str, Any]]:
    """Positions, in percent of the drawing, for `drawings/month_bars.html`."""
    heights = [_TALLEST_PCT * value / (max(values) or 1) for value in values]
    return [
        {
            "month": MONTHS_3[month + 1],
            "value": values[month],
            "left": f"{(month + 0.1) / 12:.2%}",
            "middle": f"{(month + 0.5) / 12:.2%}",
            "top": f"{_BASE_PCT - height:.1f}%",
            "height": f"{height:.1f}%",
        }
        for month, height in enumerate(heights)
    ]
