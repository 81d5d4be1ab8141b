"""Can these figures come from a real datasheet? The one validation for admin, forms, API and imports.

Errors are keyed by field name. A figure that is absent is never an error.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import TypeVar

from catalog.kinds import PANEL_OPTIMIZER_UNSUPPORTED
from catalog.limits import LIMITS, MAX_MPPTS, figure_error
from catalog.specs import BatterySpec, InverterSpec, MpptSpec, PanelSpec
from pvcommon.messages import Text

Errors = dict[str, Text]
_Found = Iterator[tuple[str, Text]]
_Spec = TypeVar("_Spec", PanelSpec, InverterSpec, MpptSpec, BatterySpec)

# Rounding and power sorting leave Vmp x Imp within about 3% of the rating.
POWER_TOLERANCE = 0.04
MAX_PANEL_W_PER_M2 = 300
# Volts to neutral, by phases: above 277 V for one phase, and above the 462 V of an 800 V network.
MAX_PHASE_V = {1: 300, 3: 500}
# Of the 21,535 modules in the CEC list, 99.8% lie between -0.59 and -0.21 %/K.
USUAL_VOC_PCT = (-0.6, -0.18)


def panel_errors(spec: PanelSpec) -> Errors:
    errors, sound = _out_of_range(spec)
    return errors | dict(_panel_power(sound)) | dict(_panel_ratings(sound)) | dict(_panel_curve(sound))


def inverter_errors(spec: InverterSpec) -> Errors:
    """A fault in an MPPT is reported under `mppts`; `mppt_errors` gives it by the MPPT's own fields."""
    errors, sound = _out_of_range(spec)
    return errors | dict(_inverter_voltages(sound)) | dict(_inverter_power(sound)) | dict(_inputs(sound))


def mppt_errors(spec: MpptSpec) -> Errors:
    errors, sound = _out_of_range(spec)
    if _above(sound.i_max_a, sound.i_sc_max_a):
        errors["i_sc_max_a"] = Text("The short-circuit limit is below the operating limit. Are they swapped?")
    if _above(sound.i_max_per_string_a, sound.i_max_a):
        errors["i_max_per_string_a"] = Text("One string cannot take more current than the whole MPPT.")
    return errors


def battery_errors(spec: BatterySpec) -> Errors:
    errors, sound = _out_of_range(spec)
    if _above(sound.usable_kwh, sound.nominal_kwh):
        errors["usable_kwh"] = Text("The usable energy is above the nominal energy. Are they swapped?")
    if _above(sound.min_v, sound.max_v):
        errors["min_v"] = Text("The lowest voltage is above the highest. Are they swapped?")
    elif _above(sound.min_v, sound.nominal_v) or _above(sound.nominal_v, sound.max_v):
        errors["nominal_v"] = Text("The nominal voltage must lie between the lowest and the highest.")
    return errors


def voc_coefficient_warning(spec: PanelSpec) -> Text | None:
    """A coefficient small enough that, if it is wrong, the cold voltage check passes unsafe strings."""
    if spec.beta_voc_pct is None or spec.beta_voc_pct <= USUAL_VOC_PCT[1]:
        return None
    return Text(
        "The Voc coefficient of {value:.3g} %/K is unusually small; -0.2 to -0.4 is usual. If it is wrong, "
        "strings reach a higher voltage in the cold than shown. Confirm it, and its unit, on the datasheet.",
        value=spec.beta_voc_pct,
    )


def panel_warnings(spec: PanelSpec) -> list[Text]:
    """Figures that are accepted, but odd enough to deserve a second look."""
    warnings = [warning] if (warning := voc_coefficient_warning(spec)) else []
    if spec.beta_voc_pct is not None and spec.beta_voc_pct < USUAL_VOC_PCT[0]:
        warnings.append(
            Text(
                "The Voc coefficient of {value:.3g} %/K is unusually large; -0.2 to -0.4 is usual. "
                "Confirm it, and its unit, on the datasheet.",
                value=spec.beta_voc_pct,
            )
        )
    return [PANEL_OPTIMIZER_UNSUPPORTED, *warnings] if spec.has_optimizer else warnings


def _out_of_range(spec: _Spec) -> tuple[Errors, _Spec]:
    """Also gives the spec without those figures, so that one slip is not blamed on its neighbours too."""
    figures = {name: value for name, value in vars(spec).items() if name in LIMITS and value is not None}
    errors = {name: error for name, value in figures.items() if (error := figure_error(name, value))}
    return errors, replace(spec, **dict.fromkeys(errors))  # type: ignore[arg-type]


def _above(value: float | None, limit: float | None, factor: float = 1) -> bool:
    return value is not None and limit is not None and value > limit * factor


