from collections.abc import Callable
from functools import wraps
from typing import Any
from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django_htmx.middleware import HtmxDetails

from sizing.models import Project

View = Callable[..., HttpResponse]


class Request(HttpRequest):
    htmx: HtmxDetails
    user: Any


def project_view(view: View) -> View:
    """Hands the view the project in the address. Anybody else's is not found."""

    @login_required
    @wraps(view)
    def find(request: HttpRequest, pk: UUID, **kwargs: Any) -> HttpResponse:
        own = Project.objects.filter(owner=request.user.pk).prefetch_related(
            "faces", "inverters__inverter__mppts"
        )
        return view(request, get_object_or_404(own, pk=pk), **kwargs)

    return find
