"""What is wrong with a design, from every part of the calculation, and the one verdict that follows."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from django.utils.translation import gettext as _

from pvcommon.messages import Plural, Text
from sizing.engine.checks import Check
from sizing.engine.checks.verdicts import GRAVEST_FIRST
from sizing.engine.ratio_rules import facing_warning
from sizing.engine.roof_plan import FacePlan, RoofString, plan_face
from sizing.report.facts import Facts
from sizing.weather.distance import far_site_warning


@dataclass(frozen=True)
class Finding:
    verdict: str
    title: str
    text: str = ""


def findings(facts: Facts) -> list[Finding]:
    """The gravest first. Within a rank the sources take turns, so that a long list of one hides no other."""
    result = facts.result
    several = "design" in result and len(result["design"].layouts) > 1
    checks = (Finding(c.verdict, check_name(c, several), str(c.message)) for c in result["report"].problems)
    sources = [
        list(source) for source in (checks, _wiring(facts), _roof(facts), _doubts(facts), _cautions(facts))
    ]
    turns = (
        turn
        for rank in GRAVEST_FIRST
        for turn in zip_longest(*([one for one in source if one.verdict == rank] for source in sources))
    )
    return list(dict.fromkeys(one for turn in turns for one in turn if one))


def verdict(facts: Facts, found: list[Finding]) -> Finding:
    gravest = found[0].verdict if found else "pass"
    is_partial = facts.result["report"].unchecked or unmeasured_faces(facts) or facts.wiring.on_trust
    sentences = {
        "fail": _("This design fails a check. Do not build it as it stands."),
        "unknown": _("The safety of this design cannot be confirmed: a figure is missing."),
        "warn": _("Within the safety limits that could be checked, with warnings."),
        "pass": _("The checks that could be made pass.") if is_partial else _("All checks pass."),
    }
    notes = filter(None, [facts.result["report"].unchecked_note, facts.wiring.on_trust])
    return Finding(gravest, sentences[gravest], " ".join(map(str, notes)))


def check_name(check: Check, has_several_inverters: bool = False) -> str:
    inverter = has_several_inverters and check.inverter and Text("inverter {n:d}", n=check.inverter)
    return ", ".join(map(str, filter(None, [check.title, inverter, check.mppt and f"MPPT {check.mppt}"])))


def roof_plans(facts: Facts) -> list[FacePlan]:
    case, found = facts.result["case"], facts.result["found"]
    if not facts.project.is_off_grid:
        return list(found.roof)
    system = found.design.system
    strings = [
        RoofString(number=number, mppt=1, panel_count=system.panels_in_series)
        for number in range(1, system.parallel_strings + 1)
    ]
    plan = plan_face(found.face, case.outlines[found.face - 1], case.panel, strings)
    return [plan] if plan else []


def panel_counts(facts: Facts) -> tuple[int, ...]:
    if not facts.project.is_off_grid:
        return facts.project.panel_counts
    found, faces = facts.result["found"], facts.result["case"].faces
    return tuple(found.design.system.panel_count * (n == found.face) for n in range(1, len(faces) + 1))


def unmeasured_faces(facts: Facts) -> set[int]:
    """Those with panels whose fit is not known."""
    used = {number for number, count in enumerate(panel_counts(facts), 1) if count}
    return used - {plan.face for plan in roof_plans(facts)}


def _cautions(facts: Facts) -> Iterator[Finding]:
    project, weather = facts.project, facts.result["weather"]
    if far := far_site_warning(weather.latitude, weather.longitude, project.latitude, project.longitude):
        yield Finding("warn", _("Weather"), str(far))
    for face, count in zip(project.face_values, panel_counts(facts), strict=True):
        if count and (facing := facing_warning(face, project.latitude)):
            yield Finding("warn", _("Direction of the roof"), str(facing))


def _roof(facts: Facts) -> Iterator[Finding]:
    for check in facts.wiring.plant.checks.problems:
        if check.code == "roof_fit":
            yield Finding(check.verdict, str(check.title), str(check.message))


def _wiring(facts: Facts) -> Iterator[Finding]:
    for line in facts.wiring.problems:
        yield Finding(line.verdict, str(line.title), str(line.explanation))


def _doubts(facts: Facts) -> Iterator[Finding]:
    result = facts.result
    if facts.project.is_off_grid:
        products = [result["case"].panel]
        if not result["found"].is_reliable:
            yield Finding("warn", _("Misses the reliability target"), str(_target(result)))
    else:
        products = [result["design"].panel, *(layout.inverter for layout in result["design"].layouts)]
    for product in products:
        if product.sources_conflict:
            doubt = _("Sources disagree about its figures. Confirm them against the unit's datasheet.")
            yield Finding("warn", product.name, doubt)


def _target(result: dict[str, Any]) -> Text:
    pct, smallest = result["choices"].reliability_pct, result["found"].smallest
    if smallest is None:
        return Text("No system within the limits gives power throughout on {pct}% of days.", pct=pct)
    return Plural(
        "Power throughout on {pct}% of days takes {n} panel and a {kwh} kWh battery.",
        "Power throughout on {pct}% of days takes {n} panels and a {kwh} kWh battery.",
        smallest.system.panel_count,
        pct=pct,
        kwh=smallest.system.battery_kwh,
    )
