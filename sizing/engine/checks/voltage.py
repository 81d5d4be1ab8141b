"""The five voltage checks on one string."""

from collections.abc import Iterable
from dataclasses import dataclass

from catalog.plausibility import voc_coefficient_warning
from pvcommon.messages import Plural, Text
from sizing.engine.checks.verdicts import Check, Verdict, missing, within
from sizing.engine.checks.window import Window
from sizing.engine.system import StringGroup

_VOC = Text("the panel's Voc")
_VMP = Text("the panel's Vmp")
_COEFFICIENT = Text("the panel's Voc coefficient")


@dataclass(frozen=True)
class _Rule:
    code: str
    if_broken: Verdict
    stc_v: float | None
    stc_name: Text
    panel_v: float | None
    temp_c: float
    limit: float | None
    limit_name: Text
    limit_clause: Text
    is_floor: bool = False


def _rules(window: Window) -> list[_Rule]:
    panel, inverter, at = window.panel, window.inverter, window.temperatures
    open_cold = (panel.v_oc_v, _VOC, window.voc_cold_v, at.voc_cold_c)
    working_cold = (panel.v_mp_v, _VMP, window.vmp_cold_v, at.vmp_cold_c)
    working_hot = (panel.v_mp_v, _VMP, window.vmp_hot_v, at.vmp_hot_c)
    return [
        _Rule(
            "voc_cold",
            "fail",
            *open_cold,
            inverter.dc_max_v,
            Text("the inverter's maximum DC voltage"),
            Text("the inverter takes {v} V", v=inverter.dc_max_v),
        ),
        _Rule(
            "system_voltage",
            "fail",
            *open_cold,
            panel.max_system_v,
            Text("the panel's maximum system voltage"),
            Text("the panel is rated for {v} V", v=panel.max_system_v),
        ),
        _Rule(
            "vmp_cold",
            "warn",
            *working_cold,
            inverter.mppt_max_v,
            Text("the top of the MPPT range"),
            Text("the inverter tracks up to {v} V", v=inverter.mppt_max_v),
        ),
        _Rule(
            "vmp_hot",
            "warn",
            *working_hot,
            inverter.mppt_min_v,
            Text("the bottom of the MPPT range"),
            Text("the inverter tracks from {v} V", v=inverter.mppt_min_v),
            is_floor=True,
        ),
        _Rule(
            "start_voltage",
            "warn",
            *working_hot,
            inverter.start_v,
            Text("the inverter's start voltage"),
            Text("the inverter starts at {v} V", v=inverter.start_v),
            is_floor=True,
        ),
    ]


def _statement(panels: int, volts: float, temp_c: float, rule: _Rule) -> Text:
    # A rounded figure that equals the limit would leave the reader wondering what is wrong.
    shown = round(volts, 2 if volts < 100 or abs(volts - (rule.limit or 0)) < 1 else 0)
    return Plural(
        "{n} panel reaches {volts} V at {temp} °C; {limit}.",
        "{n} panels reach {volts} V at {temp} °C; {limit}.",
        panels,
        volts=shown,
        temp=temp_c,
        limit=rule.limit_clause,
    )


def _judge(rule: _Rule, window: Window, panels: int) -> tuple[Verdict, Text, float | None]:
    volts = None if rule.panel_v is None else panels * rule.panel_v
    if volts is None or rule.limit is None:
        at_stc = panels * (rule.stc_v or 0)
        if rule.if_broken == "fail" and rule.limit is not None and not within(at_stc, rule.limit):
            # Cold only raises the voltage, so this needs no coefficient.
            statement = _statement(panels, at_stc, 25, rule)
            return "fail", Text("{statement} Cold raises it further: use fewer.", statement=statement), at_stc
        absent = missing(
            (rule.stc_v, rule.stc_name), (rule.panel_v, _COEFFICIENT), (rule.limit, rule.limit_name)
        )
        return "unknown", absent, volts
    statement = _statement(panels, volts, rule.temp_c, rule)
    holds = within(rule.limit, volts) if rule.is_floor else within(volts, rule.limit)
    doubt = voc_coefficient_warning(window.panel) if rule.code == "voc_cold" else None
    if holds and not doubt:
        return "pass", statement, volts
    message = statement if holds else _followed_by(statement, window.advice)
    return "warn" if holds else rule.if_broken, _followed_by(message, doubt) if doubt else message, volts


def _followed_by(first: Text, second: Text) -> Text:
    return Text("{first} {second}", first=first, second=second)


def voltage_checks(window: Window, panels: int, mppt: int) -> list[Check]:
    return [Check(rule.code, *_judge(rule, window, panels), rule.limit, "V", mppt) for rule in _rules(window)]


def site_cold_checks(window: Window, groups: Iterable[StringGroup], suggested_c: float | None) -> list[Check]:
    """A warning on each string that passes only because a milder frost was chosen than the site suggests."""
    chosen_c, checks = window.temperatures.voc_cold_c, []
    for group in groups:
        reached_c = window.limit_reached_at_c(group.panels)
        if suggested_c is not None and reached_c is not None and suggested_c < reached_c <= chosen_c:
            message = Text(
                "This string reaches its voltage limit at {reached:.0f} °C. You chose {chosen} °C, but "
                "our data give {suggested} °C for this place. Confirm the figure, or shorten the string.",
                reached=reached_c,
                chosen=chosen_c,
                suggested=suggested_c,
            )
            checks.append(Check("site_cold", "warn", message, reached_c, suggested_c, "°C", group.mppt))
    return checks
