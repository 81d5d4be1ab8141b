"""The checks on power: the maker's limit, the DC/AC ratio and the grid's limit for one phase."""

from catalog.specs import InverterSpec
from pvcommon.messages import Text
from sizing.engine.checks.verdicts import Check, missing, within
from sizing.engine.ratio_rules import Band
from sizing.engine.system import Design

POLISH_SINGLE_PHASE_MAX_W = 3680.0
_PANEL_POWER = Text("the panel's power")


def pv_power_check(array_w: float | None, inverter: InverterSpec) -> Check:
    limit = inverter.pv_max_wp
    if array_w is None or limit is None:
        message = missing((array_w, _PANEL_POWER), (limit, Text("the inverter's maximum PV power")))
        return Check("pv_power", "unknown", message, array_w, limit, "W")
    message = Text(
        "The panels give {watts} Wp; the maker allows {limit} Wp.", watts=round(array_w, 1), limit=limit
    )
    if within(array_w, limit):
        return Check("pv_power", "pass", message, array_w, limit, "W")
    message = Text("{statement} Use fewer panels or a larger inverter.", statement=message)
    return Check("pv_power", "fail", message, array_w, limit, "W")


def ratio_check(array_w: float | None, inverter: InverterSpec, band: Band) -> Check:
    low, high = band
    if array_w is None or not inverter.rated_w:
        message = missing((array_w, _PANEL_POWER), (None, Text("the inverter's rated AC power")))
        return Check("ratio", "unknown", message, None, high)
    ratio = array_w / inverter.rated_w
    message = Text(
        "Rs is {ratio:.2f}; the advised band is {low:.2f} to {high:.2f}.", ratio=ratio, low=low, high=high
    )
    if inverter.ac_rated_w is None:
        message = Text("{statement} The VA rating stands in for rated watts.", statement=message)
    # The band has two decimals, and so has the ratio that the reader sees.
    if round(ratio, 2) < low:
        return Check(
            "ratio", "warn", Text("{statement} A smaller inverter would do.", statement=message), ratio, low
        )
    if round(ratio, 2) > high:
        return Check(
            "ratio",
            "warn",
            Text("{statement} A larger inverter would clip less.", statement=message),
            ratio,
            high,
        )
    return Check("ratio", "pass", message, ratio, high)


def phase_checks(inverter: InverterSpec, limit_w: float | None) -> list[Check]:
    watts = inverter.rated_w
    if limit_w is None or watts is None or inverter.phases == 3 or within(watts, limit_w):
        return []
    if inverter.phases is None:
        message = missing((None, Text("the inverter's number of phases")))
        return [Check("phase_limit", "unknown", message, watts, limit_w, "W")]
    message = Text(
        "This inverter puts {watts} W on one phase; the grid allows {limit} W. Choose a three-phase one.",
        watts=watts,
        limit=limit_w,
    )
    return [Check("phase_limit", "warn", message, watts, limit_w, "W")]


def single_phase_w(inverter: InverterSpec) -> float:
    """An inverter that does not state its phases may well have one."""
    return 0 if inverter.phases == 3 else inverter.rated_w or 0


def shared_phase_checks(design: Design, limit_w: float | None) -> list[Check]:
    """Units that each keep to the limit can still break it together, and a design records no phases."""
    each = [(layout.units, single_phase_w(layout.inverter)) for layout in design.layouts]
    total = sum(units * watts for units, watts in each)
    if limit_w is None or within(total, limit_w) or not all(within(watts, limit_w) for _units, watts in each):
        return []
    message = Text(
        "The single-phase units give {total} W together. Spread them over the phases: the grid allows "
        "{limit} W on one.",
        total=total,
        limit=limit_w,
    )
    return [Check("phase_limit", "warn", message, total, limit_w, "W", inverter=1)]
