"""Every check on every string of a design."""

from dataclasses import replace

from catalog.kinds import PANEL_OPTIMIZER_UNSUPPORTED
from catalog.specs import InverterSpec, MpptSpec, PanelSpec
from pvcommon.messages import InputError, Text
from sizing.engine.checks.current import (
    inputs_check,
    operating_check,
    short_circuit_check,
    whole_inverter_checks,
)
from sizing.engine.checks.power import phase_checks, pv_power_check, ratio_check, shared_phase_checks
from sizing.engine.checks.verdicts import (
    SAFETY_CODES,
    TITLES,
    Check,
    CheckReport,
    Rules,
    StringRange,
    overall_verdict,
)
from sizing.engine.checks.voltage import site_cold_checks, voltage_checks
from sizing.engine.checks.window import Window
from sizing.engine.system import Design, Layout, StringGroup

OPTIMIZERS_UNSUPPORTED = Text(
    "Optimiser systems are not supported: plain string rules do not apply to them. Use the maker's design "
    "tool."
)


def unsupported(panel: PanelSpec, inverter: InverterSpec) -> Text | None:
    """Why plain string rules say nothing about this equipment."""
    if inverter.kind == "optimizer":
        return OPTIMIZERS_UNSUPPORTED
    return PANEL_OPTIMIZER_UNSUPPORTED if panel.has_optimizer else None


def check_design(design: Design, rules: Rules) -> CheckReport:
    if not design.layouts or not all(layout.strings for layout in design.layouts):
        raise InputError(Text("Each inverter needs at least one string."))
    checks: list[Check] = []
    ranges: list[StringRange] = []
    windows = []
    for number, layout in enumerate(design.layouts, 1):
        window = Window(design.panel, layout.inverter, rules.temperatures)
        checks += [replace(check, inverter=number) for check in _layout_checks(layout, window, rules)]
        if not unsupported(design.panel, layout.inverter):
            ranges += [_string_range(number, group, window) for group in layout.strings]
            windows.append(window)
    checks += shared_phase_checks(design, rules.single_phase_max_w)
    return CheckReport(overall_verdict(checks), tuple(checks), tuple(ranges), *_shared_lengths(windows))


def _layout_checks(layout: Layout, window: Window, rules: Rules) -> list[Check]:
    panel, inverter = window.panel, layout.inverter
    if why := unsupported(panel, inverter):
        checks = [Check(code, "unknown", why) for code in SAFETY_CODES]
    else:
        used = sorted({group.mppt for group in layout.strings})
        checks = [check for mppt in used for check in _tracker_checks(layout, window, mppt)]
        checks += site_cold_checks(window, layout.strings, rules.suggested_cold_c)
        checks += whole_inverter_checks(panel, inverter, sum(group.parallel for group in layout.strings))
    array_w = _unit_array_w(panel, layout)
    return [
        *checks,
        pv_power_check(array_w, inverter),
        ratio_check(array_w, inverter, rules.ratio_band),
        *phase_checks(inverter, rules.single_phase_max_w),
    ]


def _unit_array_w(panel: PanelSpec, layout: Layout) -> float | None:
    return None if panel.p_mp_w is None else panel.p_mp_w * sum(group.panel_count for group in layout.strings)


def _tracker_checks(layout: Layout, window: Window, mppt: int) -> list[Check]:
    """Groups that name the same tracker are in parallel on it, so their currents add up."""
    groups = [group for group in layout.strings if group.mppt == mppt]
    trackers = layout.inverter.mppts
    tracker = trackers[mppt - 1] if 1 <= mppt <= len(trackers) else MpptSpec()
    parallel = sum(group.parallel for group in groups)
    lengths = sorted({group.panels for group in groups}, reverse=True)
    checks = [
        *(check for panels in lengths for check in voltage_checks(window, panels, mppt)),
        short_circuit_check(window.panel, tracker, parallel, mppt),
        operating_check(window.panel, tracker, parallel, mppt),
        inputs_check(layout.inverter, groups, mppt),
    ]
    return sorted(checks, key=lambda check: list(TITLES).index(check.code))


def _string_range(number: int, group: StringGroup, window: Window) -> StringRange:
    per_panel = (window.vmp_hot_v, window.panel.v_mp_v, window.vmp_cold_v, window.voc_cold_v)
    hot, stc, cold, open_cold = (None if volts is None else volts * group.panels for volts in per_panel)
    nominal = window.inverter.nominal_v
    return StringRange(
        number,
        group.mppt,
        group.panels,
        group.parallel,
        hot,
        stc,
        cold,
        open_cold,
        window.limit_reached_at_c(group.panels),
        (stc / nominal - 1) * 100 if stc and nominal else None,
    )


def _shared_lengths(windows: list[Window]) -> tuple[int | None, int | None]:
    fewest = [window.min_panels for window in windows if window.min_panels is not None]
    most = [window.max_panels for window in windows if window.max_panels is not None]
    return max(fewest, default=None), min(most) if most and len(most) == len(windows) else None
