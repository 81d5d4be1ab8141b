from typing import Any

from django.core.exceptions import ValidationError
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from catalog.api.strict import NullMeansDefaultSerializer
from catalog.limits import figure_error
from pvcommon import codec
from pvcommon.messages import InputError
from sizing.api.fields import AZIMUTH_ERRORS, OwnField, bounded, like, numbers, validated
from sizing.api.runs import ResultField, RunSummarySerializer, RunViewSet
from sizing.engine.efficiency import GENERIC_CURVE, EfficiencyCurve
from sizing.engine.ratio_rules import azimuth_to_equator, facing_warning
from sizing.engine.sweep import Sweep
from sizing.engine.system import Array, Face, YieldOptions
from sizing.jobs import SweepRequest
from sizing.models import Project, RoofFace, Run, WeatherYear
from sizing.models.roof import DEFAULT_TILT, MOUNTINGS
from sizing.models.validators import validate_horizon

MAX_ARRAYS = 20


def _panel_figure(name: str, *also: float, **kwargs: Any) -> serializers.FloatField:
    def validate(value: float) -> None:
        if value not in also and (error := figure_error(name, value)):
            raise ValidationError(str(error))

    return serializers.FloatField(default=getattr(YieldOptions, name), validators=[validate], **kwargs)


class FaceSerializer(NullMeansDefaultSerializer):
    tilt = like(RoofFace, "tilt", default=DEFAULT_TILT)
    azimuth = like(
        RoofFace, "azimuth", required=False, error_messages=AZIMUTH_ERRORS, help_text="Default: the equator."
    )
    shading_pct = like(RoofFace, "shading_pct", default=0)


def face_from(attrs: dict[str, Any], latitude: float) -> Face:
    return Face(attrs["tilt"], attrs.get("azimuth", azimuth_to_equator(latitude)), attrs["shading_pct"])


class ArraySerializer(FaceSerializer):
    kwp = bounded(0.01, 1e6)


class YieldOptionsSerializer(NullMeansDefaultSerializer):
    weather = OwnField(queryset=WeatherYear.objects.all())
    mounting = serializers.ChoiceField(MOUNTINGS, default="roof")
    dc_loss_pct = like(Project, "dc_loss_pct", default=YieldOptions.dc_loss_pct)
    subhourly = serializers.BooleanField(default=True)
    horizon = serializers.ListField(
        child=numbers(),
        default=list,
        validators=[validate_horizon],
        help_text="Pairs of azimuth and height, in degrees.",
    )


def options_from(attrs: dict[str, Any]) -> YieldOptions:
    given = {name: attrs[name] for name in vars(YieldOptions()) if name in attrs}
    given["horizon"] = tuple(map(tuple, attrs["horizon"]))
    return YieldOptions(**given)


class SweepRequestSerializer(YieldOptionsSerializer):
    arrays = serializers.ListField(child=ArraySerializer(), min_length=1, max_length=MAX_ARRAYS)
    gamma_pmp_pct = _panel_figure("gamma_pmp_pct", 0, help_text="In %/K. With 0, temperature has no effect.")
    noct_c = _panel_figure("noct_c")
    efficiency_curve = serializers.ListField(
        child=bounded(-200, 200), min_length=3, max_length=3, required=False
    )
    inverter_kw = bounded(0.01, 1e6, required=False, allow_null=True)

    def validate_efficiency_curve(self, k: list[float]) -> EfficiencyCurve:
        try:
            return EfficiencyCurve(*k)
        except InputError as error:
            raise serializers.ValidationError(str(error)) from None


class SweepCurveSerializer(serializers.Serializer):
    ratios = numbers()
    energy_kwh = numbers()
    specific_kwh_per_kwp = numbers()
    clipping_pct = numbers()
    optimum = serializers.FloatField()
    band = numbers()
    poa_kwh_m2 = serializers.FloatField()


class SweepResultSerializer(ResultField, SweepCurveSerializer):
    stored_as = Sweep


class SweepSerializer(RunSummarySerializer):
    result = SweepResultSerializer(allow_null=True)
    warnings = serializers.SerializerMethodField()

    class Meta(RunSummarySerializer.Meta):
        fields = [*RunSummarySerializer.Meta.fields, "warnings", "result"]

    def get_warnings(self, run: Run) -> list[str]:
        return [str(text) for text in codec.load(SweepRequest, run.inputs).warnings]


class SweepViewSet(RunViewSet):
    """Yearly energy against Rs, from 0.20 to 1.80. Post, then ask until the status is `done` or `failed`."""

    queryset = Run.objects.filter(kind="sweep")
    serializer_class = SweepSerializer

    @extend_schema(request=SweepRequestSerializer, responses={202: SweepSerializer})
    def create(self, request: Request) -> Response:
        asked = validated(SweepRequestSerializer, request)
        weather = asked["weather"]
        arrays = tuple(Array(face_from(array, weather.latitude), array["kwp"]) for array in asked["arrays"])
        warnings = tuple(filter(None, (facing_warning(array.face, weather.latitude) for array in arrays)))
        curve = asked.get("efficiency_curve", GENERIC_CURVE)
        inputs = SweepRequest(arrays, options_from(asked), curve, asked.get("inverter_kw"), warnings)
        run = Run.objects.submit(owner=request.user, kind="sweep", inputs=codec.dump(inputs), weather=weather)
        return Response(SweepSerializer(run).data, status.HTTP_202_ACCEPTED)
