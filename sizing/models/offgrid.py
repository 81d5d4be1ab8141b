"""The inputs that only an off-grid project has."""

from dataclasses import fields
from typing import TYPE_CHECKING, Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.fields import Count, Quantity
from catalog.models.figures import refuse
from pvcommon.messages import InputError, Text
from sizing.engine.offgrid.appliances import Appliance
from sizing.engine.offgrid.values import MAX_AUTONOMY_DAYS, MAX_PANELS, Choices, OffGridCase
from sizing.models import project_runs
from sizing.models.run import Run

if TYPE_CHECKING:
    from sizing.models.project import Project

MAX_APPLIANCES = 50
RUN_KIND = "off_grid"
WHEN = [
    ("all_day", _("All day")),
    ("morning", _("Morning")),
    ("daytime", _("Daytime")),
    ("evening", _("Evening")),
    ("night", _("Night")),
]


def _values(row: models.Model, kind: Any) -> dict[str, Any]:
    return {field.name: getattr(row, field.name) for field in fields(kind)}


class ProjectAppliance(models.Model):
    project = models.ForeignKey("Project", models.CASCADE, related_name="appliances")
    number = models.PositiveSmallIntegerField(editable=False)
    name = models.CharField(_("Appliance"), max_length=60, blank=True)
    power_w = Quantity(_("Power"), low=0.1, high=20_000, unit="W")
    count = Count(_("How many"), low=1, high=100, default=1)
    hours = Quantity(_("Use a day"), low=0.01, high=24, unit="h")
    when = models.CharField(_("When"), max_length=10, choices=WHEN, default=Appliance.when)
    motor = models.BooleanField(_("Motor"), default=False)

    class Meta:
        ordering = ["number"]

    def __str__(self) -> str:
        return self.name

    @property
    def value(self) -> Appliance:
        return Appliance(**_values(self, Appliance))


def _usual_appliances() -> list[ProjectAppliance]:
    return [
        ProjectAppliance(name=str(_("Lights")), power_w=6, count=3, hours=4, when="evening"),
        ProjectAppliance(name=str(_("Laptop")), power_w=60, hours=2, when="evening"),
        ProjectAppliance(name=str(_("Fridge")), power_w=75, hours=12, motor=True),
    ]


def _optional(kind: Any, label: Any, low: float, high: float, unit: str, help_text: Any) -> Any:
    return kind(label, low=low, high=high, unit=unit, null=True, blank=True, help_text=help_text)


