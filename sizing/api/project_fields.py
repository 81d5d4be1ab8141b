"""A project's inputs as JSON, validated by the model as the wizard's are."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext_lazy as _
from rest_framework import serializers

from catalog.api.strict import StrictMixin
from catalog.models import Inverter, Panel
from pvcommon import codec
from pvcommon.messages import InputError
from sizing.api.fields import CatalogField, OwnField, StringGroupSerializer, numbers
from sizing.api.roof import RoofFaceSerializer
from sizing.engine.ratio_rules import azimuth_to_equator
from sizing.models import Project, ProjectInverter, RoofFace, WeatherYear
from sizing.models.household import MONTHLY_KWH, YEARLY_KWH
from sizing.models.meter import MeterFile
from sizing.models.project import STEP_COUNT
from sizing.models.roof import MAX_FACES
from sizing.models.site import TEMPERATURE_FIELDS, suggested_climate
from sizing.models.stringing import MAX_GROUPS, MAX_LAYOUTS, strings_error
from sizing.models.validators import validate_horizon


class ProjectInverterSerializer(StrictMixin, serializers.ModelSerializer):
    inverter = CatalogField(queryset=Inverter.objects.all())
    strings = serializers.ListField(child=StringGroupSerializer(), min_length=1, max_length=MAX_GROUPS)

    class Meta:
        model = ProjectInverter
        exclude = ["id", "project"]

    def validate(self, attrs: dict[str, Any]) -> ProjectInverter:
        if not attrs.keys() >= {"inverter", "strings"}:
            raise serializers.ValidationError(_("Give each inverter whole, with its id and its strings."))
        return ProjectInverter(**attrs | {"strings": codec.dump(attrs["strings"])})


class ProjectSerializer(StrictMixin, serializers.ModelSerializer):
    """Only the coordinates are required. `faces` and `inverters` are replaced whole."""

    version = serializers.IntegerField(
        required=False,
        min_value=1,
        max_value=2**31 - 2,
        help_text="Send it back to get 409 if somebody saved meanwhile.",
    )
    weather = OwnField(queryset=WeatherYear.objects.all(), required=False)
    meter_file = OwnField(queryset=MeterFile.objects.all(), required=False, allow_null=True)
    panel = CatalogField(queryset=Panel.objects.all(), required=False, allow_null=True)
    yearly_kwh = numbers(required=False, validators=[YEARLY_KWH])
    monthly_kwh = numbers(required=False, validators=[MONTHLY_KWH])
    horizon = serializers.ListField(child=numbers(), required=False, validators=[validate_horizon])
    faces: Any = serializers.ListSerializer(
        child=RoofFaceSerializer(), required=False, min_length=1, max_length=MAX_FACES
    )
    panel_room = serializers.ListField(
        child=serializers.IntegerField(allow_null=True),
        read_only=True,
        help_text="The most panels that each face holds; null where its size or the panel's is unknown.",
    )
    inverters: Any = serializers.ListSerializer(
        child=ProjectInverterSerializer(), required=False, max_length=MAX_LAYOUTS
    )

    class Meta:
        model = Project
        exclude = ["owner"]

    @transaction.atomic
    def create(self, attrs: dict[str, Any]) -> Project:
        faces, inverters = attrs.pop("faces", [{}]), attrs.pop("inverters", None)
        attrs.pop("version", None)
        project = Project(owner=self.context["request"].user)
        self._fill(project, attrs)
        project.save()
        return self.update(project, {"faces": faces, "inverters": inverters})

    def update(self, project: Project, attrs: dict[str, Any]) -> Project:
        faces, inverters, version = (attrs.pop(name, None) for name in ("faces", "inverters", "version"))
        self._fill(project, attrs)
        with project.editing(version):
            if faces is not None:
                equator = {"azimuth": azimuth_to_equator(project.latitude)}
                project.set_faces(RoofFace(**equator | face) for face in faces)
            if inverters is not None:
                if error := strings_error(inverters, project.faces.count()):
                    raise serializers.ValidationError({"inverters": [str(error)]})
                project.set_inverters(inverters)
            project.steps_done = STEP_COUNT if project.design else max(project.steps_done, 3)
        return project

    def _fill(self, project: Project, attrs: dict[str, Any]) -> None:
        """What the caller left alone follows what changed: a project that moves gets its new climate."""
        is_new = project._state.adding
        changed = {name: value for name, value in attrs.items() if is_new or value != getattr(project, name)}
        if changed.keys() & TEMPERATURE_FIELDS and not changed.get("zone"):
            changed = (vars(project.temperatures) if project.zone else {}) | changed | {"zone": ""}
        for name, value in changed.items():
            setattr(project, name, value)
        try:
            if changed.keys() & {"latitude", "longitude"}:
                _follow_the_place(
                    project, changed, restated=bool(attrs.keys() & {"zone", *TEMPERATURE_FIELDS})
                )
            project.clean()
        except InputError as error:
            raise serializers.ValidationError({"latitude": [str(error)]}) from None
        except ValidationError as error:
            raise serializers.ValidationError(error.message_dict) from None


def _follow_the_place(project: Project, changed: dict[str, Any], *, restated: bool) -> None:
    """A climate that was sent again unchanged may be meant or left over, so the colder one wins."""
    site = project.latitude, project.longitude
    project.place = changed.get("place", "")
    if "zone" not in changed:
        climate = suggested_climate(*site)
        if (
            not restated
            or project.site_errors()
            or float(climate["voc_cold_c"]) < project.temperatures.voc_cold_c
        ):
            for name, value in climate.items():
                setattr(project, name, value)
    if "weather" not in changed and (project.weather_id is None or project.weather.source == "built-in"):
        project.weather = WeatherYear.objects.built_in(project.owner, *site)
