"""Writing a project file."""

import json
from typing import Any

from catalog.api.serializers import BatterySerializer, InverterSerializer, PanelSerializer
from sizing.api.project_fields import ProjectSerializer
from sizing.models import Project
from sizing.models.economics import Economics
from sizing.models.offgrid import OffGridPlan
from sizing.models.sharing import Client
from sizing.models.stringing import strings_error
from sizing.models.wiring import WiringPlan
from sizing.offgrid.serializers import OffGridPlanSerializer
from sizing.report.current import require_unchanged
from sizing.report.fields import ClientSerializer
from sizing.report.transfer import FORMAT, VERSION
from sizing.report.transfer.document import WiringSection
from sizing.report.transfer.series import MeterSection, WeatherSection

Data = dict[str, Any]

OWN_SECTIONS = ("steps_done", "weather", "meter_file", "panel", "inverters")
LEFT_OUT = {  # the fields and relations of a project that no file holds, and why
    "id": "an import is a new project",
    "owner": "an import is a new project",
    "created_at": "an import is a new project",
    "updated_at": "an import is a new project",
    "version": "an import is a new project",
    "runs": "results are calculated again from the inputs",
    "production_files": "a record of the built system, not an input of its design",
    "client_links": "a secret that opens the original",
}


def export_project(project: Project) -> bytes:
    meter, on_grid = project.meter_file, not project.is_off_grid
    document = {
        "format": FORMAT,
        "version": VERSION,
        "project": _inputs(ProjectSerializer(project), *OWN_SECTIONS) | vars(project.temperatures),
        "steps_done": project.steps_done,
        "client": _inputs(ClientSerializer(Client.of(project))),
        "panel": _datasheet(PanelSerializer, project.panel),
        "inverters": _inverters(project),
        "wiring": _inputs(WiringSection(WiringPlan.of(project))),
        "economics": _economics(Economics.of(project)) if on_grid else None,
        "off_grid": None if on_grid else _inputs(OffGridPlanSerializer(OffGridPlan.of(project))),
        "meter_file": meter and MeterSection(meter).data,
        "weather_file_name": project.weather.file_name,
        "weather": WeatherSection(project.weather.value).data,
    }
    require_unchanged(project)
    return json.dumps(document, ensure_ascii=False, indent=1, allow_nan=False).encode()


def _inputs(serializer: Any, *without: str) -> Data:
    """What the API would take back."""
    skipped = {"version", *without, *(name for name, field in serializer.fields.items() if field.read_only)}
    return {name: value for name, value in serializer.data.items() if name not in skipped}


def _datasheet(serializer: Any, entry: Any) -> Data | None:
    return entry and _inputs(serializer(entry), "public")


def _inverters(project: Project) -> list[Data]:
    """None once one has lost its catalog entry or its face: the rest would pass for the design."""
    rows = list(project.inverters.all())
    if not all(row.inverter for row in rows) or strings_error(rows, len(project.panel_counts)):
        return []
    return [
        {
            "datasheet": _datasheet(InverterSerializer, row.inverter),
            "units": row.units,
            "strings": row.strings,
        }
        for row in rows
    ]


def _economics(economics: Economics) -> Data:
    """Defaults are written out too, since another release may have other ones."""
    return {
        "values": economics.values,
        "entered_on": {name: day for name, (_value, day) in economics.own.items()},
        "battery": _datasheet(BatterySerializer, economics.battery),
        "prices": economics.uploaded_prices,
        "price_file_name": economics.price_file_name,
    }
