"""The designer as a task."""

from dataclasses import replace
from typing import Any

from django.utils.translation import gettext_lazy as _
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from catalog.api.equipment import PanelField
from catalog.api.strict import StrictSerializer, TextField
from catalog.models import Inverter
from pvcommon import codec
from pvcommon.messages import InputError
from sizing.api.calculators import VERDICTS, CheckReportSerializer, TemperaturesField
from sizing.api.fields import OwnField, Rounded, StringGroupSerializer, bounded, validated
from sizing.api.runs import ResultField, RunSummarySerializer, RunViewSet
from sizing.api.sweeps import FaceSerializer, YieldOptionsSerializer, face_from, options_from
from sizing.designing import brief_for, buyer_for, inverters_for, specs_by_id, storable_room
from sizing.engine.checks import Rules
from sizing.engine.ratio_rules import rule_of_thumb_band
from sizing.engine.search import Brief, Candidate, Filters, Findings
from sizing.engine.search.by_value import Buyer
from sizing.engine.search.designer import DESIGNS
from sizing.engine.system import Array
from sizing.engine.temperatures import DesignTemperatures
from sizing.jobs import DesignRequest
from sizing.models import Project, Run, WeatherYear
from sizing.models.roof import MAX_FACES, MAX_PANELS_ON_FACE
from sizing.models.site import suggested_climate

MAX_DESIGNS = 20
_PHASES: Any = Inverter._meta.get_field("phases").choices
_NEEDED = ("weather", "faces", "panel")
_WITH_A_PROJECT = {"project", "filters", "vary_count", "limit", "rank_by"}


class CountedFaceSerializer(FaceSerializer):
    panel_count = serializers.IntegerField(min_value=0, max_value=MAX_PANELS_ON_FACE)
    room = serializers.IntegerField(min_value=0, default=None, help_text="The most panels that it holds.")


class DesignFiltersSerializer(StrictSerializer):
    brands = serializers.ListField(child=serializers.CharField(max_length=100), default=list, max_length=100)
    phases = serializers.ChoiceField(_PHASES, default=None, allow_null=True)
    hybrid = serializers.BooleanField(default=None, allow_null=True)

    def validate(self, attrs: dict[str, Any]) -> Filters:
        return Filters(tuple(attrs["brands"]), attrs["phases"], attrs["hybrid"])


class DesignRequestSerializer(YieldOptionsSerializer):
    """Either `project`, or all of `weather`, `faces` and `panel`."""

    project = OwnField(queryset=Project.objects.all(), required=False)
    weather = OwnField(queryset=WeatherYear.objects.all(), required=False)
    faces = serializers.ListField(
        child=CountedFaceSerializer(), required=False, min_length=1, max_length=MAX_FACES
    )
    panel = PanelField(required=False)
    temperatures = TemperaturesField(
        required=False, help_text="Default: those suggested for the weather's place."
    )
    single_phase_max_w = bounded(
        100, 1e6, required=False, allow_null=True, help_text="Default: 3680 for weather in Poland, else none."
    )
    filters = DesignFiltersSerializer(required=False)
    vary_count = serializers.BooleanField(default=True, help_text="Also try one panel more or fewer.")
    limit = serializers.IntegerField(min_value=1, max_value=MAX_DESIGNS, default=DESIGNS)
    rank_by = serializers.ChoiceField(
        ["yield", "value"], default="yield", help_text="`value` takes the project's consumption and prices."
    )

    def validate_faces(self, faces: list[dict[str, Any]]) -> list[dict[str, Any]]:
        if not any(face["panel_count"] for face in faces):
            raise serializers.ValidationError(_("Put at least one panel on the roof."))
        return faces

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if "project" in attrs:
            wrong, message = (
                {name for name, value in self.initial_data.items() if value is not None} - _WITH_A_PROJECT,
                _("The project gives this: leave it out."),
            )
        else:
            wrong, message = set(_NEEDED) - set(attrs), _("Give this, or else a project.")
        if wrong:
            raise serializers.ValidationError(dict.fromkeys(sorted(wrong), message))
        return attrs


def _suggested_temperatures(site: Project) -> DesignTemperatures:
    try:
        return Project(**suggested_climate(site.latitude, site.longitude)).temperatures
    except InputError:
        message = _("There are no climate data for this place, so give the temperatures.")
        raise serializers.ValidationError({"temperatures": [message]}) from None


