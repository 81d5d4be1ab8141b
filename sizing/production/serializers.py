from typing import Any

from rest_framework import serializers

from catalog.api.strict import TextField
from sizing.api.meter import MeterRequestSerializer
from sizing.consumption.production.values import NO_COLUMN
from sizing.engine.asbuilt import wording
from sizing.engine.asbuilt.check import AsBuilt
from sizing.models.production import ProductionFile


def _column(what: str) -> serializers.CharField:
    return serializers.CharField(
        required=False, max_length=1000, help_text=f"{what} `{NO_COLUMN}` leaves it out."
    )


def _texts(**kwargs: Any) -> serializers.ListField:
    return serializers.ListField(child=TextField(read_only=False), **kwargs)


def _number(help_text: str, **kwargs: Any) -> serializers.FloatField:
    return serializers.FloatField(allow_null=True, help_text=help_text, **kwargs)


class ProductionRequestSerializer(MeterRequestSerializer):
    """Only `file` is required. Where the table is unclear, the 400 lists `columns` and `time_columns`."""

    file = serializers.ListField(
        child=serializers.FileField(), allow_empty=False, help_text="Repeat it for several."
    )
    plane_column = _column("Irradiance in the panels' plane.")
    horizontal_column = _column("Horizontal irradiance.")
    air_column = _column("Air temperature.")
    module_column = _column("Panel temperature.")

    def get_fields(self) -> dict[str, Any]:
        fields = super().get_fields()
        fields["production_columns"] = fields.pop("import_columns")
        fields["readings"] = serializers.CharField(
            required=False,
            help_text="`interval`, `register`, or `daily` for a counter that starts afresh each day.",
        )
        del fields["export_columns"], fields["timezone"]
        return fields

    def validate_readings(self, kind: str) -> str:
        return serializers.ChoiceField(["interval", "register", "daily"]).run_validation(kind)


class ProductionFileSerializer(serializers.ModelSerializer):
    first_day = serializers.DateField(source="summary.first_day")
    last_day = serializers.DateField(source="summary.last_day")
    step_minutes = serializers.FloatField(source="summary.step_minutes")
    production_kwh = _number("Null for a file of weather alone.", source="summary.production_kwh")
    columns = _texts(source="summary.columns")
    warnings = _texts(source="summary.warnings")

    class Meta:
        model = ProductionFile
        exclude = ["project", "digest", "facts", "data"]


class PeriodSerializer(serializers.Serializer):
    """Every energy is for the measured time only."""

    start = serializers.DateField()
    measured_kwh = serializers.FloatField()
    expected_kwh = serializers.FloatField(help_text="In typical weather.")
    corrected_kwh = _number("In the measured sunlight, and typical weather where that is unknown.")
    ratio = serializers.FloatField(help_text="Measured over corrected or, with no irradiance, over expected.")
    tolerance = serializers.FloatField(source="tolerance.total", help_text="How far from 1 `ratio` may be.")
    verdict = serializers.CharField(help_text="`below`, `within`, `above` or `unknown`.")
    coverage = serializers.FloatField(help_text="The share of the period's daylight that was measured.")
    sunlight_coverage = serializers.FloatField(help_text="The share of the measured time with irradiance.")
    performance_ratio = _number("Null with no irradiance.")
    mean_power_coefficient = serializers.FloatField(help_text="Mean power, day and night, over STC power.")


class AsBuiltSerializer(serializers.Serializer):
    headline = serializers.SerializerMethodField()
    total = PeriodSerializer()
    last_day = serializers.DateField()
    peak_kw = _number("Null where readings are over an hour long.")
    power_coefficient = _number("The highest measured power over STC power.")
    design_performance_ratio = serializers.FloatField()
    demand_kwh = serializers.FloatField(source="outlook.demand_kwh")
    yearly_kwh = serializers.FloatField(source="outlook.yearly_kwh")
    is_yearly_measured = serializers.BooleanField(source="outlook.is_measured")
    more_panels = serializers.IntegerField(
        source="outlook.more_panels",
        allow_null=True,
        help_text="To meet the demand. Check the strings again first.",
    )
    more_panels_as_designed = serializers.IntegerField(source="outlook.more_panels_as_designed")
    warnings = _texts()
    years = PeriodSerializer(many=True)
    months = PeriodSerializer(many=True)
    days = PeriodSerializer(many=True)

    def get_headline(self, check: AsBuilt) -> str:
        return str(wording.headline(check.total))


class ProductionSerializer(serializers.Serializer):
    uploads = ProductionFileSerializer(many=True)
    problem = TextField(allow_null=True, help_text="Why `check` is null.")
    check = AsBuiltSerializer(allow_null=True)
