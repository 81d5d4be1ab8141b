"""The wait for PVGIS. Meanwhile the project holds the built-in year, so leaving early loses nothing."""

from uuid import UUID

from django.db.models import F
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from sizing.models import Project, Run
from sizing.pages.access import Request, project_view
from sizing.pages.editing import refusal_shown
from sizing.pages.result import waiting_context
from sizing.wizard.steps import STEPS


@project_view
def wait(request: Request, project: Project, run_pk: UUID) -> HttpResponse:
    run = get_object_or_404(project.runs, pk=run_pk, kind="pvgis")
    then = request.GET.get("then", "next")
    onward = STEPS[project.kind][1 if then == "next" else 0].url_for(project)
    if run.status == Run.Status.DONE:
        # Only if nobody has moved the project or given it other weather since.
        unchanged = Project.objects.filter(pk=project.pk, weather__source="built-in", **run.inputs)
        unchanged.update(weather=run.result["weather_id"], version=F("version") + 1)
        return redirect(onward)
    if request.method == "POST":
        with refusal_shown(request):
            again = Run.objects.submit(owner=project.owner, kind="pvgis", inputs=run.inputs, project=project)
            return redirect("pvgis-wait", project.pk, again.pk)
    return render(
        request, "wizard/pvgis.html", {"project": project, "onward": onward, **waiting_context(run)}
    )
