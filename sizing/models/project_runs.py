"""A project's runs. A `case` is the frozen value that a kind of run takes, or None while there is none."""

from typing import TYPE_CHECKING, Any

from pvcommon import codec
from sizing.models.run import Run

if TYPE_CHECKING:
    from sizing.models.project import Project


def submit(project: "Project", kind: str, case: Any) -> Run:
    return Run.objects.submit(
        owner=project.owner, kind=kind, inputs=codec.dump(case), weather=project.weather, project=project
    )


def latest(project: "Project", kind: str) -> Run | None:
    return project.runs.filter(kind=kind).first()


def is_for(run: Run, project: "Project", case: Any) -> bool:
    """False once an input, the weather or a datasheet figure has changed since the run."""
    if case is None or run.weather_id != project.weather_id:
        return False
    return codec.load(type(case), run.inputs) == case


def finished(project: "Project", kind: str, case: Any) -> Run | None:
    """The latest run, if it is done and is for this case."""
    run = latest(project, kind)
    return run if run and run.status == Run.Status.DONE and is_for(run, project, case) else None
