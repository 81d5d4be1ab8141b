"""A project's check, from its uploads and its design as it stands."""

from dataclasses import dataclass

from pvcommon import codec
from pvcommon.messages import InputError, Text
from sizing.engine.asbuilt.check import AsBuilt, check_production
from sizing.engine.assessment import Assessment, Case, assess
from sizing.engine.simulation import Simulation
from sizing.models import Project, project_runs
from sizing.models.production import ProductionFile


@dataclass(frozen=True)
class Answer:
    uploads: list[ProductionFile]
    check: AsBuilt | None = None
    problem: Text | None = None  # why there is no check


def answer(project: Project) -> Answer:
    uploads = list(project.production_files.defer(None))
    case = project.case
    if case is None or project.weather is None:
        return Answer(
            uploads,
            problem=Text("The comparison needs a finished design. Uploads are kept until there is one."),
        )
    if not uploads:
        return Answer(uploads, problem=Text("No production has been uploaded yet."))
    try:
        logs = [upload.log for upload in uploads]
        return Answer(
            uploads, check_production(logs, case, project.weather.value, _simulation(project, case))
        )
    except InputError as error:
        return Answer(uploads, problem=error.text)


def _simulation(project: Project, case: Case) -> Simulation:
    if run := project_runs.finished(project, "assessment", case):
        return codec.load(Assessment, run.result).simulation
    assert project.weather is not None
    return assess(project.weather.value, case).simulation
