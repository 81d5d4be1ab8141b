"""The part of a project that says how much electricity the house uses."""

from statistics import fmean
from typing import Any, cast

from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.fields import Count, Quantity
from pvcommon.messages import Text
from sizing.engine.array_size import DEFAULT_EXPORT_CREDIT_SHARE, DEFAULT_SELF_CONSUMPTION_SHARE
from sizing.engine.demand import Demand, Heating, estimate_demand
from sizing.models.meter import MeterFile
from sizing.models.validators import NumberList

YEARLY_KWH = NumberList(1, 3, 100, 200_000)
MONTHLY_KWH = NumberList(12, 12, 0, 50_000)


def _usual_year() -> list[float]:
    return [4000]


class Household(models.Model):
    consumption_method = models.CharField(
        _("What do you know?"),
        max_length=10,
        default="yearly",
        choices=[
            ("yearly", _("Yearly totals")),
            ("monthly", _("Twelve months")),
            ("meter", _("A meter file")),
            ("estimate", _("No bills yet: estimate it")),
        ],
    )
    yearly_kwh = models.JSONField(default=_usual_year, blank=True, validators=[YEARLY_KWH])
    monthly_kwh = models.JSONField(default=list, blank=True, validators=[MONTHLY_KWH])
    meter_file = models.ForeignKey(MeterFile, models.SET_NULL, null=True, blank=True, related_name="projects")
    residents = Count(
        _("Residents"), low=1, high=30, default=4, help_text=_("People who live here all year.")
    )
    heating = models.CharField(
        _("Heating"),
        max_length=10,
        default="other",
        choices=[
            ("other", _("Not electric")),
            ("heat_pump", _("Heat pump")),
            ("direct", _("Electric heaters")),
        ],
        help_text=_("What keeps the house warm."),
    )
    heated_area_m2 = Quantity(
        _("Heated floor area"),
        low=10,
        high=2000,
        unit="m²",
        default=130,
        help_text=_("Counts only with electric heating."),
    )
    electric_hot_water = models.BooleanField(_("Water is heated by electricity"), default=False)
    added_residents = Count(
        _("More residents"), low=0, high=30, default=0, help_text=_("People who will move in.")
    )
    added_heat_pump_kwh = Quantity(
        _("Heat pump"),
        low=0,
        high=100_000,
        unit="kWh",
        default=0,
        help_text=_("Its electricity in a year, from the offer."),
    )
    added_hot_water_kwh = Quantity(
        _("Water heater"),
        low=0,
        high=50_000,
        unit="kWh",
        default=0,
        help_text=_("Its electricity in a year."),
    )
    added_car_km = Quantity(
        _("Electric car"),
        low=0,
        high=200_000,
        unit="km",
        default=0,
        help_text=_("Distance in a year, charged at home."),
    )
    self_consumption_share = Quantity(low=0.01, high=1, default=DEFAULT_SELF_CONSUMPTION_SHARE)
    export_credit_share = Quantity(low=0, high=1, default=DEFAULT_EXPORT_CREDIT_SHARE)

    latitude: Any
    timezone: Any  # both are the site's, which every project also is

    class Meta:
        abstract = True

    def household_errors(self) -> dict[str, Text]:
        if self.consumption_method == "yearly" and not self.yearly_kwh:
            return {"yearly_kwh": Text("Enter at least one year's total.")}
        if self.consumption_method == "monthly" and sum(self.monthly_kwh or []) < YEARLY_KWH.low:
            return {
                "monthly_kwh": Text(
                    "The twelve months must add up to at least {low} kWh.", low=YEARLY_KWH.low
                )
            }
        return self._meter_errors() if self.consumption_method == "meter" else {}

    def _meter_errors(self) -> dict[str, Text]:
        if self.meter_file is None:
            return {"meter_file": Text("Upload a meter file, or choose another way to give the consumption.")}
        kwh = self._present_demand().household_kwh
        if YEARLY_KWH.low <= kwh <= YEARLY_KWH.high:
            return {}
        limits = {"low": YEARLY_KWH.low, "high": YEARLY_KWH.high}
        return {
            "meter_file": Text(
                "These readings make {kwh:,.0f} kWh a year. A project needs {low} to {high} kWh.",
                kwh=kwh,
                **limits,
            )
        }

    @property
    def demand(self) -> Demand:
        return self._present_demand().with_plans(
            residents=self.added_residents,
            heating_kwh=self.added_heat_pump_kwh,
            hot_water_kwh=self.added_hot_water_kwh,
            car_km=self.added_car_km,
        )

    def _present_demand(self) -> Demand:
        if self.consumption_method == "yearly":
            return Demand(fmean(self.yearly_kwh))
        if self.consumption_method == "monthly":
            return Demand(sum(self.monthly_kwh), tuple(self.monthly_kwh))
        if self.consumption_method == "meter" and self.meter_file:
            return self.meter_file.demand(self.timezone, self.latitude)
        heating = cast(Heating, self.heating)
        return estimate_demand(self.residents, heating, self.heated_area_m2, self.electric_hot_water)