def _panel_curve(panel: PanelSpec) -> _Found:
    if panel.v_mp_v and panel.v_oc_v and panel.v_mp_v >= panel.v_oc_v:
        yield "v_mp_v", Text("Vmp must be below Voc ({voc} V). Are they swapped?", voc=panel.v_oc_v)
    elif _above(panel.v_oc_v, panel.v_mp_v, 2):
        yield "v_oc_v", Text("Voc is more than twice Vmp. Is a decimal mark misplaced in one of them?")
    if panel.i_mp_a and panel.i_sc_a and panel.i_mp_a >= panel.i_sc_a:
        yield "i_mp_a", Text("Imp must be below Isc ({isc} A). Are they swapped?", isc=panel.i_sc_a)
    elif _above(panel.i_sc_a, panel.i_mp_a, 2):
        yield "i_sc_a", Text("Isc is more than twice Imp. Is a decimal mark misplaced in one of them?")


def _panel_power(panel: PanelSpec) -> _Found:
    if panel.p_mp_w is None:
        return
    volts, amps = panel.v_mp_v or panel.v_oc_v, panel.i_mp_a or panel.i_sc_a
    if panel.v_mp_v and panel.i_mp_a:
        watts = panel.v_mp_v * panel.i_mp_a
        if abs(watts / panel.p_mp_w - 1) > POWER_TOLERANCE:
            message = Text(
                "Vmp × Imp is {watts:.0f} W, not {rated} W. Take all figures from this panel's STC column, "
                "not from the NOCT column or the next model's.",
                watts=watts,
                rated=panel.p_mp_w,
            )
            yield "p_mp_w", message
    elif volts and amps and panel.p_mp_w > volts * amps:
        yield "p_mp_w", Text("{volts} V and {amps} A cannot give this much power.", volts=volts, amps=amps)
    if _above(panel.p_mp_w, panel.area_m2, MAX_PANEL_W_PER_M2):
        yield "length_mm", Text("No panel this small gives so much power. Check its length and width.")


def _panel_ratings(panel: PanelSpec) -> _Found:
    if _above(panel.v_oc_v, panel.max_system_v):
        yield "max_system_v", Text("This is below the panel's own Voc. It is usually 1000 or 1500 V.")
    if _above(panel.i_sc_a, panel.max_fuse_a):
        yield "max_fuse_a", Text("The fuse rating is below the panel's own Isc. Check both.")
    if _above(panel.i_sc_a, panel.i_sc_bnpi_a) or _above(panel.i_sc_bnpi_a, panel.i_sc_a, 1.4):
        yield "i_sc_bnpi_a", Text("Isc at BNPI is about a tenth above Isc at STC, and never below it.")


def _inverter_voltages(inverter: InverterSpec) -> _Found:
    for name in ("mppt_min_v", "mppt_max_v", "start_v", "nominal_v", "full_power_min_v"):
        if _above(getattr(inverter, name), inverter.dc_max_v):
            message = Text(
                "This is above the maximum DC voltage ({limit} V). Are they swapped?", limit=inverter.dc_max_v
            )
            yield name, message
    if _above(inverter.mppt_min_v, inverter.mppt_max_v):
        yield "mppt_min_v", Text("The MPPT minimum is above the MPPT maximum. Are they swapped?")
    elif _above(inverter.mppt_min_v, inverter.full_power_min_v):
        yield "full_power_min_v", Text("Full power cannot begin below the MPPT minimum. Are they swapped?")
    elif _above(inverter.full_power_min_v, inverter.mppt_max_v):
        yield "full_power_min_v", Text("Full power cannot begin above the MPPT maximum.")


def _inverter_power(inverter: InverterSpec) -> _Found:
    if _above(inverter.ac_rated_w, inverter.ac_max_va, 1.05) or _above(
        inverter.ac_max_va, inverter.ac_rated_w, 3
    ):
        yield "ac_max_va", Text("The maximum apparent power is the rated power or a little more. Check both.")
    phases = 1 if inverter.phases == 1 else 3
    if _above(inverter.rated_w, inverter.ac_max_a, phases * MAX_PHASE_V[phases]):
        message = Text(
            "{amps} A cannot carry {watts} W. Check the current, the power and the number of phases.",
            amps=inverter.ac_max_a,
            watts=inverter.rated_w,
        )
        yield "ac_max_a", message
    if _above(inverter.rated_w, inverter.pv_max_wp, 4) or _above(inverter.pv_max_wp, inverter.rated_w, 8):
        message = Text("The maximum PV power is usually one to two times the AC power. Check both for zeros.")
        yield "pv_max_wp", message
    if _above(inverter.eff_euro_pct, inverter.eff_max_pct):
        yield "eff_euro_pct", Text("The Euro efficiency is above the maximum efficiency. Are they swapped?")
    if not all(0 <= ac_w <= dc_w < math.inf for dc_w, ac_w in inverter.efficiency_points):
        yield "efficiency_points", Text("Each point is DC watts, then AC watts, and AC cannot exceed DC.")


def _inputs(inverter: InverterSpec) -> _Found:
    if len(inverter.mppts) > MAX_MPPTS:
        yield "mppts", Text("An inverter can have at most {limit} MPPTs.", limit=MAX_MPPTS)
        return
    for number, mppt in enumerate(inverter.mppts, 1):
        for error in mppt_errors(mppt).values():
            yield "mppts", Text("MPPT {number}: {error}", number=number, error=error)
            return
