"""Each string's voltage range, placed on its inverter's window."""

from typing import Any

from catalog.specs import InverterSpec
from sizing.engine.checks import CheckReport
from sizing.engine.checks.verdicts import StringRange, overall_verdict
from sizing.engine.system import Design


def _drawing(string: StringRange, inverter: InverterSpec) -> dict[str, str] | None:
    hot, cold, open_cold, limit = string.vmp_hot_v, string.vmp_cold_v, string.voc_cold_v, inverter.dc_max_v
    if hot is None or cold is None or open_cold is None or limit is None:
        return None
    span = 1.08 * max(limit, open_cold)
    floor, ceiling = inverter.mppt_min_v or 0, inverter.mppt_max_v or 0
    volts = {
        "hot": max(hot, 0),
        "working_width": cold - max(hot, 0),
        "cold": cold,
        "open_cold": open_cold,
        "floor": floor,
        "window_width": max(ceiling - floor, 0),
        "limit": limit,
        "beyond_width": span - limit,
    }
    return {name: f"{value / span:.2%}" for name, value in volts.items()}


def wiring_rows(design: Design, report: CheckReport) -> list[dict[str, Any]]:
    """For each inverter: its layout, its strings with their drawings, and its checks."""
    rows = []
    for number, layout in enumerate(design.layouts, 1):
        checks = [check for check in report.checks if check.inverter == number]
        ranges = [string for string in report.strings if string.inverter == number]
        strings = [
            {
                "range": string,
                "face": group.face,
                "drawing": _drawing(string, layout.inverter),
                "verdict": overall_verdict(check for check in checks if check.mppt == string.mppt),
            }
            for group, string in zip(layout.strings, ranges, strict=False)
        ]
        rows.append({"layout": layout, "strings": strings, "checks": checks})
    return rows
