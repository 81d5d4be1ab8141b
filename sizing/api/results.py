"""A project's result, as partners get it."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from catalog.api.strict import TextField
from pvcommon import codec
from sizing.api.calculators import CheckReportSerializer
from sizing.api.fields import numbers
from sizing.api.roof import FacePlanSerializer
from sizing.api.runs import ResultField, RunSummarySerializer
from sizing.api.sweeps import SweepCurveSerializer
from sizing.engine.assessment import Assessment
from sizing.models import Run
from sizing.wiring.standing_fields import StandingSerializer, standing_data


class LossSerializer(serializers.Serializer):
    code = serializers.CharField()
    label = TextField()  # type: ignore[assignment]
    kwh = serializers.FloatField(help_text="Negative for a loss.")


class AssessmentSerializer(ResultField):
    stored_as = Assessment

    energy_kwh = serializers.FloatField(source="simulation.energy_kwh")
    specific_kwh_per_kwp = serializers.FloatField(source="simulation.specific_kwh_per_kwp")
    performance_ratio = serializers.FloatField(source="simulation.performance_ratio")
    monthly_kwh = numbers(source="simulation.monthly_kwh")
    monthly_consumption_kwh = numbers()
    sunlight_kwh = serializers.FloatField(source="simulation.waterfall.start_kwh")
    losses = LossSerializer(source="simulation.waterfall.steps", many=True)
    assumptions = serializers.ListField(source="simulation.notes", child=TextField(read_only=False))
    warnings = serializers.ListField(child=TextField(read_only=False))
    checks = CheckReportSerializer(source="report")
    sweep = SweepCurveSerializer()
    other_tilt_sweep = SweepCurveSerializer(allow_null=True)
    rule_of_thumb_band = numbers()
    roof = FacePlanSerializer(
        many=True, help_text="Measured faces with panels, if the panel's size is known."
    )


class ProjectRunSerializer(RunSummarySerializer):
    overall = serializers.SerializerMethodField()
    is_current = serializers.SerializerMethodField(
        help_text="False once the project or a datasheet has changed."
    )
    result = AssessmentSerializer(allow_null=True)

    class Meta(RunSummarySerializer.Meta):
        fields = [*RunSummarySerializer.Meta.fields, "weather", "is_current", "overall", "result"]

    def get_is_current(self, run: Run) -> bool:
        return run.project is not None and run.project.is_answered_by(run)

    @extend_schema_field(StandingSerializer(allow_null=True))
    def get_overall(self, run: Run) -> Any:
        if run.status != Run.Status.DONE or not self.get_is_current(run):
            return None
        return standing_data(run, codec.load(Assessment, run.result).report)
