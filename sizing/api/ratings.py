"""A panel's power in real conditions."""

from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from catalog.api.strict import TextField
from catalog.models import Panel
from sizing.api.fields import Rounded, numbers
from sizing.engine.panel_curves import panel_curves
from sizing.engine.ratings import rate


class RatingSerializer(serializers.Serializer):
    irradiance_w_m2 = serializers.FloatField()
    temp_cell_c = Rounded()
    power_w = Rounded()
    share_of_stc = serializers.FloatField(allow_null=True)
    assumed_noct_c = Rounded(
        help_text="Set where the panel states no NOCT and these figures rest on this one."
    )


class PanelCurveSerializer(serializers.Serializer):
    irradiance_w_m2 = serializers.FloatField()
    temp_cell_c = serializers.FloatField()
    voltage_v = numbers()
    current_a = numbers()
    power_w = numbers()


class PanelCurvesSerializer(serializers.Serializer):
    by_irradiance = PanelCurveSerializer(many=True)
    by_temperature = PanelCurveSerializer(many=True)
    notes = serializers.ListField(child=TextField(read_only=False))


class RatingsSerializer(serializers.Serializer):
    efficiency_pct = Rounded()
    is_good = serializers.BooleanField(allow_null=True, help_text="PTC is above 88% of STC.")
    stc = RatingSerializer()
    ptc = RatingSerializer()
    noct = RatingSerializer()
    low_light = RatingSerializer()
    hot = RatingSerializer()
    cold = RatingSerializer()
    curves = PanelCurvesSerializer()


@extend_schema(responses=RatingsSerializer)
@api_view(["GET"])
def panel_ratings(request: Request, pk: UUID) -> Response:
    """Power in standard conditions, and I-V curves. What needs a figure that is not stated is null."""
    spec = get_object_or_404(Panel.objects.visible_to(request.user), pk=pk).spec
    ratings = rate(spec)
    found = vars(ratings) | {"is_good": ratings.is_good, "curves": panel_curves(spec)}
    return Response(RatingsSerializer(found).data)
