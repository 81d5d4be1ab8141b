from typing import Any

from django.utils.translation import gettext_lazy as _
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from catalog.api.strict import StrictSerializer, TextField
from pvcommon.messages import InputError, TooLargeError
from sizing.api.fields import OwnViewSet, Rounded, like, numbers, validated
from sizing.models import Project, WeatherYear
from sizing.weather.synthesis import year_from_monthly_means


class WeatherRequestSerializer(StrictSerializer):
    """A `file`, with coordinates where it has none; or a `source` with coordinates."""

    file = serializers.FileField(required=False)
    source = serializers.ChoiceField(["built-in", "pvgis", "monthly-means"], required=False)  # type: ignore[assignment]
    latitude = like(Project, "latitude", required=False)
    longitude = like(Project, "longitude", required=False)
    monthly_ghi_kwh_m2 = numbers(min_length=12, max_length=12, required=False)
    monthly_temp_c = numbers(min_length=12, max_length=12, required=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if ("file" in attrs) == ("source" in attrs):
            raise serializers.ValidationError({"file": _("Give either a file or a source.")})
        needed = ["latitude", "longitude"] if attrs.keys() & {"source", "latitude", "longitude"} else []
        if attrs.get("source") == "monthly-means":
            needed.append("monthly_ghi_kwh_m2")
        elif attrs.keys() & {"monthly_ghi_kwh_m2", "monthly_temp_c"}:
            raise serializers.ValidationError(
                {"source": _("Monthly figures need the source “monthly-means”.")}
            )
        if absent := [name for name in needed if name not in attrs]:
            raise serializers.ValidationError(dict.fromkeys(absent, self.error_messages["required"]))
        return attrs


class WeatherSerializer(serializers.ModelSerializer):
    ghi_kwh_m2 = Rounded(allow_null=False)
    monthly_ghi_kwh_m2 = serializers.ListField(child=Rounded(allow_null=False))
    uncertainty_pct = serializers.FloatField(source="origin.uncertainty_pct")
    is_estimate = serializers.BooleanField(source="origin.is_estimate")
    warnings = serializers.ListField(child=TextField(read_only=False))

    class Meta:
        model = WeatherYear
        fields = [
            "id", "source", "file_name", "latitude", "longitude", "ghi_kwh_m2", "monthly_ghi_kwh_m2",
            "uncertainty_pct", "is_estimate", "warnings",
        ]  # fmt: skip


def _obtain(owner: Any, asked: dict[str, Any]) -> WeatherYear:
    years, site = WeatherYear.objects, (asked.get("latitude"), asked.get("longitude"))
    if "file" in asked:
        return years.upload(owner, asked["file"], *site)
    latitude, longitude = asked["latitude"], asked["longitude"]
    if asked["source"] == "monthly-means":
        means = asked["monthly_ghi_kwh_m2"], asked.get("monthly_temp_c")
        return years.store(owner, year_from_monthly_means(latitude, longitude, *means))
    return (years.pvgis if asked["source"] == "pvgis" else years.built_in)(owner, latitude, longitude)


class WeatherViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, OwnViewSet):
    """Typical years of weather, for sweeps and projects."""

    queryset = WeatherYear.objects.all()
    serializer_class = WeatherSerializer

    @extend_schema(request=WeatherRequestSerializer, responses={201: WeatherSerializer})
    def create(self, request: Request) -> Response:
        asked = validated(WeatherRequestSerializer, request)
        try:
            year = _obtain(request.user, asked)
        except TooLargeError:
            raise
        except InputError as error:
            raise serializers.ValidationError(
                {"file" if "file" in asked else "source": [str(error)]}
            ) from None
        body = WeatherSerializer(year).data
        if "latitude" in asked:
            body["warnings"] = list(map(str, year.warnings_for(asked["latitude"], asked["longitude"])))
        return Response(body, status.HTTP_201_CREATED)
