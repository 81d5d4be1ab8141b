"""What a client sees through their link. It follows the installer's last calculation, not their drafts."""

from collections.abc import Callable
from functools import wraps

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from pvcommon.messages import InputError
from sizing.models import Project
from sizing.models.sharing import ClientLink, Company
from sizing.report import current, files
from sizing.report.facts import gather
from sizing.report.summary import summarise

PRIVATE = {"X-Robots-Tag": "noindex, nofollow", "Referrer-Policy": "no-referrer"}


def share(project: Project) -> ClientLink:
    current.result_run(project)
    return ClientLink.objects.get_or_create(project=project)[0]


def link_view(view: Callable[[HttpRequest, ClientLink], HttpResponse]) -> Callable[..., HttpResponse]:
    @require_safe
    @never_cache
    @wraps(view)
    def find(request: HttpRequest, token: str) -> HttpResponse:
        links = ClientLink.objects.filter(token=token, project__owner__is_active=True)
        link = links.prefetch_related("project__faces", "project__inverters__inverter__mppts").first()
        response = view(request, link) if link else render(request, "report/revoked.html", status=404)
        for name, value in PRIVATE.items():
            response[name] = value
        return response

    return find


@link_view
def page(request: HttpRequest, link: ClientLink) -> HttpResponse:
    context = {"company": Company.of(link.project.owner), "token": link.token}
    try:
        if current.is_calculated(link.project):
            facts = gather(link.project)
            return render(
                request, "report/shared.html", context | {"facts": facts, "summary": summarise(facts)}
            )
    except InputError:
        pass  # the reason is for the installer, who sees it on their own pages
    return render(request, "report/out_of_date.html", context)


@link_view
def report(request: HttpRequest, link: ClientLink) -> HttpResponse:
    try:
        return files.report(link.project) if current.is_calculated(link.project) else redirect(link)
    except InputError:
        return redirect(link)
