"""The two calculations that answer at once and store nothing."""

from typing import Any, get_args

from django.utils.translation import gettext_lazy as _
from drf_spectacular.extensions import OpenApiSerializerFieldExtension
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from catalog.api.equipment import InverterField, PanelField
from catalog.api.strict import StrictSerializer, TextField
from catalog.limits import LIMITS
from catalog.models.figures import refuse
from sizing.api.fields import Rounded, StringGroupSerializer, bounded, like, validated
from sizing.engine.array_size import DEFAULT_EXPORT_CREDIT_SHARE, DEFAULT_SELF_CONSUMPTION_SHARE, size_array
from sizing.engine.checks import Rules, Verdict, check_design
from sizing.engine.system import Design, Layout
from sizing.engine.temperatures import ZONES, DesignTemperatures
from sizing.models import Project
from sizing.models.site import TEMPERATURE_FIELDS
from sizing.models.stringing import MAX_GROUPS

VERDICTS = get_args(Verdict)


class ArraySizeSerializer(StrictSerializer):
    annual_consumption_kwh = bounded(1, 1e8, write_only=True)
    specific_yield_kwh_per_kwp = bounded(50, 3500, write_only=True)
    panel_p_mp_w = bounded(LIMITS["p_mp_w"].low, LIMITS["p_mp_w"].high, write_only=True)
    self_consumption_share = bounded(0, 1, default=DEFAULT_SELF_CONSUMPTION_SHARE, write_only=True)
    export_credit_share = bounded(0, 1, default=DEFAULT_EXPORT_CREDIT_SHARE, write_only=True)
    required_kwp = serializers.FloatField(read_only=True)
    panel_count = serializers.IntegerField(read_only=True)
    installed_kwp = serializers.FloatField(read_only=True)
    inverter_min_w = serializers.FloatField(read_only=True)
    inverter_max_w = serializers.FloatField(read_only=True)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if attrs["self_consumption_share"] + attrs["export_credit_share"] < 0.01:
            message = _("With nothing used at once and nothing credited, no array covers the consumption.")
            raise serializers.ValidationError({"self_consumption_share": message})
        return attrs


@extend_schema(request=ArraySizeSerializer, responses=ArraySizeSerializer)
@api_view(["POST"])
def array_size(request: Request) -> Response:
    """The array that covers a year's consumption, in whole panels."""
    size = size_array(**validated(ArraySizeSerializer, request))
    return Response({name: round(value, 3) for name, value in vars(size).items()})


class TemperaturesSerializer(StrictSerializer):
    """A Polish climate zone, or all three temperatures."""

    zone = serializers.ChoiceField(list(ZONES), required=False)
    voc_cold_c = like(Project, "voc_cold_c", required=False)
    vmp_cold_c = like(Project, "vmp_cold_c", required=False)
    vmp_hot_c = like(Project, "vmp_hot_c", required=False)

    def validate(self, attrs: dict[str, Any]) -> DesignTemperatures:
        if set(attrs) == {"zone"}:
            return ZONES[attrs["zone"]]
        if set(attrs) != set(TEMPERATURE_FIELDS):
            raise serializers.ValidationError(
                _("Give either a zone, or all of voc_cold_c, vmp_cold_c and vmp_hot_c.")
            )
        temperatures = DesignTemperatures(**attrs)
        refuse(temperatures.errors())
        return temperatures


class TemperaturesField(serializers.Field):
    def to_internal_value(self, data: Any) -> Any:
        return TemperaturesSerializer().run_validation({"zone": data} if isinstance(data, str) else data)


class TemperaturesSchema(OpenApiSerializerFieldExtension):
    target_class = TemperaturesField

    def map_serializer_field(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        zone = {"type": "string", "enum": list(ZONES), "description": "A Polish climate zone."}
        return {"oneOf": [zone, auto_schema.resolve_serializer(TemperaturesSerializer, direction).ref]}


class StringCheckSerializer(StrictSerializer):
    panel = PanelField()
    inverter = InverterField()
    temperatures = TemperaturesField()
    strings = serializers.ListField(child=StringGroupSerializer(), min_length=1, max_length=MAX_GROUPS)
    units = serializers.IntegerField(
        min_value=1, max_value=200, default=1, help_text="How many are wired alike."
    )


class CheckSerializer(serializers.Serializer):
    code = serializers.CharField()
    inverter = serializers.IntegerField(allow_null=True)
    mppt = serializers.IntegerField(allow_null=True)
    verdict = serializers.ChoiceField(VERDICTS)
    value = Rounded()
    limit = Rounded()
    unit = serializers.CharField(allow_blank=True)
    message = TextField()


class StringRangeSerializer(serializers.Serializer):
    inverter = serializers.IntegerField()
    mppt = serializers.IntegerField()
    panels = serializers.IntegerField()
    parallel = serializers.IntegerField()
    vmp_hot_v = Rounded()
    vmp_stc_v = Rounded()
    vmp_cold_v = Rounded()
    voc_cold_v = Rounded()
    limit_reached_at_c = Rounded()
    from_nominal_pct = Rounded()


class CheckReportSerializer(serializers.Serializer):
    verdict = serializers.ChoiceField(VERDICTS)
    min_panels = serializers.IntegerField(allow_null=True)
    max_panels = serializers.IntegerField(allow_null=True)
    checks = CheckSerializer(many=True)
    strings = StringRangeSerializer(many=True)


_REPORT = CheckReportSerializer()  # one for all requests, so that its fields are built once


@extend_schema(request=StringCheckSerializer, responses=CheckReportSerializer)
@api_view(["POST"])
def string_checks(request: Request) -> Response:
    """Strings against the datasheet limits. A figure left out makes the checks that need it `unknown`."""
    asked = validated(StringCheckSerializer, request)
    design = Design(asked["panel"], (Layout(asked["inverter"], tuple(asked["strings"]), asked["units"]),))
    return Response(_REPORT.to_representation(check_design(design, Rules(asked["temperatures"]))))
