"""The part of a project that says where it stands."""

from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.fields import Quantity
from pvcommon.messages import Text
from sizing.engine import temperatures as design
from sizing.engine.checks.power import POLISH_SINGLE_PHASE_MAX_W
from sizing.engine.temperatures import ZONES, DesignTemperatures
from sizing.weather.climate import climate_at
from sizing.weather.places import timezone_at
from sizing.weather.zones import suggest_zone

TEMPERATURE_FIELDS = ("voc_cold_c", "vmp_cold_c", "vmp_hot_c")


def suggested_climate(latitude: float, longitude: float) -> dict[str, str | float]:
    """The zone and design temperatures to offer for a place, by field name."""
    if suggestion := suggest_zone(latitude, longitude):
        return {"zone": suggestion.zone, **vars(ZONES[suggestion.zone])}
    cold = climate_at(latitude, longitude).design_cold_c
    cold = min(max(cold, design.VOC_COLD_RANGE_C[0]), design.VOC_COLD_RANGE_C[1])
    return {"zone": "", **vars(DesignTemperatures(cold, cold, design.COMMON_HOT_CELL_C))}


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
        return self.temperatures.errors()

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
