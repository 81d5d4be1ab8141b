"""OpenAPI: the refusals that all routes share are described once."""

from typing import Any

from drf_spectacular import openapi

_DETAIL = {"type": "object", "properties": {"detail": {"type": "string"}}, "required": ["detail"]}
_BY_FIELD = {"type": "object", "additionalProperties": {}}


def _answer(description: str, schema: dict[str, Any] = _DETAIL) -> dict[str, Any]:
    return {"description": description, "content": {"application/json": {"schema": schema}}}


class AutoSchema(openapi.AutoSchema):
    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            operation["responses"] = dict(
                sorted((self._refusals(operation) | operation["responses"]).items())
            )
        return operation

    def _refusals(self, operation: dict[str, Any]) -> dict[str, Any]:
        answers = {
            "401": _answer("The token is missing, unknown or revoked."),
            "429": _answer("Too many requests or queued runs. Retry-After gives the seconds to wait."),
        }
        if "requestBody" in operation or "parameters" in operation:
            answers["400"] = _answer("Bad input, with messages by field.", _BY_FIELD)
        if "parameters" in operation:
            answers["404"] = _answer("No such object or page, or it is another user's.")
        if "requestBody" in operation:
            answers["413"] = _answer("The request is too large.")
        if self.method != "GET" and "/projects/{" in self.path and "requestBody" in operation:
            answers["409"] = _answer("The project has moved on from the `version` that was sent.")
        return answers
