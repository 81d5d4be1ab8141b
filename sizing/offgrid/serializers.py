"""An off-grid project's inputs and result as JSON."""

from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from catalog.api.strict import StrictMixin, TextField
from pvcommon import codec
from sizing.api.calculators import VERDICTS, CheckSerializer
from sizing.api.fields import Rounded, VersionField, numbers
from sizing.api.runs import ResultField, RunSummarySerializer
from sizing.engine.checks.verdicts import report_of
from sizing.engine.offgrid.values import OffGridResult
from sizing.models import Run
from sizing.models.offgrid import MAX_APPLIANCES, OffGridPlan, ProjectAppliance
from sizing.wiring.standing_fields import StandingSerializer, standing_data


class ApplianceSerializer(StrictMixin, serializers.ModelSerializer):
    class Meta:
        model = ProjectAppliance
        exclude = ["id", "project", "number"]

    def validate(self, attrs: dict[str, Any]) -> ProjectAppliance:
        if not attrs.keys() >= {"power_w", "hours"}:  # in a PATCH, DRF asks for no field at any depth
            raise serializers.ValidationError(_("Give each appliance whole, with its power and its hours."))
        return ProjectAppliance(**attrs)


def appliance_list() -> Any:
    return serializers.ListSerializer(
        child=ApplianceSerializer(), required=False, min_length=1, max_length=MAX_APPLIANCES
    )


class OffGridPlanSerializer(StrictMixin, serializers.ModelSerializer):
    """`appliances` is replaced whole. A size that is null follows its rule."""

    appliances = appliance_list()
    version = VersionField(source="project.version")

    class Meta:
        model = OffGridPlan
        exclude = ["id", "project"]

    def update(self, plan: OffGridPlan, attrs: dict[str, Any]) -> OffGridPlan:
        appliances, version = attrs.pop("appliances", None), attrs.pop("project", {}).get("version")
        for name, value in attrs.items():
            setattr(plan, name, value)
        try:
            plan.clean()
        except ValidationError as error:
            raise serializers.ValidationError(error.message_dict) from None
        with plan.project.editing(version):
            plan.save()
            if appliances:
                plan.project.set_appliances(appliances)
        return plan


class OffGridFloorsSerializer(serializers.Serializer):
    daily_kwh = Rounded()
    darkest_month = serializers.IntegerField(help_text="From 1.")
    darkest_kwh_m2_day = Rounded()
    array_kwp = Rounded(help_text="Null where no array within the limit covers the darkest month.")
    battery_kwh = Rounded()
    simultaneous_w = Rounded()
    inverter_w = Rounded()
    surge_w = Rounded()


class OffGridSystemSerializer(serializers.Serializer):
    panel_count = serializers.IntegerField()
    panels_in_series = serializers.IntegerField()
    parallel_strings = serializers.IntegerField()
    kwp = Rounded()
    controller_a = Rounded()
    battery_kwh = Rounded(help_text="Nominal.")
    battery_ah = Rounded()
    battery_v = serializers.IntegerField()
    inverter_w = Rounded()
    surge_w = Rounded(help_text="What the inverter must stand, not its rating.")
    pv_voc_v = Rounded(help_text="What the controller's PV input must stand.")
    pv_isc_a = Rounded(help_text="Likewise, with the margin.")


class OffGridYearSerializer(serializers.Serializer):
    empty_days = serializers.IntegerField()
    reliability_pct = Rounded()
    monthly_empty_days = serializers.ListField(child=serializers.IntegerField())
    monthly_pv_kwh = numbers()
    monthly_load_kwh = numbers(help_text="With the inverter's losses.")
    daily_lowest_pct = numbers()
    unserved_kwh = Rounded()
    unused_kwh = Rounded()


class OffGridTrialSerializer(serializers.Serializer):
    system = OffGridSystemSerializer()
    year = OffGridYearSerializer()
    verdict = serializers.ChoiceField(VERDICTS)
    checks = CheckSerializer(many=True)


class OffGridOptionSerializer(serializers.Serializer):
    panel_count = serializers.IntegerField()
    battery_kwh = Rounded()


class OffGridResultSerializer(ResultField):
    stored_as = OffGridResult

    face = serializers.IntegerField(help_text="The one that holds the panels, from 1.")
    floors = OffGridFloorsSerializer()
    design = OffGridTrialSerializer()
    is_reliable = serializers.BooleanField(help_text="Whether the design meets the reliability target.")
    smallest = OffGridTrialSerializer(allow_null=True)
    options = OffGridOptionSerializer(
        many=True, help_text="Arrays, each with the least battery that will do."
    )
    most_panels = serializers.IntegerField()
    most_battery_kwh = Rounded()
    warnings = serializers.ListField(child=TextField(read_only=False))
    advice = serializers.ListField(child=TextField(read_only=False))


class OffGridRunSerializer(RunSummarySerializer):
    overall = serializers.SerializerMethodField()
    is_current = serializers.SerializerMethodField(help_text="False once an input has changed.")
    result = OffGridResultSerializer(allow_null=True)

    class Meta(RunSummarySerializer.Meta):
        fields = [*RunSummarySerializer.Meta.fields, "weather", "is_current", "overall", "result"]

    def get_is_current(self, run: Run) -> bool:
        return run.project is not None and OffGridPlan.of(run.project).is_answered_by(run)

    @extend_schema_field(StandingSerializer(allow_null=True))
    def get_overall(self, run: Run) -> Any:
        if run.status != Run.Status.DONE or not self.get_is_current(run):
            return None
        return standing_data(run, report_of(codec.load(OffGridResult, run.result).design.checks))
