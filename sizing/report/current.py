"""Results that answer a project as it now stands. One that is missing is worked out on the spot."""

from dataclasses import replace
from typing import Any

from pvcommon import codec
from pvcommon.messages import InputError, Text
from sizing.jobs import JOBS
from sizing.models import Project, Run, project_runs
from sizing.models.economics import Economics
from sizing.models.offgrid import RUN_KIND as OFF_GRID
from sizing.models.offgrid import OffGridPlan
from sizing.models.run import ENGINE_VERSION
from sizing.money.answers import money_case


def is_designed(project: Project) -> bool:
    return (project.panel if project.is_off_grid else project.design) is not None


def is_calculated(project: Project) -> bool:
    """Whether the last finished result still answers the project."""
    run = project.runs.filter(kind=_kind(project), status=Run.Status.DONE).first()
    return run is not None and _calculator(project).is_answered_by(run)


def result_run(project: Project) -> Run:
    case = _calculator(project).require_case()
    run = project_runs.finished(project, _kind(project), case)
    if run is None:
        run = _calculated(project, _kind(project), case)
        run.save()
    return run


def money_run(project: Project) -> Run | None:
    """None off the grid, and while prices are missing."""
    if project.is_off_grid or Economics.of(project).gaps:
        return None
    asked = money_case(project)
    # The search for other sizes takes most of the time and no report shows it. With no room it has nothing
    # to try. Such a run would not answer the Money tab, so it is never saved.
    this_size_only = replace(asked, room=(0,) * len(asked.room))
    return project_runs.finished(project, "money", asked) or _calculated(project, "money", this_size_only)


def require_unchanged(project: Project) -> None:
    """Call it last: an edit that lands between two reads would mix two states of the project."""
    if not Project.objects.filter(pk=project.pk, version=project.version).exists():
        raise InputError(Text("The project was changed a moment ago. Try again."))


def _calculator(project: Project) -> OffGridPlan | Project:
    return OffGridPlan.of(project) if project.is_off_grid else project


def _kind(project: Project) -> str:
    return OFF_GRID if project.is_off_grid else "assessment"


def _calculated(project: Project, kind: str, case: Any) -> Run:
    """Not yet saved."""
    run = Run(owner=project.owner, kind=kind, project=project, weather=project.weather)
    run.inputs, run.engine_version = codec.dump(case), ENGINE_VERSION
    run.result = codec.dump(JOBS[kind](run, lambda share: None))
    run.status, run.progress = Run.Status.DONE, 100
    return run
