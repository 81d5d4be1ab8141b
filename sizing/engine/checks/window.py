"""One panel's voltages at the design temperatures, and the string lengths that an inverter takes."""

import math
from dataclasses import dataclass
from functools import cached_property

from catalog.specs import InverterSpec, PanelSpec
from pvcommon.messages import Text
from sizing.engine.checks.verdicts import TOLERANCE
from sizing.engine.temperatures import DesignTemperatures

STC_C = 25


def voltage_at(panel: PanelSpec, stc_v: float | None, temp_c: float) -> float | None:
    """Voc and Vmp move by the same volts per kelvin. A coefficient that is not negative is no figure."""
    beta = panel.beta_voc_v
    if stc_v is None or beta is None or beta >= 0:
        return None
    return stc_v + beta * (temp_c - STC_C)


def _most(limit: float | None, volts: float | None) -> int | None:
    return None if limit is None or volts is None or volts <= 0 else math.floor((limit + TOLERANCE) / volts)


def _fewest(floor: float | None, volts: float | None) -> int | None:
    if floor is None or volts is None or volts <= 0:
        return None
    return max(1, math.ceil((floor - TOLERANCE) / volts))


@dataclass(frozen=True)
class Window:
    panel: PanelSpec
    inverter: InverterSpec
    temperatures: DesignTemperatures

    @cached_property
    def voc_cold_v(self) -> float | None:
        return voltage_at(self.panel, self.panel.v_oc_v, self.temperatures.voc_cold_c)

    @cached_property
    def vmp_cold_v(self) -> float | None:
        return voltage_at(self.panel, self.panel.v_mp_v, self.temperatures.vmp_cold_c)

    @cached_property
    def vmp_hot_v(self) -> float | None:
        return voltage_at(self.panel, self.panel.v_mp_v, self.temperatures.vmp_hot_c)

    @cached_property
    def min_panels(self) -> int | None:
        return _fewest(self.inverter.mppt_min_v, self.vmp_hot_v)

    @cached_property
    def max_panels(self) -> int | None:
        """Unknown without the inverter's own limit: the other bounds alone could allow a harmful length."""
        by_inverter = _most(self.inverter.dc_max_v, self.voc_cold_v)
        if by_inverter is None:
            return None
        others = (
            _most(self.panel.max_system_v, self.voc_cold_v),
            _most(self.inverter.mppt_max_v, self.vmp_cold_v),
            1 if self.inverter.kind == "micro" else None,
        )
        return min([by_inverter, *(bound for bound in others if bound is not None)])

    @cached_property
    def advice(self) -> Text:
        most = self.max_panels
        if most is None:
            return Text("The right string length cannot be worked out from these figures.")
        fewest = max(self.min_panels or 1, _fewest(self.inverter.start_v, self.vmp_hot_v) or 1)
        if most < fewest:
            return Text("No string length suits this panel and inverter: change one of them.")
        if most == fewest:
            return Text("Use {count}.", count=most)
        if self.min_panels is None:
            return Text("Use at most {most}.", most=most)
        return Text("Use {fewest} to {most}.", fewest=fewest, most=most)

    def limit_reached_at_c(self, panels: int) -> float | None:
        """The cell temperature at which an open string meets the lower of its two voltage limits."""
        beta, v_oc = self.panel.beta_voc_v, self.panel.v_oc_v
        if self.voc_cold_v is None or beta is None or v_oc is None or self.inverter.dc_max_v is None:
            return None
        limit = min(self.inverter.dc_max_v, self.panel.max_system_v or math.inf)
        return STC_C + (limit / panels - v_oc) / beta