class OffGridPlan(models.Model):
    project = models.OneToOneField("Project", models.CASCADE, related_name="off_grid")
    autonomy_days = Quantity(
        _("Days of autonomy"),
        low=0.5,
        high=MAX_AUTONOMY_DAYS,
        unit=_("days"),
        default=Choices.autonomy_days,
        help_text=_("How long a full battery lasts with no sun."),
    )
    depth_of_discharge_pct = Quantity(
        _("Depth of discharge"),
        low=10,
        high=100,
        unit="%",
        default=Choices.depth_of_discharge_pct,
        help_text=_("How much may be drawn: about 80% for lithium, 50% for lead."),
    )
    battery_v = models.PositiveSmallIntegerField(
        _("Battery voltage"),
        choices=[(volts, f"{volts} V") for volts in (12, 24, 48)],
        default=Choices.battery_v,
        help_text=_("A higher voltage means a smaller controller and thinner cables."),
    )
    reliability_pct = Quantity(
        _("Reliability target"),
        low=50,
        high=100,
        unit="%",
        default=Choices.reliability_pct,
        help_text=_("Days with power throughout. 99% allows three empty days a year."),
    )
    controller_max_v = _optional(
        Quantity, _("Maximum PV voltage"), 10, 1500, "V", _("Open circuit, from the controller's datasheet.")
    )
    controller_max_isc_a = _optional(
        Quantity, _("Maximum PV current"), 1, 2000, "A", _("Short circuit (Isc), from the same datasheet.")
    )
    inverter_surge_w = _optional(
        Quantity, _("Inverter's surge power"), 10, 4_000_000, "W", _("What it stands while a motor starts.")
    )
    battery_max_discharge_a = _optional(
        Quantity, _("Maximum discharge current"), 1, 100_000, "A", _("Continuous, of the whole battery.")
    )
    battery_max_charge_a = _optional(
        Quantity, _("Maximum charge current"), 1, 100_000, "A", _("Of the whole battery, or of its BMS.")
    )
    inverter_efficiency_pct = Quantity(
        _("Inverter efficiency"),
        low=50,
        high=100,
        unit="%",
        default=Choices.inverter_efficiency_pct,
        help_text=_("100 if everything runs on DC."),
    )
    inverter_idle_w = Quantity(
        _("Inverter's own use"),
        low=0,
        high=500,
        unit="W",
        default=Choices.inverter_idle_w,
        help_text=_("Drawn day and night, even with nothing on."),
    )
    round_trip_pct = Quantity(
        _("Battery efficiency"),
        low=50,
        high=100,
        unit="%",
        default=Choices.round_trip_pct,
        help_text=_("What comes out of what went in."),
    )
    battery_kwh_per_kwp = Quantity(
        _("Battery that costs as much as 1 kWp"),
        low=0.1,
        high=50,
        unit="kWh",
        default=Choices.battery_kwh_per_kwp,
        help_text=_("Weighs panels against battery in the search for the smallest system."),
    )
    panel_count = _optional(Count, _("Panels"), 1, MAX_PANELS, "", _("In all."))
    panels_in_series = _optional(Count, _("Panels in series"), 1, 40, "", _("In each string."))
    battery_kwh = _optional(Quantity, _("Battery"), 0.1, 100_000, "kWh", _("Nominal: volts × Ah / 1000."))
    controller_a = _optional(Quantity, _("Charge controller"), 1, 10_000, "A", _("Its charging current."))
    inverter_w = _optional(Quantity, _("Inverter"), 10, 1_000_000, "W", _("Its continuous power."))

    def __str__(self) -> str:
        return str(self.project)

    @classmethod
    def of(cls, project: "Project") -> "OffGridPlan":
        """The stored plan or, until there is one, the defaults."""
        if not project.is_off_grid:
            raise InputError(Text("This project is on the grid, so it has no off-grid inputs or result."))
        return getattr(project, "off_grid", None) or cls(project=project)

    def clean(self) -> None:
        if self.panel_count and self.panels_in_series and self.panel_count % self.panels_in_series:
            error = Text(
                "{count} panels do not make equal strings of {series}.",
                count=self.panel_count,
                series=self.panels_in_series,
            )
            refuse({"panel_count": error})

    @property
    def appliances(self) -> list[ProjectAppliance]:
        return list(self.project.appliances.all()) or _usual_appliances()

    @property
    def case(self) -> OffGridCase | None:
        project = self.project
        if project.panel is None:
            return None
        return OffGridCase(
            latitude=project.latitude,
            longitude=project.longitude,
            timezone=project.timezone,
            temperatures=project.temperatures,
            suggested_cold_c=project.suggested_cold_c,
            faces=project.face_values,
            outlines=tuple(face.outline for face in project.faces.all()),
            options=project.yield_options,
            panel=project.panel.spec,
            appliances=tuple(row.value for row in self.appliances),
            choices=Choices(**_values(self, Choices)),
        )

    @property
    def latest_run(self) -> Run | None:
        return project_runs.latest(self.project, RUN_KIND)

    def is_answered_by(self, run: Run) -> bool:
        return project_runs.is_for(run, self.project, self.case)

    def require_case(self) -> OffGridCase:
        case = self.case
        if case is None:
            raise InputError(Text("Choose a panel first."))
        return case

    def calculate(self) -> Run:
        return project_runs.submit(self.project, RUN_KIND, self.require_case())
