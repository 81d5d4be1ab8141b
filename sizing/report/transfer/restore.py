"""Making a project from a file's sections, through the serializers that the API uses."""

from typing import Any

from django.db import transaction
from rest_framework.exceptions import ValidationError

from catalog.api.serializers import BatterySerializer, InverterSerializer, PanelSerializer
from catalog.models.entry import Provenance
from pvcommon import codec
from sizing.api.project_fields import ProjectSerializer
from sizing.models import Project, WeatherYear
from sizing.models.economics import Economics
from sizing.models.meter import MeterFile
from sizing.models.offgrid import OffGridPlan
from sizing.models.sharing import Client
from sizing.models.wiring import WiringPlan
from sizing.money.economics_fields import EconomicsSerializer
from sizing.offgrid.serializers import OffGridPlanSerializer
from sizing.report.current import is_designed
from sizing.report.fields import ClientSerializer
from sizing.report.transfer.document import WiringSection, checked, refusal
from sizing.wizard.steps import STEPS

Data = dict[str, Any]


@transaction.atomic
def restore(request: Any, parts: Data) -> Project:
    """A new project of `request.user`'s, or nothing at all."""
    context = {"request": request}
    project = _project(parts, context)
    if parts["client"]:
        _saved("client", ClientSerializer(Client.of(project), _unversioned(parts["client"])))
    if project.is_off_grid:
        _saved("off_grid", OffGridPlanSerializer(OffGridPlan.of(project), _unversioned(parts["off_grid"])))
    if parts["economics"]:
        _economics(project, parts["economics"], context)
    if parts["wiring"]:
        _saved("wiring", WiringSection(WiringPlan.of(project), parts["wiring"]))
    steps = len(STEPS[project.kind])
    with project.editing():
        project.steps_done = min(parts["steps_done"], steps if is_designed(project) else steps - 1)
    return project


def _unversioned(data: Data | None) -> Data:
    return {name: value for name, value in (data or {}).items() if name != "version"}


def _saved(section: str, serializer: Any) -> Any:
    try:
        return checked(section, serializer).save()
    except ValidationError as error:
        raise refusal(section, error.detail) from None


def _project(parts: Data, context: Data) -> Project:
    owner, meter = context["request"].user, parts["meter_file"]
    # With no place key, this year can never answer anybody's request for PVGIS or the built-in climate.
    weather = WeatherYear.objects.store(owner, parts["weather"], file_name=parts["weather_file_name"])
    if meter:
        facts, hours = codec.dump(meter["summary"]), codec.dump(meter["hours"])
        meter = MeterFile.objects.create(owner=owner, facts=facts, data=hours).pk
    panel = _entry("panel", PanelSerializer, parts["panel"], context)
    inverters = [
        {
            "inverter": _entry(
                f"inverters.{index}.datasheet", InverterSerializer, row["datasheet"], context
            ).pk,
            "units": row["units"],
            "strings": row["strings"],
        }
        for index, row in enumerate(parts["inverters"])
    ]
    links = {"weather": weather.pk, "meter_file": meter, "panel": panel and panel.pk, "inverters": inverters}
    project = _saved("project", ProjectSerializer(data=parts["project"] | links, context=context))
    faces = parts["project"].get("faces")
    if faces and all("panel_count" in face for face in faces):
        # The strings have just set the counts. Where the two disagreed, the design stays unfinished.
        _saved("project", ProjectSerializer(project, {"faces": faces}, partial=True, context=context))
    return project


def _entry(section: str, serializer: Any, datasheet: Data | None, context: Data) -> Any:
    """The visible catalog entry with this name and these very figures, or else a new private one."""
    if datasheet is None:
        return None
    private = datasheet | {"public": False, "provenance": Provenance.IMPORTED}
    entry = _saved(section, serializer(data=private, context=context))
    visible = type(entry).objects.visible_to(entry.owner).exclude(pk=entry.pk)
    twin = next((other for other in visible.filter(model=entry.model) if other.spec == entry.spec), None)
    if twin:
        entry.delete()
    return twin or entry


def _economics(project: Project, part: Data, context: Data) -> None:
    sent = _unversioned(part["values"]) | {"battery": None}
    values = dict(checked("economics.values", EconomicsSerializer(data=sent, context=context)).validated_data)
    del values["battery"]
    economics = Economics.of(project)
    economics.change(values)
    for name in economics.own.keys() & part["entered_on"].keys():
        economics.own[name][1] = part["entered_on"][name].isoformat()
    economics.battery = _entry("economics.battery", BatterySerializer, part["battery"], context)
    if part["prices"]:
        economics.uploaded_prices = codec.dump(part["prices"])
        economics.price_file_name = part["price_file_name"]
    economics.save()
