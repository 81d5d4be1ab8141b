"""Our own refusals as HTTP answers."""

from typing import Any

from django.utils.translation import gettext as _
from rest_framework import exceptions, views
from rest_framework.response import Response

from pvcommon.messages import InputError, TooLargeError
from sizing.models.project import EditConflictError
from sizing.models.run import QueueFullError

RETRY_AFTER_S = 10


def exception_handler(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, QueueFullError):
        return Response({"detail": str(error)}, status=429, headers={"Retry-After": str(RETRY_AFTER_S)})
    if isinstance(error, EditConflictError):
        detail = _("The project was saved by somebody else meanwhile. Fetch it and apply your change again.")
        return Response({"detail": detail}, status=409)
    if isinstance(error, TooLargeError):
        return Response({"detail": str(error)}, status=413)
    if isinstance(error, InputError):
        error = exceptions.ValidationError({"non_field_errors": [str(error)]})
    if isinstance(error, exceptions.APIException):
        error.detail = _writable(error.detail)
    return views.exception_handler(error, context)


def _writable(detail: Any) -> Any:
    """Messages quote the input, and JSON can hold half of a character, which UTF-8 cannot."""
    if isinstance(detail, dict):
        return {key: _writable(item) for key, item in detail.items()}
    if isinstance(detail, list):
        return [_writable(item) for item in detail]
    text = str(detail).encode(errors="replace").decode()
    return detail if text == detail else text
