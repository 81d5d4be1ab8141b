"""The language switch. Until it is used, the browser's Accept-Language decides."""

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import never_cache


def _way_back(request: HttpRequest) -> str:
    """The referrer comes first, because a page may have changed its address since it was sent."""
    for address in (request.headers.get("Referer"), request.GET.get("next")):
        if address and url_has_allowed_host_and_scheme(address, {request.get_host()}):
            return address
    return "/"


@never_cache
def switch(request: HttpRequest, code: str) -> HttpResponse:
    """A link and not a form, so that it also works on error pages and a client's page, with no session."""
    if code not in dict(settings.LANGUAGES):
        raise Http404
    response = HttpResponseRedirect(_way_back(request))
    response.set_cookie(
        settings.LANGUAGE_COOKIE_NAME,
        code,
        max_age=settings.LANGUAGE_COOKIE_AGE,
        secure=request.is_secure(),
        httponly=True,
        samesite="Lax",
    )
    return response
