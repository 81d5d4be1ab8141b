"""The as-built tab. While the picker waits, the files stay in the browser, which sends them again."""

from typing import Any
from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRedirect

from pvcommon.messages import InputError
from sizing.consumption.production.values import Choices
from sizing.consumption.series.values import UnclearError
from sizing.engine.asbuilt import tolerance, wording
from sizing.engine.asbuilt.check import AsBuilt
from sizing.models import Project
from sizing.models.production import ProductionFile
from sizing.pages.access import Request, project_view
from sizing.production import charts
from sizing.production.answers import answer
from sizing.production.forms import ProductionPicker


@project_view
def production(request: Request, project: Project) -> HttpResponse:
    if project.is_off_grid:
        return redirect(project)
    context: dict[str, Any] = {"project": project, "tab": "production"}
    if request.method == "POST":
        refusal = _upload(request, project)
        if not refusal:
            return HttpResponseClientRedirect(request.path) if request.htmx else redirect(request.path)
        context |= refusal
        if request.htmx:
            return render(request, "production/refusal.html", context)
    found = answer(project)
    context |= {"answer": found, **(_check_context(found.check) if found.check else {})}
    return render(request, "production/production.html", context)


@require_POST
@project_view
def remove(request: Request, project: Project, file_pk: UUID) -> HttpResponse:
    get_object_or_404(project.production_files, pk=file_pk).delete()
    return redirect("production", project.pk)


def _upload(request: Request, project: Project) -> dict[str, Any]:
    """Empty if the files were stored."""
    # Newly chosen files start afresh: the answers were about other ones.
    picker = ProductionPicker({} if request.POST.get("is_new") else request.POST)
    files = request.FILES.getlist("file")
    if not files or not picker.is_valid():
        return {"refusal": _("Choose from the options shown.") if files else _("Choose a file.")}
    ask = "ask" in request.POST and not any(picker.cleaned_data.values())
    try:
        ProductionFile.objects.upload(project, files, Choices(**picker.cleaned_data), ask=ask)
    except InputError as error:
        preview = error.preview if isinstance(error, UnclearError) else None
        if preview:
            picker.offer(preview)
        return {"refusal": error.text, "preview": preview, "picker": picker}
    return {}


def _check_context(check: AsBuilt) -> dict[str, Any]:
    return {
        "check": check,
        "total": check.total,
        "headline": wording.headline(check.total),
        "advice": wording.advice(check),
        "panels_answer": wording.panels_answer(check.outlook),
        "panels_notes": wording.panels_notes(check),
        "assumed": tolerance,
        "charts": {"days": charts.by_day(check.days), "months": charts.by_month(check.months)},
    }
