"""Fields that take a catalog id or inline figures, and give a validated spec."""

import dataclasses
import uuid
from functools import cache
from typing import Any

from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _
from drf_spectacular.extensions import OpenApiSerializerFieldExtension
from rest_framework import serializers
from rest_framework.exceptions import NotFound

from catalog.api.serializers import InverterSerializer, PanelSerializer
from catalog.kinds import evident_kind, evident_optimizer
from catalog.models.figures import refuse
from catalog.plausibility import inverter_errors, panel_errors
from catalog.specs import InverterSpec, MpptSpec, PanelSpec


class InlineMixin:
    """Datasheet figures. Any may be absent or null, and a fetched catalog row can be sent as it is."""

    def get_fields(self) -> dict[str, serializers.Field]:
        fields = super().get_fields()  # type: ignore[misc]
        for field in fields.values():
            field.required, field.allow_null = False, True
        return fields

    def get_extra_kwargs(self) -> dict[str, Any]:
        return {"model": {"allow_blank": True}}


def _stated(kind: type, attrs: dict[str, Any]) -> dict[str, Any]:
    return {f.name: attrs[f.name] for f in dataclasses.fields(kind) if attrs.get(f.name) is not None}


class InlinePanelSerializer(InlineMixin, PanelSerializer):
    def validate(self, attrs: dict[str, Any]) -> Any:
        spec = PanelSpec(**_stated(PanelSpec, attrs) | evident_optimizer(attrs))
        refuse(panel_errors(spec))
        return spec


class InlineInverterSerializer(InlineMixin, InverterSerializer):
    def validate(self, attrs: dict[str, Any]) -> Any:
        figures = _stated(InverterSpec, attrs) | evident_kind(attrs)
        figures["mppts"] = tuple(MpptSpec(**mppt) for mppt in figures.get("mppts", ()))
        figures["efficiency_points"] = tuple(map(tuple, figures.get("efficiency_points", ())))
        spec = InverterSpec(**figures)
        refuse(inverter_errors(spec))
        return spec


@cache
def _reader(inline: Any, _language: str | None) -> serializers.Serializer:
    """Building its fields would be half the cost of a string check, and validating keeps no state."""
    return inline()


class EquipmentField(serializers.Field):
    """Ids are looked up for `context["request"].user`; with no request, in the public catalog only."""

    inline: Any
    default_error_messages = {
        "invalid": _("Give a catalog id, or an object with the datasheet's figures."),
        "does_not_exist": _("The catalog has no entry with this id."),
    }

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, dict):
            return _reader(self.inline, get_language()).run_validation(data)
        try:
            pk = uuid.UUID(data if isinstance(data, str) else "")
        except ValueError:
            self.fail("invalid")
        user = getattr(self.context.get("request"), "user", None)
        entry = self.inline.Meta.model.objects.visible_to(user).filter(pk=pk).first()
        if entry is None:
            raise NotFound({str(self.field_name): [self.error_messages["does_not_exist"]]})
        return entry.spec

    def to_representation(self, value: Any) -> Any:
        return dataclasses.asdict(value)


class PanelField(EquipmentField):
    inline = InlinePanelSerializer


class InverterField(EquipmentField):
    inline = InlineInverterSerializer


class EquipmentSchema(OpenApiSerializerFieldExtension):
    target_class = EquipmentField
    match_subclasses = True

    def map_serializer_field(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        figures = auto_schema.resolve_serializer(self.target.inline, direction).ref
        catalog_id = {"type": "string", "format": "uuid", "description": "A catalog id."}
        return {"oneOf": [catalog_id, figures]}
