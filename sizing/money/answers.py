"""A project's money calculation: its inputs, its run and its result."""

from dataclasses import replace

from pvcommon import codec
from pvcommon.messages import InputError, Text
from sizing.engine.money.terms import Terms
from sizing.engine.money.values import HomeBattery, Money, MoneyCase
from sizing.engine.wiring.notices import MICRO_INSTALLATION_KW
from sizing.models import Project, Run, project_runs
from sizing.models.economics import Economics


def project_battery(project: Project) -> HomeBattery | None:
    """The battery of a project on the grid, if it has one."""
    battery = Economics.of(project).home_battery
    return battery if battery.usable_kwh and not project.is_off_grid else None


def current_money(project: Project) -> Money | None:
    """None unless a finished calculation answers the project as it now stands."""
    run = latest_run(project)
    if run is None or run.status != Run.Status.DONE or not is_current(project, run):
        return None
    return codec.load(Money, run.result)


def known_terms(project: Project) -> Terms | None:
    economics = Economics.of(project)
    return None if economics.gaps else economics.require_terms()


def money_case(project: Project) -> MoneyCase:
    if project.is_off_grid:
        raise InputError(Text("An off-grid project has no bills to compare."))
    economics = Economics.of(project)
    return MoneyCase(
        case=replace(project.require_case(), compare_tilt=None),
        terms=economics.require_terms(),
        battery=economics.home_battery,
        room=project.panel_room,
        max_kwp=MICRO_INSTALLATION_KW if project.in_poland else None,
        yield_spread_pct=project.weather.origin.uncertainty_pct,
    )


def latest_run(project: Project) -> Run | None:
    return project_runs.latest(project, "money")


def is_current(project: Project, run: Run) -> bool:
    try:
        return project_runs.is_for(run, project, money_case(project))
    except InputError:
        return False


def calculate(project: Project) -> Run:
    return project_runs.submit(project, "money", money_case(project))
