"""The Wiring tab and its downloads."""

from collections.abc import Callable
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render

from pvcommon.messages import InputError
from sizing.engine.wiring.diagram import draw
from sizing.engine.wiring.materials import list_materials
from sizing.models import Project
from sizing.models.wiring import WiringPlan
from sizing.pages.access import Request, project_view
from sizing.pages.editing import Edit, refusal_shown
from sizing.wiring import files
from sizing.wiring.answers import NEEDS_PAIR, wiring_for
from sizing.wiring.forms import WiringForm


@project_view
def wiring(request: Request, project: Project) -> HttpResponse:
    plan = WiringPlan.of(project)
    form = WiringForm(request.POST or None, instance=plan)
    edit = Edit(request, project)
    context = {"project": project, "tab": "wiring", "form": form, "is_entered": plan.pk is not None}
    if form.is_valid() and edit.save(form.save):
        _refresh_yield(request, project)
        return redirect("wiring", project.pk)
    return render(request, "wiring/wiring.html", context | _answer(project) | {"edit": edit})


def _answer(project: Project) -> dict[str, Any]:
    try:
        found = wiring_for(project)
    except InputError as error:
        return {"obstacle": error.text}
    return {
        "wiring": found,
        "diagram": draw(found),
        "materials": list_materials(found),
        "needs_pair": NEEDS_PAIR,
    }


def _refresh_yield(request: Request, project: Project) -> None:
    run = project.latest_run
    if run and project.case and not project.is_answered_by(run):
        with refusal_shown(request):
            project.calculate()


def _file_or_page(project: Project, make: Callable[[], HttpResponse]) -> HttpResponse:
    """The page says why there is nothing to download."""
    try:
        return make()
    except InputError:
        return redirect("wiring", project.pk)


@project_view
def diagram(request: Request, project: Project) -> HttpResponse:
    return _file_or_page(project, lambda: files.diagram_file(project))


@project_view
def materials(request: Request, project: Project, extension: str) -> HttpResponse:
    if extension not in ("csv", "xlsx"):
        raise Http404
    return _file_or_page(project, lambda: files.materials_file(project, extension))
