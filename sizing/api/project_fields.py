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
from sizing.api.fields import CatalogField, OwnField, StringGroupSerializer, VersionField, numbers
from sizing.api.roof import RoofFaceSerializer
from sizing.engine.ratio_rules import azimuth_to_equator
from sizing.engine.temperatures import ZONES
from sizing.models import Project, ProjectInverter, RoofFace, WeatherYear
from sizing.models.household import MONTHLY_KWH, YEARLY_KWH
from sizing.models.meter import MeterFile
from sizing.models.project import STEP_COUNT
from sizing.models.roof import MAX_FACES
from sizing.models.site import CLIMATE_FIELDS, TEMPERATURE_FIELDS, climate_after_move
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

    version = VersionField()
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
        changed |= _zone_or_temperatures(project, changed)
        try:
            if changed.keys() & {"latitude", "longitude"}:
                changed |= _following_the_place(project, attrs, changed)
            for name, value in changed.items():
                setattr(project, name, value)
            project.clean()
        except InputError as error:
            raise serializers.ValidationError({"latitude": [str(error)]}) from None
        except ValidationError as error:
            raise serializers.ValidationError(error.message_dict) from None


class ListedProjectSerializer(ProjectSerializer):
    """Without `panel_room`, which is a search for each face."""

    panel_room = None  # type: ignore[assignment]


def _zone_or_temperatures(project: Project, changed: dict[str, Any]) -> dict[str, Any]:
    """A zone sets the temperatures, and a temperature of one's own ends the zone."""
    typed = {name: changed[name] for name in TEMPERATURE_FIELDS if changed.get(name) is not None}
    if not changed.get("zone"):
        return {"zone": ""} if typed else {}
    of_zone = vars(ZONES[changed["zone"]])
    if not typed.items() <= of_zone.items():
        raise serializers.ValidationError({"zone": [_("Give either a zone or your own temperatures.")]})
    return of_zone


def _following_the_place(project: Project, sent: dict[str, Any], changed: dict[str, Any]) -> dict[str, Any]:
    site = changed.get("latitude", project.latitude), changed.get("longitude", project.longitude)
    own_cold_c = None
    if not project._state.adding:
        # A climate that is sent again unchanged may be meant or left over, so the colder one wins.
        is_restated = sent.keys() & {"zone", "voc_cold_c"}
        own_cold_c = project.temperatures.voc_cold_c if is_restated else project.own_cold_c
    edits = {name: changed[name] for name in CLIMATE_FIELDS if changed.get(name) is not None}
    following: dict[str, Any] = {
        "place": changed.get("place", ""),
        **climate_after_move(site, edits, own_cold_c),
    }
    if "weather" not in changed and (project.weather_id is None or project.weather.source == "built-in"):
        following["weather"] = WeatherYear.objects.built_in(project.owner, *site)
    return following
