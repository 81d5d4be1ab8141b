"""The off-grid rules as a route that answers at once and stores nothing."""

from typing import Any

from django.utils.translation import gettext_lazy as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from catalog.api.strict import StrictSerializer
from sizing.api.fields import Rounded, bounded, like, validated
from sizing.engine.offgrid import rules
from sizing.engine.offgrid.values import Choices
from sizing.models.offgrid import OffGridPlan
from sizing.offgrid.serializers import appliance_list


class OffGridNeedSerializer(StrictSerializer):
    appliances = appliance_list()
    daily_kwh = bounded(0.001, 10_000, required=False, help_text="In place of the appliances.")
    darkest_kwh_m2_day = bounded(
        0.01, 12, required=False, help_text="A day's irradiation on the panels in the worst month."
    )
    array_w = bounded(
        1, 1e7, required=False, help_text="Sizes the controller for this array, not the rule's."
    )
    autonomy_days = like(OffGridPlan, "autonomy_days", default=Choices.autonomy_days)
    depth_of_discharge_pct = like(
        OffGridPlan, "depth_of_discharge_pct", default=Choices.depth_of_discharge_pct
    )
    battery_v = bounded(6, 1000, default=Choices.battery_v)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if ("appliances" in attrs) == ("daily_kwh" in attrs):
            raise serializers.ValidationError({"appliances": [_("Give either the appliances or daily_kwh.")]})
        return attrs


class OffGridSizeSerializer(serializers.Serializer):
    daily_kwh = Rounded()
    array_kwp = Rounded()
    battery_kwh = Rounded(help_text="Nominal.")
    battery_ah = Rounded()
    controller_a = Rounded()
    inverter_w = Rounded()
    surge_w = Rounded()


@extend_schema(request=OffGridNeedSerializer, responses=OffGridSizeSerializer)
@api_view(["POST"])
def off_grid_size(request: Request) -> Response:
    """The rules of thumb, which are floors. A size whose input was left out is null."""
    asked = validated(OffGridNeedSerializer, request)
    appliances = [row.value for row in asked.get("appliances", [])]
    load_kwh = asked.get("daily_kwh") or rules.daily_kwh(appliances)
    kwp = rules.array_kwp(load_kwh, asked["darkest_kwh_m2_day"]) if "darkest_kwh_m2_day" in asked else None
    array_w = asked.get("array_w") or 1000 * (kwp or 0)
    battery_kwh = rules.battery_kwh(load_kwh, asked["autonomy_days"], asked["depth_of_discharge_pct"])
    sizes = {
        "daily_kwh": load_kwh,
        "array_kwp": kwp,
        "battery_kwh": battery_kwh,
        "battery_ah": rules.amp_hours(battery_kwh, asked["battery_v"]),
        "controller_a": rules.controller_a(array_w, asked["battery_v"]) if array_w else None,
        "inverter_w": rules.inverter_w(appliances) if appliances else None,
        "surge_w": rules.surge_w(appliances) if appliances else None,
    }
    return Response(OffGridSizeSerializer(sizes).data)
