"""A project's wiring, diagram and materials, worked out at once from the project as it stands."""

from catalog.specs import InverterSpec
from pvcommon import codec
from pvcommon.messages import InputError, Text
from sizing.engine.checks import Verdict, check_design
from sizing.engine.offgrid.values import OffGridResult, System
from sizing.engine.system import Design, Layout, StringGroup
from sizing.engine.wiring.diagram import draw
from sizing.engine.wiring.materials import list_materials
from sizing.engine.wiring.rules import size_wiring
from sizing.engine.wiring.values import Battery, Line, Material, Plant, Wiring
from sizing.models import Project, Run
from sizing.models.offgrid import OffGridPlan
from sizing.models.wiring import WiringPlan
from sizing.money.answers import project_battery


def wiring_for(project: Project) -> Wiring:
    """Raises `InputError` while the project has no design, or off the grid no current result."""
    plan = WiringPlan.of(project)
    design, system = _off_grid(project) if project.is_off_grid else (project.require_case().design, None)
    plant = Plant(
        design=design,
        temperatures=project.temperatures,
        cables=plan.cables,
        lightning=plan.lightning,
        in_poland=project.in_poland,
        battery=_battery(project),
        off_grid=system,
    )
    return size_wiring(plant)


def diagram_svg(project: Project) -> str:
    return draw(wiring_for(project))


def materials_for(project: Project) -> tuple[Material, ...]:
    return list_materials(wiring_for(project))


def wiring_failures(project: Project) -> list[Line]:
    return [line for line in wiring_for(project).lines if line.verdict == "fail"]


def design_verdict(project: Project) -> Verdict:
    """That of the string and size checks, which sound wiring must not hide."""
    if project.is_off_grid:
        return _off_grid_result(project).design.verdict
    return check_design(project.require_case().design, project.site_rules).verdict


def _battery(project: Project) -> Battery | None:
    own = project_battery(project)
    if own is None:
        return None
    return Battery(own.usable_kwh, own.product.name, own.units) if own.product else Battery(own.usable_kwh)


def _off_grid_result(project: Project) -> OffGridResult:
    plan = OffGridPlan.of(project)
    run = plan.latest_run
    if run is None or run.status != Run.Status.DONE or not plan.is_answered_by(run):
        raise InputError(Text("The wiring follows from the system's sizes. Calculate the project first."))
    return codec.load(OffGridResult, run.result)


def _off_grid(project: Project) -> tuple[Design, System]:
    found = _off_grid_result(project)
    assert project.panel is not None
    system = found.design.system
    strings = StringGroup(1, system.panels_in_series, system.parallel_strings, found.face)
    return Design(project.panel.spec, (Layout(InverterSpec(), (strings,)),)), system
