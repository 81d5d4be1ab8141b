"""Starting, listing, renaming, copying and deleting projects."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.db.models import Q
from django.forms import modelform_factory
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from catalog.views.edit import ensure_owner
from pvcommon.messages import InputError
from sizing.models import Project, RoofFace, WeatherYear
from sizing.models.site import suggested_climate
from sizing.pages.access import Request, project_view
from sizing.pages.editing import Edit
from sizing.report.forms import ImportForm
from sizing.report.transfer.restore import restore
from sizing.wizard.steps import STEPS, address_of

PAGE_SIZE = 25
FIRST_PLACE = ("Warszawa", 52.23, 21.012)

NameForm = modelform_factory(Project, fields=["name"])


def home(request: Request) -> HttpResponse:
    return render(
        request, "projects/home.html", {"latest": Project.objects.filter(owner=request.user.pk).first()}
    )


@require_POST
def create(request: Request) -> HttpResponse:
    ensure_owner(request)
    place, latitude, longitude = FIRST_PLACE
    weather = WeatherYear.objects.built_in(request.user, latitude, longitude)
    site = {
        "place": place,
        "latitude": latitude,
        "longitude": longitude,
        **suggested_climate(latitude, longitude),
    }
    kind = "off_grid" if request.POST.get("kind") == "off_grid" else "grid"
    with transaction.atomic():
        project = Project.objects.create(owner=request.user, kind=kind, weather=weather, **site)
        project.set_faces([RoofFace(azimuth=180)])
    return redirect(project)


def import_project(request: Request) -> HttpResponse:
    form = ImportForm(request.POST, request.FILES) if request.method == "POST" else ImportForm()
    if form.is_valid():
        ensure_owner(request)
        try:
            project = restore(request, form.cleaned_data["file"])
        except InputError as error:
            form.add_error("file", str(error))
        else:
            messages.success(request, _("Imported “%(name)s”.") % {"name": project})
            return redirect(project)
    return render(request, "projects/import.html", {"form": form})


def project_list(request: Request) -> HttpResponse:
    projects = Project.objects.filter(owner=request.user.pk).select_related("panel").prefetch_related("faces")
    query = request.GET.get("search", "").replace("\0", "").strip()[:100]
    if query:
        projects = projects.filter(Q(name__icontains=query) | Q(place__icontains=query))
    page = Paginator(projects, PAGE_SIZE).get_page(request.GET.get("page"))
    rows = [(project, len(STEPS[project.kind])) for project in page]
    return render(request, "projects/list.html", {"page": page, "rows": rows, "query": query})


@project_view
def resume(request: Request, project: Project) -> HttpResponse:
    return redirect(address_of(project, project.steps_done))


@project_view
def rename(request: Request, project: Project) -> HttpResponse:
    form = NameForm(request.POST or None, instance=project)
    edit = Edit(request, project)
    if form.is_valid() and edit.save():
        return redirect("project-list")
    return render(request, "projects/rename.html", {"form": form, "edit": edit})


@project_view
@require_POST
def copy(request: Request, project: Project) -> HttpResponse:
    messages.success(request, _("Copied as “%(name)s”.") % {"name": project.copy()})
    return redirect("project-list")


@project_view
def delete(request: Request, project: Project) -> HttpResponse:
    if request.method != "POST":
        return render(request, "projects/delete.html", {"project": project})
    messages.success(request, _("Deleted “%(name)s”.") % {"name": project})
    project.delete()
    return redirect("project-list")