def _brief(asked: dict[str, Any]) -> Brief:
    filters = asked.get("filters", Filters())
    if "project" in asked:
        try:
            return brief_for(asked["project"], filters)
        except InputError as error:
            raise serializers.ValidationError({"project": [str(error)]}) from None
    site = Project(latitude=asked["weather"].latitude, longitude=asked["weather"].longitude)
    faces = tuple(face_from(face, site.latitude) for face in asked["faces"])
    counts = tuple(face["panel_count"] for face in asked["faces"])
    band = rule_of_thumb_band(list(map(Array, faces, counts)), site.latitude)
    return Brief(
        faces=faces,
        counts=counts,
        panel=asked["panel"],
        rules=Rules(
            asked.get("temperatures") or _suggested_temperatures(site),
            band,
            asked.get("single_phase_max_w", site.single_phase_max_w),
            site.suggested_cold_c,
        ),
        options=options_from(asked),
        room=storable_room(face["room"] for face in asked["faces"]),
        filters=filters,
    )


def _buyer(asked: dict[str, Any]) -> Buyer:
    if "project" not in asked:
        raise serializers.ValidationError({"rank_by": [_("Ranking by value needs a project.")]})
    try:
        return buyer_for(asked["project"])
    except InputError as error:
        raise serializers.ValidationError({"rank_by": [str(error)]}) from None


class WiredInverterSerializer(serializers.Serializer):
    inverter = serializers.UUIDField()
    units = serializers.IntegerField()
    strings = StringGroupSerializer(many=True)


class CandidateSerializer(serializers.Serializer):
    name = serializers.CharField()
    inverters = serializers.SerializerMethodField(help_text="As a project takes them.")
    panel_counts = serializers.ListField(child=serializers.IntegerField(), source="counts")
    kwp = Rounded(source="design.kwp")
    inverter_kw = Rounded(source="design.inverter_kw")
    ratio = Rounded(source="design.ratio")
    energy_kwh = Rounded()
    npv = Rounded(help_text="Null unless ranked by value.")
    specific_kwh_per_kwp = Rounded()
    voltage_margin_pct = Rounded()
    current_margin_pct = Rounded()
    from_nominal_pct = Rounded()
    sources_conflict = serializers.BooleanField()
    efficiency_assumed = serializers.BooleanField(help_text="None is stated, so a cautious one is used.")
    verdict = serializers.ChoiceField(VERDICTS, source="report.verdict")
    report = CheckReportSerializer()

    @extend_schema_field(WiredInverterSerializer(many=True))
    def get_inverters(self, found: Candidate) -> Any:
        layouts = zip(found.ids, found.design.layouts, strict=True)
        rows = [
            {"inverter": key, "units": layout.units, "strings": layout.strings} for key, layout in layouts
        ]
        return WiredInverterSerializer(rows, many=True).data


class SuggestionSerializer(serializers.Serializer):
    message = TextField()
    panel_counts = serializers.ListField(child=serializers.IntegerField(), source="counts", allow_null=True)


class DesignResultSerializer(ResultField):
    stored_as = Findings

    designs = CandidateSerializer(many=True)
    reason = TextField(allow_null=True)
    currency = serializers.CharField(help_text="Of `npv`.")
    left_out = serializers.DictField(child=TextField(), help_text="Why, by inverter id.")
    advice = SuggestionSerializer(many=True)
    notes = serializers.ListField(child=TextField())


class DesignSerializer(RunSummarySerializer):
    result = DesignResultSerializer(allow_null=True)

    class Meta(RunSummarySerializer.Meta):
        fields = [*RunSummarySerializer.Meta.fields, "result"]


class DesignViewSet(RunViewSet):
    """Inverters and strings for a roof, the best first. Post, then ask until it is `done` or `failed`."""

    queryset = Run.objects.filter(kind="design")
    serializer_class = DesignSerializer

    @extend_schema(request=DesignRequestSerializer, responses={202: DesignSerializer})
    def create(self, request: Request) -> Response:
        asked = validated(DesignRequestSerializer, request)
        brief = replace(_brief(asked), vary_count=asked["vary_count"])
        buyer = _buyer(asked) if asked["rank_by"] == "value" else None
        inputs = DesignRequest(brief, specs_by_id(inverters_for(request.user)), asked["limit"], buyer)
        weather = asked["project"].weather if "project" in asked else asked["weather"]
        run = Run.objects.submit(
            owner=request.user, kind="design", inputs=codec.dump(inputs), weather=weather
        )
        return Response(DesignSerializer(run).data, status.HTTP_202_ACCEPTED)
