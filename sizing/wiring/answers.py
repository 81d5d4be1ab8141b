"""A project's wiring, diagram and materials, worked out at once from the project as it stands."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from catalog.specs import InverterSpec
from pvcommon import codec
from pvcommon.messages import InputError, Text
from sizing.engine.checks import Check, CheckReport, Verdict, check_design
from sizing.engine.checks.verdicts import gravest, report_of
from sizing.engine.offgrid.values import OffGridResult
from sizing.engine.roof_fit import panel_room
from sizing.engine.system import Design, Layout, StringGroup
from sizing.engine.wiring.diagram import draw
from sizing.engine.wiring.pairing import hybrids, pair_key
from sizing.engine.wiring.rules import size_wiring
from sizing.engine.wiring.values import Battery, Line, Plant, Wiring
from sizing.models import Project, project_runs
from sizing.models.offgrid import RUN_KIND as OFF_GRID
from sizing.models.offgrid import OffGridPlan
from sizing.models.wiring import WiringPlan
from sizing.money.answers import project_battery

NEEDS_PAIR = Text("Only a battery from the catalog, on a hybrid inverter, can be confirmed as compatible.")


@dataclass(frozen=True)
class Standing:
    """A result's verdict once the wiring and the roof have had their say."""

    verdict: Verdict
    summary: Text
    wiring_problems: list[Line]
    on_trust: Text | None


@dataclass(frozen=True)
class Pair:
    """A catalog battery and the hybrid inverters that it would be connected to."""

    key: str
    names: Text


def battery_pair(project: Project) -> Pair | None:
    """None if there is nothing that the designer could confirm."""
    battery, design = _chosen_battery(project), project.design
    if not (battery and battery.product and design and (key := pair_key(battery, design))):
        return None
    names = Text(
        "{n} × {battery} with {inverter}. A change to either withdraws your confirmation.",
        n=battery.units,
        battery=battery.product.name,
        inverter=", ".join(inverter.name for inverter in hybrids(design)),
    )
    return Pair(key, names)


def wiring_for(project: Project) -> Wiring:
    """Raises `InputError` while the project has no design, or off the grid no current result."""
    plan = WiringPlan.of(project)
    if project.is_off_grid:
        found = _off_grid_result(project)
        design, system = _off_grid_design(project, found), found.design.system
        checks: list[Check] = list(found.design.checks)
    else:
        design, system = project.require_case().design, None
        # The ratio is a matter of money, which an installer need not be warned of.
        checks = [one for one in check_design(design, project.site_rules).checks if one.code != "ratio"]
    plant = Plant(
        design=design,
        temperatures=project.temperatures,
        cables=plan.cables,
        lightning=plan.lightning,
        in_poland=project.in_poland,
        battery=_battery(project, design, plan),
        off_grid=system,
        checks=report_of([*checks, *_overfull_faces(project, design)]),
    )
    return size_wiring(plant)


def diagram_svg(project: Project) -> str:
    return draw(wiring_for(project))


def standing(project: Project, report: CheckReport) -> Standing:
    """`report` is that of a result which answers the project as it stands."""
    wiring = wiring_for(project)
    verdict = gravest(report.verdict, wiring.verdict)
    summary = replace(report, verdict=verdict).summary
    if wiring.rules_verdict == "fail" != report.verdict:
        summary = Text("a wiring rule fails, so do not build it like this")
    return Standing(verdict, summary, wiring.problems, wiring.on_trust)


def _overfull_faces(project: Project, design: Design) -> Iterator[Check]:
    for number, face in enumerate(project.faces.all(), 1):
        count = design.panels_on(number)
        room = panel_room(face.outline, design.panel) if count else None
        if room is not None and count > room:
            text = Text(
                "Face {face:d} has room for {room} of its {count} panels.",
                face=number,
                room=room,
                count=count,
            )
            yield Check("roof_fit", "fail", text, count, room)


def _battery(project: Project, design: Design, plan: WiringPlan) -> Battery | None:
    battery = _chosen_battery(project)
    if battery and plan.confirmed_pair and plan.confirmed_pair == pair_key(battery, design):
        return replace(battery, is_confirmed=True)
    return battery


def _chosen_battery(project: Project) -> Battery | None:
    own = project_battery(project)
    return Battery(own.usable_kwh, own.product, own.units if own.product else 1) if own else None


def _off_grid_result(project: Project) -> OffGridResult:
    run = project_runs.finished(project, OFF_GRID, OffGridPlan.of(project).case)
    if run is None:
        raise InputError(Text("The wiring follows from the system's sizes. Calculate the project first."))
    return codec.load(OffGridResult, run.result)


def _off_grid_design(project: Project, found: OffGridResult) -> Design:
    assert project.panel is not None
    system = found.design.system
    strings = StringGroup(1, system.panels_in_series, system.parallel_strings, found.face)
    return Design(project.panel.spec, (Layout(InverterSpec(), (strings,)),))
