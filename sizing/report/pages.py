"""The Hand-over tab, its downloads, and the company's details."""

from collections.abc import Callable

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from sizing.models import Project
from sizing.models.economics import Economics
from sizing.models.sharing import Client, Company
from sizing.pages.access import Request, project_view
from sizing.pages.editing import Edit, refusal_shown
from sizing.report import current
from sizing.report.forms import ClientForm, CompanyForm
from sizing.report.shared import share


@project_view
def handover(request: Request, project: Project) -> HttpResponse:
    form = ClientForm(request.POST or None, instance=Client.of(project))
    edit = Edit(request, project)
    if form.is_valid() and edit.save(form.save):
        messages.success(request, _("The client's details are saved."))
        return redirect("handover", project.pk)
    link = project.client_links.first()
    context = {
        "project": project,
        "tab": "handover",
        "form": form,
        "edit": edit,
        "company": Company.of(request.user),
        "is_designed": current.is_designed(project),
        "is_current": current.is_calculated(project),
        "lacks_prices": not project.is_off_grid and bool(Economics.of(project).gaps),
        "link": link and request.build_absolute_uri(link.get_absolute_url()),
    }
    return render(request, "report/handover.html", context)


@project_view
def file(request: Request, project: Project, make: Callable[[Project], HttpResponse]) -> HttpResponse:
    with refusal_shown(request):
        return make(project)
    return redirect("handover", project.pk)


@project_view
@require_POST
def link(request: Request, project: Project) -> HttpResponse:
    with refusal_shown(request):
        if "revoke" in request.POST:
            project.client_links.all().delete()
            messages.success(request, _("The link no longer works."))
        else:
            share(project)
    return redirect("handover", project.pk)


@login_required
def company(request: Request) -> HttpResponse:
    form = CompanyForm(request.POST or None, request.FILES or None, instance=Company.of(request.user))
    if form.is_valid():
        form.save()
        messages.success(request, _("Your company's details are saved."))
        onward = request.GET.get("next", "")
        is_ours = onward.startswith("/") and url_has_allowed_host_and_scheme(onward, None)
        return redirect(onward if is_ours else "company")
    return render(request, "report/company.html", {"form": form, "company": form.instance})
