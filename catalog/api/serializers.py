"""Catalog entries as JSON. Validation is the models' own."""

import copy
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from catalog.api.strict import StrictMixin, TextField
from catalog.coefficients import voc_coefficient_pct
from catalog.kinds import evident_kind
from catalog.limits import LIMITS, MAX_MPPTS
from catalog.models import Battery, Entry, Inverter, Mppt, Panel
from catalog.plausibility import panel_warnings
from pvcommon.messages import InputError


class FiguresSerializer(StrictMixin, serializers.ModelSerializer):
    def build_standard_field(self, field_name: str, model_field: Any) -> Any:
        kind, options = super().build_standard_field(field_name, model_field)
        if field_name in LIMITS:  # plausibility refuses the same values, and names the slip
            del options["min_value"], options["max_value"]
        return kind, options


@extend_schema_field(bool)
class PublicField(serializers.BooleanField):
    default_empty_html = serializers.empty  # a form that leaves it out must not take an entry private

    def get_attribute(self, instance: Entry) -> bool:
        return instance.owner_id is None


class EntrySerializer(FiguresSerializer):
    public = PublicField(required=False, help_text="In the public catalog. Only staff may set this.")

    class Meta:
        exclude = ["owner", "search_text"]

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        attrs.update(self._ownership(attrs.pop("public", None)))
        entry = copy.copy(self.instance) if self.instance else self.Meta.model()
        for name in attrs.keys() - {"mppts"}:
            setattr(entry, name, attrs[name])
        entry.clean()
        return attrs

    def _ownership(self, public: bool | None) -> dict[str, Any]:
        user = self.context["request"].user
        if public and not user.is_staff:
            raise serializers.ValidationError({"public": _("Only staff may change the public catalog.")})
        return {} if public is None and self.instance else {"owner": None if public else user}


class PanelSerializer(EntrySerializer):
    beta_voc_v = serializers.FloatField(
        write_only=True, required=False, allow_null=True, help_text="In V/K, instead of `beta_voc_pct`."
    )
    warnings = serializers.SerializerMethodField()

    class Meta(EntrySerializer.Meta):
        model = Panel

    @extend_schema_field(serializers.ListField(child=TextField()))
    def get_warnings(self, panel: Panel) -> list[str]:
        return [str(warning) for warning in panel_warnings(panel.spec)]

    def to_internal_value(self, data: Any) -> dict[str, Any]:
        attrs = super().to_internal_value(data)
        if (volts := attrs.pop("beta_voc_v", None)) is None:
            return attrs
        if attrs.get("beta_voc_pct") is not None:
            raise serializers.ValidationError(
                {"beta_voc_v": [_("Give the Voc coefficient in one unit only.")]}
            )
        v_oc_v = attrs.get("v_oc_v", getattr(self.instance, "v_oc_v", None))
        try:
            return attrs | {"beta_voc_pct": voc_coefficient_pct(volts, "V/K", v_oc_v)}
        except InputError as error:
            raise serializers.ValidationError({"beta_voc_v": [str(error)]}) from None


class MpptSerializer(FiguresSerializer):
    class Meta:
        model = Mppt
        exclude = ["id", "inverter"]

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        Mppt(**attrs).clean()
        return attrs


class InverterSerializer(EntrySerializer):
    mppts: Any = serializers.ListSerializer(child=MpptSerializer(), required=False, max_length=MAX_MPPTS)
    efficiency_points = serializers.ListField(
        child=serializers.ListField(child=serializers.FloatField(), min_length=2, max_length=2),
        required=False,
        max_length=100,
        help_text="Pairs of DC and AC watts.",
    )

    class Meta(EntrySerializer.Meta):
        model = Inverter

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        return super().validate(attrs if self.instance else attrs | evident_kind(attrs))

    @transaction.atomic
    def save(self, **kwargs: Any) -> Inverter:
        """A list of MPPTs replaces the whole of the old one."""
        mppts = self.validated_data.pop("mppts", None)
        inverter = super().save(**kwargs)
        if mppts is not None:
            inverter.mppts.all().delete()
            Mppt.objects.bulk_create(Mppt(inverter=inverter, **figures) for figures in mppts)
        return inverter


class BatterySerializer(EntrySerializer):
    class Meta(EntrySerializer.Meta):
        model = Battery
