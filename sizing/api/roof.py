"""A roof face going in, and its plan coming out."""

from typing import Any

from django.core.exceptions import ValidationError
from rest_framework import serializers

from catalog.api.strict import StrictMixin, StrictSerializer
from sizing.api.fields import AZIMUTH_ERRORS, bounded, like
from sizing.models import RoofFace
from sizing.models.roof import MAX_OBSTACLES, MAX_SIDE_M, OBSTACLE_FIGURES


class RectangleSerializer(StrictSerializer):
    """Measured from the face's lower left corner, as seen from the ground, to the rectangle's own."""

    def get_fields(self) -> dict[str, Any]:
        return {name: bounded(least, MAX_SIDE_M) for name, (_label, least) in OBSTACLE_FIGURES.items()}

    def validate(self, attrs: dict[str, float]) -> dict[str, float]:
        # In a PATCH, DRF asks for no field at any depth.
        if absent := [name for name in OBSTACLE_FIGURES if name not in attrs]:
            raise serializers.ValidationError({name: [self.error_messages["required"]] for name in absent})
        return attrs


class RoofFaceSerializer(StrictMixin, serializers.ModelSerializer):
    azimuth = like(RoofFace, "azimuth", required=False, error_messages=AZIMUTH_ERRORS)
    obstacles = serializers.ListField(child=RectangleSerializer(), required=False, max_length=MAX_OBSTACLES)

    class Meta:
        model = RoofFace
        exclude = ["id", "project"]

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        try:
            RoofFace(**attrs).clean()
        except ValidationError as error:
            raise serializers.ValidationError(error.message_dict) from None
        return attrs


class RoofStringSerializer(serializers.Serializer):
    number = serializers.IntegerField()
    inverter = serializers.IntegerField()
    unit = serializers.IntegerField(allow_null=True, help_text="Where several inverters are wired alike.")
    mppt = serializers.IntegerField(allow_null=True, help_text="Null for a set of microinverters.")
    panel_count = serializers.IntegerField()
    panels = RectangleSerializer(many=True, help_text="In wiring order, without those that do not fit.")


class FacePlanSerializer(serializers.Serializer):
    face = serializers.IntegerField()
    width_m = serializers.FloatField(source="outline.width_m")
    length_m = serializers.FloatField(source="outline.length_m")
    obstacles = RectangleSerializer(source="outline.obstacles", many=True)
    orientation = serializers.CharField(help_text="`portrait` or `landscape`.")
    room = serializers.IntegerField()
    panel_count = serializers.IntegerField()
    is_overfull = serializers.BooleanField()
    strings = RoofStringSerializer(many=True)
    free_places = RectangleSerializer(many=True)
