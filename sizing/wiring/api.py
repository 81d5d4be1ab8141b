"""A project's wiring for partners: answered at once, with no worker."""

from typing import Any

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from catalog.api.strict import StrictMixin, TextField
from catalog.downloads import CONTENT_TYPES
from pvcommon.messages import InputError
from sizing.api.fields import AnyAccept, OwnViewSet, Rounded, VersionField, validated
from sizing.engine.wiring.materials import list_materials
from sizing.models import Project
from sizing.models.wiring import WiringPlan
from sizing.wiring import files
from sizing.wiring.answers import NEEDS_PAIR, battery_pair, wiring_for
from sizing.wiring.forms import INPUTS

_VERDICTS = ("verdict", "design_verdict", "rules_verdict")
_LISTS = ("cautions", "lines", "notices", "materials")


class WiringLineSerializer(serializers.Serializer):
    code = TextField()
    title = TextField()
    rule = TextField()
    working = TextField()
    result = TextField()
    verdict = TextField(help_text="pass, warn, fail or unknown")
    value = Rounded()
    unit = TextField()


class MaterialSerializer(serializers.Serializer):
    item = TextField()
    specification = TextField()
    quantity = serializers.FloatField()
    unit = TextField()


class WiringSerializer(StrictMixin, serializers.ModelSerializer):
    version = VersionField()
    battery_confirmed = serializers.BooleanField(
        required=False,
        help_text="The designer's word that the inverter's maker lists this very battery.",
    )
    verdict = TextField(
        allow_null=True, help_text="The graver of the next two. Null until there is a design."
    )
    design_verdict = TextField(allow_null=True, help_text="Of the design's checks and its fit on the roof.")
    rules_verdict = TextField(allow_null=True, help_text="Of the lines alone.")
    summary = TextField()
    cautions = serializers.ListField(child=TextField(), read_only=True)
    lines = WiringLineSerializer(many=True, read_only=True)
    notices = serializers.ListField(child=TextField(), read_only=True)
    materials = MaterialSerializer(many=True, read_only=True)

    class Meta:
        model = WiringPlan
        fields = ["version", *INPUTS, "battery_confirmed", *_VERDICTS, "summary", *_LISTS]


def _answer(project: Project) -> Response:
    plan = WiringPlan.of(project)
    shown: dict[str, Any] = {name: getattr(plan, name) for name in INPUTS} | {"version": project.version}
    pair = battery_pair(project)
    shown["battery_confirmed"] = pair is not None and pair.key == plan.confirmed_pair
    try:
        found = wiring_for(project)
    except InputError as error:
        shown |= dict.fromkeys(_VERDICTS) | dict.fromkeys(_LISTS, ()) | {"summary": error.text}
    else:
        own = ("verdict", "rules_verdict", "summary", "cautions", "lines", "notices")
        shown |= {name: getattr(found, name) for name in own}
        shown |= {"design_verdict": found.plant.checks.verdict, "materials": list_materials(found)}
    return Response(WiringSerializer(shown).data)


def _pair_key(project: Project) -> str:
    pair = battery_pair(project)
    if pair is None:
        raise serializers.ValidationError({"battery_confirmed": [str(NEEDS_PAIR)]})
    return pair.key


class WiringViewSet(OwnViewSet):
    queryset = Project.objects.select_related("panel").prefetch_related("faces", "inverters__inverter__mppts")
    serializer_class = WiringSerializer
    content_negotiation_class = AnyAccept

    def wiring(self, request: Request, pk: str) -> Response:
        """The inputs, each rule's line, the notices and the bill of materials."""
        return _answer(self.get_object())

    def change(self, request: Request, pk: str) -> Response:
        """A change to the cables leaves the yield and the money out of date."""
        project, changes = self.get_object(), validated(WiringSerializer, request)
        with project.editing(changes.pop("version", None)):
            plan = WiringPlan.of(project)
            if "battery_confirmed" in changes:
                plan.confirmed_pair = _pair_key(project) if changes.pop("battery_confirmed") else ""
            vars(plan).update(changes)
            plan.save()
        return _answer(project)

    @extend_schema(operation_id="projects_diagram", responses={(200, "image/svg+xml"): OpenApiTypes.BINARY})
    def diagram(self, request: Request, pk: str) -> HttpResponse:
        """The single-line diagram."""
        return files.diagram_file(self.get_object())

    @extend_schema(operation_id="projects_materials_csv", responses={(200, "text/csv"): OpenApiTypes.BINARY})
    def materials_csv(self, request: Request, pk: str) -> HttpResponse:
        """The bill of materials."""
        return files.materials_file(self.get_object(), "csv")

    @extend_schema(
        operation_id="projects_materials_xlsx", responses={(200, CONTENT_TYPES["xlsx"]): OpenApiTypes.BINARY}
    )
    def materials_xlsx(self, request: Request, pk: str) -> HttpResponse:
        """The bill of materials."""
        return files.materials_file(self.get_object(), "xlsx")
