"""The range in which each datasheet figure can lie, from a 10 W panel to a central inverter."""

from typing import NamedTuple

from pvcommon.messages import Text


class Limit(NamedTuple):
    low: float
    high: float
    unit: str = ""


_DC_VOLTS = Limit(5, 2000, "V")
_INPUT_AMPS = Limit(0.5, 20_000, "A")
_WATTS = Limit(50, 20_000_000, "W")
_EFFICIENCY = Limit(70, 100, "%")
_ENERGY = Limit(0.1, 500, "kWh")

LIMITS = {
    "p_mp_w": Limit(5, 1500, "W"),
    "v_oc_v": Limit(2, 400, "V"),
    "v_mp_v": Limit(1.5, 400, "V"),
    "i_sc_a": Limit(0.1, 40, "A"),
    "i_mp_a": Limit(0.1, 40, "A"),
    "beta_voc_pct": Limit(-1, -0.05, "%/K"),
    "gamma_pmp_pct": Limit(-1, -0.05, "%/K"),
    "alpha_isc_pct": Limit(-0.2, 0.6, "%/K"),
    "noct_c": Limit(30, 70, "°C"),
    "cells_in_series": Limit(1, 1000),
    "length_mm": Limit(200, 7000, "mm"),
    "width_mm": Limit(200, 7000, "mm"),
    "max_system_v": Limit(12, 2000, "V"),
    "max_fuse_a": Limit(1, 100, "A"),
    "bifaciality_pct": Limit(0, 100, "%"),
    "i_sc_bnpi_a": Limit(0.1, 50, "A"),
    "ac_rated_w": _WATTS,
    "ac_max_va": _WATTS._replace(unit="VA"),
    "ac_max_a": Limit(0.1, 20_000, "A"),
    "pv_max_wp": _WATTS._replace(unit="Wp"),
    "dc_max_v": _DC_VOLTS,
    "nominal_v": _DC_VOLTS,
    "start_v": _DC_VOLTS,
    "mppt_min_v": _DC_VOLTS,
    "mppt_max_v": _DC_VOLTS,
    "full_power_min_v": _DC_VOLTS,
    "i_sc_total_max_a": _INPUT_AMPS,
    "panel_i_sc_max_a": Limit(0.5, 100, "A"),
    "eff_max_pct": _EFFICIENCY,
    "eff_euro_pct": _EFFICIENCY,
    "i_max_a": _INPUT_AMPS,
    "i_sc_max_a": _INPUT_AMPS,
    "i_max_per_string_a": _INPUT_AMPS,
    "string_inputs": Limit(1, 1000),
    "usable_kwh": _ENERGY,
    "nominal_kwh": _ENERGY,
    "min_v": _DC_VOLTS,
    "max_v": _DC_VOLTS,
}
MAX_MPPTS = 64


def figure_error(name: str, value: float) -> Text | None:
    """Why no datasheet prints this value for the figure, naming the likely slip. None if one could."""
    low, high, unit = LIMITS[name]
    if name == "bifaciality_pct" and 0 < value <= 1:
        return _fraction_slip(value)
    if low <= value <= high:
        return None
    if high < 0:
        return _coefficient_slip(value)
    return _unit_slip(value, LIMITS[name]) or Text(
        "Enter a value from {low} to {high}, or leave it empty if it is not known.",
        low=low,
        high=Text("{value} {unit}", value=high, unit=unit) if unit else high,
    )


def _coefficient_slip(value: float) -> Text:
    if value == 0:
        return Text("No panel has a coefficient of zero. Leave it empty if the datasheet does not give it.")
    if value > 0:
        return Text("This coefficient is negative on every panel. Is the minus sign missing?")
    if value > -0.05:
        return Text(
            "{value:.4g} %/K is far too small; about -0.3 is usual. Check the unit: "
            "a fraction such as -0.003 per kelvin is -0.3 %/K.",
            value=value,
        )
    return Text(
        "{value:.4g} %/K is far too large; about -0.3 is usual. Was it printed in mV/K or W/K?",
        value=value,
    )


def _fraction_slip(value: float) -> Text:
    return Text("{value} looks like a fraction. In percent it is {meant}.", value=value, meant=value * 100)


def _unit_slip(value: float, limit: Limit) -> Text | None:
    def fits(factor: float) -> bool:
        return limit.low <= value * factor <= limit.high

    if limit.unit == "%" and fits(100):
        return _fraction_slip(value)
    if limit.unit in ("W", "Wp", "VA") and fits(1000):
        return Text(
            "{value} looks like k{unit}. In {unit} it is {meant:.0f}.",
            value=value,
            unit=limit.unit,
            meant=value * 1000,
        )
    if limit.unit == "mm" and 0 < value < limit.low:
        return Text("{value} looks like metres or centimetres. Give it in millimetres.", value=value)
    if limit.unit == "kWh" and fits(0.001):
        return Text("{value} looks like Wh. In kWh it is {meant}.", value=value, meant=value / 1000)
    if limit.unit == "%/K" and value > 0:
        return Text("{value} %/K is far too large; about 0.05 is usual. Was it printed in mA/K?", value=value)
    return None
