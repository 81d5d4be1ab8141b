"""The string checks, worded for a charge controller, and each size against its rule."""

from catalog.plausibility import voc_coefficient_warning
from pvcommon.messages import Plural, Text
from sizing.engine.checks import Check, Verdict
from sizing.engine.checks.design import unsupported
from sizing.engine.checks.verdicts import SAFETY_CODES, within
from sizing.engine.checks.voltage import site_cold_checks, voltage_checks
from sizing.engine.checks.window import STC_C, Window
from sizing.engine.offgrid import rules
from sizing.engine.offgrid.limits import limit_checks
from sizing.engine.offgrid.strings import controller_current, controller_window
from sizing.engine.offgrid.values import Floors, OffGridCase, OffGridCheck, System
from sizing.engine.system import StringGroup

# Not a rating: an array this many times a controller's output is no longer a little oversized.
GROSS_OVERSIZE = 1.5


def check_system(case: OffGridCase, floors: Floors, system: System) -> tuple[OffGridCheck, ...]:
    return (*_strings(case, system), *_sizes(floors, system), *limit_checks(case.choices, floors, system))


def _strings(case: OffGridCase, system: System) -> list[OffGridCheck]:
    window, series = controller_window(case), system.panels_in_series
    if why := unsupported(case.panel, window.inverter):
        return [OffGridCheck(code, "unknown", why) for code in SAFETY_CODES]
    voltage = {check.code: check for check in voltage_checks(window, series, 1)}
    return [
        _cold(voltage["voc_cold"], window, series),
        *map(_reworded, site_cold_checks(window, [StringGroup(1, series)], case.suggested_cold_c)),
        _reworded(voltage["system_voltage"]),
        _short_circuit(controller_current(case, system.parallel_strings)),
        _hot(voltage["vmp_hot"], window, series),
    ]


def _reworded(check: Check, *sentences: Text | None, verdict: Verdict | None = None) -> OffGridCheck:
    message, *others = [sentence for sentence in sentences if sentence] or [check.message]
    for other in others:
        message = Text("{first} {second}", first=message, second=other)
    return OffGridCheck(check.code, verdict or check.verdict, message, check.value, check.limit, check.unit)


def _cold(check: Check, window: Window, series: int) -> OffGridCheck:
    if check.value is None:
        return _reworded(check)
    reached = Plural(
        "{n} panel reaches {volts} V at {temp} °C.",
        "{n} panels in series reach {volts} V at {temp} °C.",
        series,
        volts=round(check.value, 2),
        temp=STC_C if window.voc_cold_v is None else window.temperatures.voc_cold_c,
    )
    limit = Text("The controller takes {limit} V.", limit=check.limit)
    if check.limit is None:
        limit = Text("Enter the controller's maximum PV voltage to have this checked.")
    remedy = Text("Use shorter strings, or a controller that takes more.")
    doubt = voc_coefficient_warning(window.panel)
    return _reworded(check, reached, limit, remedy if check.verdict == "fail" else None, doubt)


def _hot(check: Check, window: Window, series: int) -> OffGridCheck:
    at_stc = series * (window.panel.v_mp_v or 0)
    remedy = Text("Use longer strings, or a lower battery voltage.")
    if at_stc and check.limit and not within(check.limit, at_stc):
        never = Text(
            "A string works at {volts:.1f} V even at 25 °C, and charging needs {limit} V: the battery would "
            "not fill, and the simulated year does not hold.",
            volts=at_stc,
            limit=check.limit,
        )
        return _reworded(check, never, remedy, verdict="fail")
    if check.value is None:
        return _reworded(check)
    statement = Text(
        "A string works at {volts:.1f} V at {temp} °C; charging needs {limit} V.",
        volts=check.value,
        temp=window.temperatures.vmp_hot_c,
        limit=check.limit,
    )
    if check.verdict == "pass":
        return _reworded(check, statement)
    return _reworded(check, statement, Text("Hot days will charge less than simulated."), remedy)


def _short_circuit(check: Check) -> OffGridCheck:
    if check.value is None:
        return _reworded(check)
    reached = Text("The strings can give {amps:.2f} A, with a margin of 25%.", amps=check.value)
    limit = Text("The controller withstands {limit} A.", limit=check.limit)
    if check.limit is None:
        limit = Text("Enter the controller's maximum short-circuit current to have this checked.")
    remedy = Text("Use fewer strings in parallel, or a controller that takes more.")
    return _reworded(check, reached, limit, remedy if check.verdict == "fail" else None)


def _sizes(floors: Floors, system: System) -> list[OffGridCheck]:
    inverter = _floor("inverter_size", system.inverter_w, floors.inverter_w, "W")
    if not within(floors.simultaneous_w, system.inverter_w):
        overload = Text("With every appliance on, {watts:,.0f} W overloads it.", watts=floors.simultaneous_w)
        inverter = _reworded(inverter, inverter.message, overload, verdict="fail")
    array = [] if floors.array_kwp is None else [_floor("array_size", system.kwp, floors.array_kwp, "kWp")]
    return [
        *array,
        _floor("battery_size", system.battery_kwh, floors.battery_kwh, "kWh"),
        _controller(system),
        inverter,
    ]


def _controller(system: System) -> OffGridCheck:
    array_w, output_w = 1000 * system.kwp, system.controller_a * system.battery_v
    check = _floor("controller_size", system.controller_a, rules.controller_a(array_w, system.battery_v), "A")
    if within(array_w, output_w):
        return check
    doubt = Text(
        "The array is {times:.1f} times the {watts:,.0f} W that it can pass on. The maker's maximum PV power "
        "is not checked: confirm it, or choose a larger controller.",
        times=array_w / output_w,
        watts=output_w,
    )
    is_gross = not within(array_w, GROSS_OVERSIZE * output_w)
    return _reworded(check, check.message, doubt, verdict="unknown" if is_gross else "warn")


def _floor(code: str, value: float, floor: float, unit: str) -> OffGridCheck:
    message = Text(
        "{value} {unit}; the rule asks for at least {floor} {unit}.",
        value=round(value, 2),
        floor=round(floor, 2),
        unit=unit,
    )
    return OffGridCheck(code, "pass" if within(floor, value) else "warn", message, value, floor, unit)
