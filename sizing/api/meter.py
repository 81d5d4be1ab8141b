from functools import cache
from zoneinfo import available_timezones

from django.utils.translation import gettext_lazy as _
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, status
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from catalog.api.strict import StrictSerializer, TextField
from pvcommon.messages import InputError, TooLargeError
from sizing.api.fields import OwnViewSet, validated
from sizing.consumption.meter.flows import Choices
from sizing.consumption.meter.reader import DEFAULT_TIMEZONE
from sizing.consumption.meter.record import Gap
from sizing.consumption.series.channels import MAX_CHANNELS
from sizing.consumption.series.values import UnclearError
from sizing.consumption.series.words import UNITS
from sizing.models.meter import MeterFile

_timezones = cache(available_timezones)


def _columns() -> serializers.ListField:
    return serializers.ListField(
        child=serializers.CharField(max_length=1000),
        required=False,
        max_length=MAX_CHANNELS,
        help_text="A name from `columns`, or a column's number from 1. Repeat it to add columns up.",
    )


class MeterRequestSerializer(StrictSerializer):
    """Only `file` is required. Where the table is unclear, the 400 lists `columns` and `time_columns`."""

    file = serializers.ListField(
        child=serializers.FileField(),
        allow_empty=False,
        help_text="Repeat it for several files of one meter.",
    )
    timezone = serializers.CharField(
        required=False,
        allow_blank=True,
        help_text=f"The house's. Left out, local times stay as written and UTC becomes {DEFAULT_TIMEZONE}.",
    )
    time_column = serializers.CharField(required=False, max_length=1000)
    import_columns = _columns()
    export_columns = _columns()
    unit = serializers.ChoiceField(UNITS, required=False)
    stamp = serializers.ChoiceField(["start", "end"], required=False)
    readings = serializers.ChoiceField(["interval", "register"], required=False)
    date_order = serializers.ChoiceField(["day", "month"], required=False)

    def validate_timezone(self, name: str) -> str:
        if name and name not in _timezones():
            raise serializers.ValidationError(_("Give a time zone's name, such as Europe/Warsaw."))
        return name


class GapSerializer(serializers.Serializer):
    start = serializers.SerializerMethodField(help_text="On the local clock.")
    hours = serializers.FloatField()

    def get_start(self, gap: Gap) -> str:
        return gap.start.isoformat()


class MeterFileSerializer(serializers.ModelSerializer):
    import_kwh = serializers.FloatField(source="summary.import_kwh")
    export_kwh = serializers.FloatField(source="summary.export_kwh")
    first_day = serializers.DateField(source="summary.first_day")
    last_day = serializers.DateField(source="summary.last_day")
    step_minutes = serializers.FloatField(source="summary.step_minutes")
    measured_days = serializers.FloatField(source="summary.measured_days")
    is_poor_basis = serializers.BooleanField(source="summary.is_poor_basis")
    missing_hours = serializers.FloatField(source="summary.missing_hours")
    longest_gaps = GapSerializer(source="summary.longest_gaps", many=True)
    warnings = serializers.ListField(source="summary.warnings", child=TextField(read_only=False))

    class Meta:
        model = MeterFile
        exclude = ["owner", "facts", "data"]


class MeterFileViewSet(
    mixins.ListModelMixin, mixins.RetrieveModelMixin, mixins.DestroyModelMixin, OwnViewSet
):
    """Readings from a grid operator's files, for a project's `meter_file`."""

    queryset = MeterFile.objects.all()
    serializer_class = MeterFileSerializer
    parser_classes = [MultiPartParser]

    @extend_schema(request=MeterRequestSerializer, responses={201: MeterFileSerializer})
    def create(self, request: Request) -> Response:
        asked = validated(MeterRequestSerializer, request)
        files = asked.pop("file")
        try:
            row = MeterFile.objects.upload(request.user, files, Choices(**asked))
        except TooLargeError:
            raise
        except InputError as error:
            body = {"file": [str(error)]}
            if isinstance(error, UnclearError) and error.preview:
                body |= {"columns": error.preview.channels, "time_columns": error.preview.times}
            raise serializers.ValidationError(body) from None
        return Response(MeterFileSerializer(row).data, status.HTTP_201_CREATED)

    def perform_destroy(self, instance: MeterFile) -> None:
        instance.discard()
