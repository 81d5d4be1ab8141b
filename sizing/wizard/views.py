"""The one view that drives every step."""

from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from pvcommon.messages import InputError
from sizing.models import Project
from sizing.pages.access import Request, project_view
from sizing.pages.editing import posted_version
from sizing.weather.places import search_places
from sizing.wizard.base import Step
from sizing.wizard.site import place_label
from sizing.wizard.steps import STEPS, address_of


@never_cache  # or Back would bring up a form with an old version number
@project_view
def step(request: Request, project: Project, slug: str) -> HttpResponse:
    if not any(known.slug == slug for steps in STEPS.values() for known in steps):
        raise Http404
    steps = STEPS[project.kind]
    index = next((i for i, kind in enumerate(steps) if kind.slug == slug), None)
    if index is None or index > project.steps_done:
        return redirect(project)
    if slug == "inverter" and (project.panel is None or not any(project.panel_counts)):
        return redirect("step", project.pk, "panels")
    page = steps[index](request, project)
    version = posted_version(request, project)
    context = {"step": page, "project": project, "steps": steps, "index": index, "version": version}
    if request.htmx:
        return render(request, f"{page.folder}/{slug}_preview.html", context)
    if request.method == "POST" and page.is_valid():
        try:
            return redirect(_save(page, index, version))
        except InputError as error:
            current = Project.objects.values_list("version", flat=True).get(pk=project.pk)
            context |= {"refusal": error.text, "version": current}
    return render(request, f"{page.folder}/{slug}.html", context)


def _save(page: Step, index: int, version: int) -> str:
    project = page.project
    with project.editing(version):
        page.save()
        if page.action == "next":
            project.steps_done = max(project.steps_done, index + 1)
    target = index + {"next": 1, "back": -1}.get(page.action, 0)
    return page.detour(address_of(project, target))


def towns(request: Request) -> HttpResponse:
    query = request.GET.get("place", "").strip()
    places = [(place, place_label(place)) for place in search_places(query)]
    return render(request, "wizard/towns.html", {"places": places, "query": query})
