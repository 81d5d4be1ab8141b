"""The part of a project that says where it stands."""

from collections.abc import Mapping
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.fields import Quantity
from pvcommon.messages import InputError, Text
from sizing.engine import temperatures as design
from sizing.engine.checks import Rules
from sizing.engine.checks.power import POLISH_SINGLE_PHASE_MAX_W
from sizing.engine.temperatures import ZONES, DesignTemperatures
from sizing.weather.climate import climate_at
from sizing.weather.places import timezone_at
from sizing.weather.zones import suggest_zone

TEMPERATURE_FIELDS = ("voc_cold_c", "vmp_cold_c", "vmp_hot_c")
CLIMATE_FIELDS = ("zone", *TEMPERATURE_FIELDS)
SURE_FROST_C = -8


def suggested_climate(latitude: float, longitude: float) -> dict[str, str | float]:
    """The zone and design temperatures to offer for a place, by field name."""
    if suggestion := suggest_zone(latitude, longitude):
        return {"zone": suggestion.zone, **vars(ZONES[suggestion.zone])}
    cold = climate_at(latitude, longitude).design_cold_c
    cold = min(max(cold, design.VOC_COLD_RANGE_C[0]), design.VOC_COLD_RANGE_C[1])
    return {"zone": "", **vars(DesignTemperatures(cold, cold, design.COMMON_HOT_CELL_C))}


def climate_after_move(
    site: tuple[float, float], edits: Mapping[str, Any], own_cold_c: float | None
) -> dict[str, str | float]:
    """The fields to overwrite when a project moves, so that it never keeps another place's milder frost.

    Only a zone or a cold figure that is edited with the move, or an own one that is colder, holds.
    """
    if edits.get("zone") or "voc_cold_c" in edits:
        return {}
    suggested = suggested_climate(*site)
    if own_cold_c is not None and own_cold_c <= float(suggested["voc_cold_c"]):
        return {}
    return {name: value for name, value in suggested.items() if name not in edits} | (
        {"zone": ""} if edits else {}
    )


def _temperature(label: Any, bounds: tuple[int, int], help_text: Any) -> Quantity:
    return Quantity(
        label, low=bounds[0], high=bounds[1], unit="°C", null=True, blank=True, help_text=help_text
    )


class Site(models.Model):
    place = models.CharField(_("Town"), max_length=200, blank=True)
    latitude = Quantity(_("Latitude"), low=-90, high=90, unit="°", help_text=_("North is positive."))
    longitude = Quantity(_("Longitude"), low=-180, high=180, unit="°", help_text=_("East is positive."))
    zone = models.CharField(
        _("Climate zone"), max_length=3, blank=True, choices=[(zone, zone) for zone in ZONES]
    )
    voc_cold_c = _temperature(
        _("Coldest air"), design.VOC_COLD_RANGE_C, _("Sets the highest open-circuit voltage.")
    )
    vmp_cold_c = _temperature(
        _("Coldest working cell"), design.VMP_COLD_RANGE_C, _("Sets the highest working voltage.")
    )
    vmp_hot_c = _temperature(_("Hottest cell"), design.VMP_HOT_RANGE_C, _("Sets the lowest working voltage."))
    weather = models.ForeignKey("sizing.WeatherYear", models.RESTRICT, related_name="projects")

    class Meta:
        abstract = True

    def site_errors(self) -> dict[str, Text]:
        if self.zone:
            return {}
        absent = [name for name in TEMPERATURE_FIELDS if getattr(self, name) is None]
        if absent:
            return dict.fromkeys(absent, Text("Enter this temperature, or choose a Polish climate zone."))
        usual = self.suggested_cold_c
        if usual is not None and usual <= SURE_FROST_C and self.temperatures.voc_cold_c > 0:
            slip = Text("Frosts here reach about {cold} °C. Is the minus sign missing?", cold=usual)
            return {"voc_cold_c": slip}
        return self.temperatures.errors()

    @property
    def suggested_cold_c(self) -> float | None:
        try:
            return float(suggested_climate(self.latitude, self.longitude)["voc_cold_c"])
        except InputError:
            return None  # at sea, where only an uploaded year gives any climate

    @property
    def own_cold_c(self) -> float | None:
        """The design frost, if the user chose a colder one than was suggested."""
        cold, usual = self.temperatures.voc_cold_c, self.suggested_cold_c
        return cold if usual is None or cold < usual else None

    @property
    def site_rules(self) -> Rules:
        limit = self.single_phase_max_w
        return Rules(self.temperatures, single_phase_max_w=limit, suggested_cold_c=self.suggested_cold_c)

    @property
    def temperatures(self) -> DesignTemperatures:
        if self.zone:
            return ZONES[self.zone]
        return DesignTemperatures(*(getattr(self, name) for name in TEMPERATURE_FIELDS))

    @property
    def timezone(self) -> str:
        return timezone_at(self.latitude, self.longitude)

    @property
    def in_poland(self) -> bool:
        return suggest_zone(self.latitude, self.longitude) is not None

    @property
    def single_phase_max_w(self) -> float | None:
        return POLISH_SINGLE_PHASE_MAX_W if self.in_poland else None
