"""The assumptions as the API takes and gives them."""

from typing import Any

from rest_framework import serializers

from catalog.api.strict import StrictSerializer, TextField
from catalog.models import Battery
from pvcommon.messages import InputError
from sizing.api.fields import CatalogField, VersionField
from sizing.engine.money.price_files import KWH_IN
from sizing.models.economics import Economics
from sizing.money.assumptions import SETTINGS, tidy_text
from sizing.money.setting import Setting
from sizing.money.sources import assumption_rows


class _Text(serializers.CharField):
    def to_internal_value(self, data: Any) -> Any:
        try:
            return tidy_text(str(self.field_name), super().to_internal_value(data))
        except InputError as error:
            raise serializers.ValidationError(str(error)) from None


def _field(setting: Setting) -> serializers.Field:
    shared: Any = {
        "label": setting.label,
        "help_text": setting.help_text,
        "required": False,
        "allow_null": True,
    }
    if setting.choices:
        return serializers.ChoiceField(setting.choices, **shared)
    if setting.bounds:
        kind: Any = serializers.IntegerField if setting.whole else serializers.FloatField
        return kind(min_value=setting.bounds[0], max_value=setting.bounds[1], **shared)
    if setting.is_tick:
        return serializers.BooleanField(**shared)
    return _Text(max_length=100, allow_blank=setting.name != "currency", **shared)


class AssumptionSerializer(serializers.Serializer):
    name = serializers.CharField()
    label = TextField()  # type: ignore[assignment]
    shown = serializers.CharField()
    source = TextField()  # type: ignore[assignment]
    as_of = serializers.CharField()


class EconomicsSerializer(StrictSerializer):
    battery = CatalogField(queryset=Battery.objects.all(), required=False, allow_null=True)
    version = VersionField()
    missing = serializers.DictField(child=TextField(), read_only=True)
    assumptions = AssumptionSerializer(many=True, read_only=True)

    def get_fields(self) -> dict[str, serializers.Field]:
        return {name: _field(setting) for name, setting in SETTINGS.items()} | super().get_fields()

    def to_representation(self, economics: Economics) -> Any:
        more = {
            "battery": economics.battery,
            "version": economics.project.version,
            "missing": economics.gaps,
            "assumptions": assumption_rows(economics),
        }
        return super().to_representation(economics.values | more)


class PriceFileSerializer(StrictSerializer):
    file = serializers.FileField()
    version = VersionField()
    unit = serializers.ChoiceField(list(KWH_IN), default="", help_text="Where the file's header names none.")
