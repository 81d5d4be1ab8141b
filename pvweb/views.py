"""The health check, and errors: a page for people, JSON under /api/."""

import sys

from django.db import Error, InterfaceError, OperationalError, connection
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from pvcommon.messages import Text


@never_cache
def healthz(request: HttpRequest) -> HttpResponse:
    """Pages and string checks need only the database, so the broker and the workers are not asked."""
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1 FROM django_migrations LIMIT 1")
    except Error:
        return JsonResponse({"status": "no database"}, status=503)
    return JsonResponse({"status": "ok"})


def _is_api(request: HttpRequest) -> bool:
    return request.path_info.startswith("/api/")


def _error(request: HttpRequest, status: int, detail: str) -> HttpResponse:
    if _is_api(request):
        return JsonResponse({"detail": detail}, status=status)
    if status in (400, 500):  # the session, or the database behind it, may be what failed
        return HttpResponse(render_to_string(f"{status}.html", {"detail": detail}), status=status)
    return render(request, f"{status}.html", {"detail": detail}, status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _error(
        request, 400, _("The request was malformed, or named a host that this site does not serve.")
    )


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _error(request, 404, _("There is nothing at this address."))


def too_large(request: HttpRequest, limit_bytes: int) -> HttpResponse:
    return _error(
        request, 413, str(Text("You can send at most {size} MB at once.", size=limit_bytes / 2**20))
    )


def server_error(request: HttpRequest) -> HttpResponse:
    detail = _("The fault is ours, and it is in the server's log. Try again in a moment.")
    response = _error(request, 500, detail)
    if isinstance(sys.exception(), OperationalError | InterfaceError):  # the database is away
        response.status_code = 503
        response["Retry-After"] = 5
    return response
