"""The itemised DC losses, and the waterfall from sunlight to AC."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from pvcommon.messages import Text


@dataclass(frozen=True)
class LossItem:
    code: str
    label: Text
    pct: float


# PVWatts's defaults, which together take 14.08%.
DC_LOSS_ITEMS = (
    LossItem("soiling", Text("Soiling"), 2.0),
    LossItem("near_shading", Text("Allowance for minor shade"), 3.0),
    LossItem("mismatch", Text("Mismatch between panels"), 2.0),
    LossItem("wiring", Text("DC wiring"), 2.0),
    LossItem("connections", Text("Connectors"), 0.5),
    LossItem("degradation", Text("Light-induced degradation"), 1.5),
    LossItem("nameplate", Text("Nameplate tolerance"), 1.0),
    LossItem("availability", Text("Downtime"), 3.0),
)

_LABELS = {
    "tilt": Text("Tilt and orientation"),
    "horizon": Text("Horizon"),
    "shading": Text("Shading"),
    "reflection": Text("Reflection"),
    "temperature": Text("Temperature"),
    **{item.code: item.label for item in DC_LOSS_ITEMS},
    "unlike_strings": Text("Unlike strings on one MPPT"),
    "mppt_window": Text("MPPT voltage window"),
    "current_limit": Text("Input current limit"),
    "inverter": Text("Inverter efficiency"),
    "clipping": Text("Clipping"),
    "clipping_subhourly": Text("Clipping within the hour"),
    "ac_cable": Text("AC cable"),
}


def dc_loss_items(total_pct: float, dc_cable_loss_pct: float | None = None) -> tuple[LossItem, ...]:
    """The items, scaled so that one after another they take `total_pct`.

    A computed cable loss then replaces the wiring item, and so moves the total.
    """
    whole = sum(math.log1p(-item.pct / 100) for item in DC_LOSS_ITEMS)

    def scaled(item: LossItem) -> float:
        if item.code == "wiring" and dc_cable_loss_pct is not None:
            return dc_cable_loss_pct
        return 100 * (1 - math.pow(1 - total_pct / 100, math.log1p(-item.pct / 100) / whole))

    return tuple(LossItem(item.code, item.label, scaled(item)) for item in DC_LOSS_ITEMS)


@dataclass(frozen=True)
class Step:
    code: str
    label: Text
    kwh: float  # negative for a loss


@dataclass(frozen=True)
class Waterfall:
    start_kwh: float  # the array's STC power times the year's horizontal sunlight
    steps: tuple[Step, ...]

    def kwh(self, code: str) -> float:
        return sum(step.kwh for step in self.steps if step.code == code)


def waterfall(start_kwh: float, left_after: Mapping[str, float]) -> Waterfall:
    """From the energy left after each stage. Steps are differences, so none can go missing."""
    steps, before = [], start_kwh
    for code, after in left_after.items():
        if not math.isclose(after, before, rel_tol=1e-11):
            steps.append(Step(code, _LABELS[code], after - before))
            before = after
        elif code not in ("unlike_strings", "ac_cable"):
            steps.append(Step(code, _LABELS[code], 0.0))
    return Waterfall(start_kwh, tuple(steps))
