"""What somebody without an account may reach, and what they may cost."""

import math
import re
from threading import BoundedSemaphore

from django.conf import settings
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django_htmx.http import HttpResponseClientRefresh

from pvweb.accounts.allowances import Allowance, TooOftenError, address_of
from pvweb.accounts.models import has_account
from pvweb.middleware import Handler, declared_length

FORMS = Allowance("forms", 1200, 10)
UPLOADED_MB = Allowance("uploads", 500, 60)
DOCUMENTS = Allowance("documents", 120, 10)
SLOT_WAIT_S = 10

# Matches are open on a closed site, or have a lock of their own.
_OPEN = re.compile(r"/(accounts|admin|api|language|shared)/|/healthz$")
_DOCUMENT = re.compile(r"/shared/|/api/v1/schema/|.*\.(pdf|csv|xlsx|json)$")
_slots = BoundedSemaphore(2)  # so that most of a process's threads and memory stay free for everybody else


class VisitorMiddleware:
    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        path = request.path_info
        takes_a_token = path.startswith("/api/") and path != "/api/v1/schema/"
        if takes_a_token or path == "/healthz" or has_account(request.user):
            return self.get_response(request)
        if not settings.SIGNUP and not _OPEN.match(path):
            if "HX-Request" in request.headers:  # or the sign-in page would be drawn inside the old one
                return HttpResponseClientRefresh()
            return redirect_to_login(request.get_full_path() if request.method == "GET" else "/")
        # `login()` wipes the old user from the request and the session before it tells anyone.
        request.guest_id = request.user.pk or 0  # type: ignore[attr-defined]
        try:
            return self._in_turn(request) if _charge(request) else self.get_response(request)
        except TooOftenError as error:
            return too_often(request, error.wait_s)

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return too_often(request, error.wait_s) if isinstance(error, TooOftenError) else None

    def _in_turn(self, request: HttpRequest) -> HttpResponse:
        if not _slots.acquire(timeout=SLOT_WAIT_S):
            raise TooOftenError(SLOT_WAIT_S)
        try:
            return self.get_response(request)
        finally:
            _slots.release()


def _charge(request: HttpRequest) -> bool:
    """True if the request is heavy work. An upload has then arrived whole: a slow one holds no slot."""
    address = address_of(request)
    is_document = bool(_DOCUMENT.match(request.path_info))
    if is_document:
        DOCUMENTS.spend(address)
    if request.method != "POST":
        return is_document
    FORMS.spend(address)
    if whole_mb := declared_length(request) // 2**20:
        UPLOADED_MB.spend(address, whole_mb)  # before any of it is read
    if request.FILES:
        UPLOADED_MB.spend(address)
    return is_document or bool(request.FILES)


def too_often(request: HttpRequest, wait_s: int) -> HttpResponse:
    response = render(request, "accounts/too_often.html", {"minutes": math.ceil(wait_s / 60)}, status=429)
    response["Retry-After"] = str(wait_s)
    return response
