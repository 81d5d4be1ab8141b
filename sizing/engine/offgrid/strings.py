"""How panels are strung on the charge controller."""

import math

from catalog.specs import InverterSpec, MpptSpec
from sizing.engine.checks import Check
from sizing.engine.checks.current import short_circuit_check
from sizing.engine.checks.design import unsupported
from sizing.engine.checks.window import Window
from sizing.engine.offgrid.values import MAX_PANELS, OffGridCase

# An MPPT controller only steps down, and a 12 V battery is charged at about 14.4 V.
CHARGING_V_PER_NOMINAL_V = 1.2


def controller_window(case: OffGridCase) -> Window:
    """To a string, the controller is an inverter whose tracking floor is the charging voltage."""
    floor_v = round(CHARGING_V_PER_NOMINAL_V * case.choices.battery_v, 1)
    controller = InverterSpec(dc_max_v=case.choices.controller_max_v, mppt_min_v=floor_v)
    return Window(case.panel, controller, case.temperatures)


def controller_current(case: OffGridCase, parallel: int) -> Check:
    return short_circuit_check(
        case.panel, MpptSpec(i_sc_max_a=case.choices.controller_max_isc_a), parallel, 1
    )


def controller_input(case: OffGridCase, series: int, parallel: int) -> tuple[float | None, float | None]:
    """The volts and amps that a controller must withstand, where the panel's figures tell."""
    window = controller_window(case)
    if unsupported(case.panel, window.inverter):
        return None, None
    return window.voc_cold_v and series * window.voc_cold_v, controller_current(case, parallel).value


def sound_counts(case: OffGridCase) -> list[int]:
    """The panel counts that make equal strings, and no more strings than the controller withstands."""
    strings = [n for n in range(1, MAX_PANELS + 1) if controller_current(case, n).verdict != "fail"]
    return sorted({n * length for n in strings for length in _lengths(case) if n * length <= MAX_PANELS})


def strung_count(case: OffGridCase, least: int) -> int:
    """The fewest panels from `least` up. Where the controller takes no such array, its check will say so."""
    equal = min(length * math.ceil(least / length) for length in _lengths(case))
    return next((count for count in sound_counts(case) if count >= least), equal)


def series_for(case: OffGridCase, count: int) -> int:
    """The longest equal strings, for the least current. A count that fits none gets shorter, safe ones."""
    return max(length for length in range(1, _lengths(case)[-1] + 1) if count % length == 0)


def _lengths(case: OffGridCase) -> range:
    """With no limit given, only the shortest string that charges, which asks least of a controller."""
    if fixed := case.choices.panels_in_series:
        return range(fixed, fixed + 1)
    window = controller_window(case)
    at_stc = math.ceil((window.inverter.mppt_min_v or 0) / (case.panel.v_mp_v or math.inf))
    shortest = window.min_panels or max(at_stc, 1)
    longest = shortest if window.max_panels is None else max(window.max_panels, 1)
    return range(min(shortest, longest), longest + 1)
