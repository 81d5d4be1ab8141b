"""Serializers that refuse what DRF lets through: unknown fields, NaN, infinity and booleans as numbers."""

import math
from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.exceptions import ErrorDetail


class StrictMixin:
    """Put it before any serializer class. Read-only fields are ignored, so output can be sent back."""

    def to_internal_value(self, data: Any) -> Any:
        faults = _object_faults(self, data)
        try:
            value = super().to_internal_value(data)  # type: ignore[misc]
        except serializers.ValidationError as error:
            if faults and isinstance(error.detail, dict):
                raise serializers.ValidationError(error.detail | faults) from None
            raise
        if faults:
            raise serializers.ValidationError(faults)
        return value


class StrictSerializer(StrictMixin, serializers.Serializer):
    pass


class NullMeansDefaultSerializer(StrictSerializer):
    """Null in an optional field is the same as leaving it out, unless the field gives null a meaning."""

    def get_fields(self) -> dict[str, serializers.Field]:
        fields = super().get_fields()
        self._defaulted = {name for name, field in fields.items() if not (field.required or field.allow_null)}
        for name in self._defaulted:
            fields[name].allow_null = True
        return fields

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping):
            absent = {name for name in self.fields if name in self._defaulted and data.get(name, "") is None}
            data = {name: value for name, value in data.items() if name not in absent} if absent else data
        return super().to_internal_value(data)


class TextField(serializers.CharField):
    """Shows a `Text` in the reader's language."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**{"read_only": True, **kwargs})


def _object_faults(serializer: Any, data: Any) -> dict[Any, Any]:
    if not isinstance(data, Mapping):
        return {}
    fields = serializer.fields
    unknown = [ErrorDetail(_("There is no such field."), "unknown")]
    # A lone surrogate in a name could not be written into the response.
    faults = {name.encode(errors="replace").decode(): unknown for name in data if name not in fields}
    return faults | {name: f for name in data if name in fields and (f := _faults(fields[name], data[name]))}


def _faults(field: Any, value: Any) -> Any:
    if field.read_only or isinstance(field, StrictMixin):
        return None
    if isinstance(field, serializers.Serializer):
        return _object_faults(field, value)
    if hasattr(field, "child") and isinstance(value, list | dict):
        items = enumerate(value) if isinstance(value, list) else value.items()
        return {key: fault for key, item in items if (fault := _faults(field.child, item))}
    if isinstance(field, serializers.FloatField | serializers.IntegerField) and _is_no_number(value):
        return [ErrorDetail(_("A finite number is required."), "invalid")]
    return None


def _is_no_number(value: Any) -> bool:
    try:
        return isinstance(value, bool) or not math.isfinite(float(value))
    except OverflowError:
        return True
    except (TypeError, ValueError):
        return False  # null, or something that the field itself refuses
