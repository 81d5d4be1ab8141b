"""What holds for every request and response."""

import re
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.middleware.gzip import GZipMiddleware

from pvweb.views import too_large

Handler = Callable[[HttpRequest], HttpResponse]

# Plotly and Swagger UI style what they draw from script, so styles cannot be held as tightly as scripts.
POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)


def is_text(response: HttpResponseBase) -> bool:
    return bool(re.match(r"text/|[^;]*(json|javascript|[+/]xml|openapi)", response.get("Content-Type", "")))


class TextGZipMiddleware(GZipMiddleware):
    """PDFs, pictures and spreadsheets are compressed already."""

    def process_response(self, request: HttpRequest, response: Any) -> Any:
        return super().process_response(request, response) if is_text(response) else response


def content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if not settings.DEBUG:  # Django's debug pages have inline scripts
            response.setdefault("Content-Security-Policy", POLICY)
        return response

    return middleware


def declared_length(request: HttpRequest) -> int:
    length = str(request.META.get("CONTENT_LENGTH", ""))
    return int(length[:20]) if length.isdecimal() else 0


def limit_body_size(get_response: Handler) -> Handler:
    """Refuse on the declared length, before any of the body is read."""

    def middleware(request: HttpRequest) -> HttpResponse:
        limit = allowed = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        if request.content_type == "multipart/form-data":
            limit = settings.MAX_UPLOAD_BYTES
            allowed = limit + settings.FORM_OVERHEAD_BYTES
        if declared_length(request) > allowed:
            return too_large(request, limit)
        return get_response(request)

    return middleware
