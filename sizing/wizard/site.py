"""Step 1: where the house is, how cold it gets, and its weather."""

from contextlib import suppress
from functools import cached_property
from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.http import QueryDict
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from pvcommon.messages import InputError, Text
from pvcommon.numbers import parse_number
from sizing.charts.bars import month_bars
from sizing.engine.ratio_rules import azimuth_to_equator
from sizing.engine.temperatures import ZONES
from sizing.models import Project, Run, WeatherYear
from sizing.models.site import CLIMATE_FIELDS, TEMPERATURE_FIELDS, climate_after_move
from sizing.pages.access import Request
from sizing.weather.distance import distance_km
from sizing.weather.places import Place, nearest_place, search_places
from sizing.weather.synthesis import built_in_year
from sizing.weather.zones import ZoneSuggestion, suggest_zone
from sizing.wizard.base import ProjectForm, Step
from sizing.wizard.weather import WeatherForm

SITE_FIELDS = ("place", "latitude", "longitude", *CLIMATE_FIELDS)
ROOF_STEP = 3


def place_label(place: Place) -> str:
    return place.name if place.country == "PL" else f"{place.name}, {place.country}"


class SiteForm(ProjectForm):
    class Meta:
        model = Project
        fields = SITE_FIELDS
        help_texts = {"place": _("Start typing, with or without Polish letters, and pick from the list.")}

    def __init__(self, *args: Any, faults: dict[str, Text], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.faults = faults
        zones = [
            (name, Text("Zone {zone}: down to {cold} °C", zone=name, cold=at.voc_cold_c))
            for name, at in ZONES.items()
        ]
        self.fields["zone"].widget.choices = [*zones, ("", _("Elsewhere, or my own temperatures"))]
        self.fields["place"].widget.attrs.update(
            {"autocomplete": "off", "hx-get": reverse("towns"), "hx-trigger": "input delay:150ms"}
            | {"hx-target": "#towns", "hx-swap": "innerHTML", "hx-sync": "this:replace"}
        )

    def clean(self) -> None:
        if self.cleaned_data.get("zone"):
            self.ignore(*TEMPERATURE_FIELDS)
        for name, fault in self.faults.items():
            self.add_error(name, str(fault))


def _follow_the_place(data: QueryDict, own_cold_c: float | None) -> dict[str, Text]:
    """Bring the fields that were left alone into line with the one that changed.

    The page sends each field's last shown value too. A new town moves the coordinates, and new coordinates
    move the climate, so that a project never keeps the milder design temperature of another place.
    """

    def changed(*names: str) -> bool:
        return any(data.get(name, "") != data.get(f"shown_{name}", data.get(name, "")) for name in names)

    town = data.get("place", "").strip()
    if changed("place") and town and not changed("latitude", "longitude"):
        found = search_places(town, 1)
        if not found:
            return {
                "place": Text(
                    "No town of this name was found. Try a larger one nearby, or enter coordinates."
                )
            }
        data.update(
            {
                "place": place_label(found[0]),
                "latitude": str(found[0].latitude),
                "longitude": str(found[0].longitude),
            }
        )
    try:
        site = parse_number(data.get("latitude", "")), parse_number(data.get("longitude", ""))
    except InputError:
        return {}  # the fields say what is wrong
    if not changed("latitude", "longitude") or abs(site[0]) > 90 or abs(site[1]) > 180:
        return {}
    if not changed("place"):
        data["place"] = place_label(nearest_place(*site))
    try:
        climate = climate_after_move(
            site, {name: data.get(name) for name in CLIMATE_FIELDS if changed(name)}, own_cold_c
        )
    except InputError as error:
        return {"latitude": error.text}
    data.update({name: value if isinstance(value, str) else f"{value:g}" for name, value in climate.items()})
    return {}


class SiteStep(Step):
    slug = "site"
    title = _("Site")

    def __init__(self, request: Request, project: Project) -> None:
        super().__init__(request, project)
        data = None if self.data is None else self.data.copy()
        faults = {} if data is None else _follow_the_place(data, project.own_cold_c)
        self.form = SiteForm(data, instance=project, faults=faults)
        self.weather_form = WeatherForm(self.data, self.files, project=project)

    def is_valid(self) -> bool:
        return self.form.is_valid() and self.weather_form.is_valid() and self.weather_form.obtain()

    def save(self) -> None:
        project = self.project
        if project.steps_done < ROOF_STEP:
            project.faces.filter(azimuth=azimuth_to_equator(-project.latitude), tilt__gt=0).update(
                azimuth=azimuth_to_equator(project.latitude)
            )
        if self.data and any(self.data.get(name) != self.form.data.get(name) for name in SITE_FIELDS):
            cold = project.temperatures.voc_cold_c
            taken = Text(
                "The site is {place}. Strings will be checked at {cold} °C.", place=project.place, cold=cold
            )
            messages.info(self.request, str(taken))

    def detour(self, onward: str) -> str:
        project = self.project
        if not self.weather_form.awaits_pvgis:
            return onward
        site = {"latitude": project.latitude, "longitude": project.longitude}
        run = Run.objects.submit(owner=project.owner, kind="pvgis", inputs=site, project=project)
        return f"{reverse('pvgis-wait', args=[project.pk, run.pk])}?{urlencode({'then': self.action})}"

    @cached_property
    def shown(self) -> dict[str, Any]:
        """A refused place is not taken as shown, or sending the form again would slip it through."""
        if self.data is not None and {"place", "latitude", "longitude"} & self.form.errors.keys():
            return {name: self.data.get(f"shown_{name}", "") for name in SITE_FIELDS}
        return {name: "" if (value := self.form[name].value()) is None else value for name in SITE_FIELDS}

    @cached_property
    def suggestion(self) -> ZoneSuggestion | None:
        return suggest_zone(self.project.latitude, self.project.longitude)

    @property
    def sunlight(self) -> dict[str, Any]:
        """The project's weather or, while a new place is being picked, that place's built-in year."""
        year, site = self.project.weather, (self.project.latitude, self.project.longitude)
        if self.data is not None and year.place_key and distance_km(year.latitude, year.longitude, *site) > 1:
            with suppress(InputError):
                year = WeatherYear.describing(built_in_year(*site))
        return {
            "year": year,
            "bars": month_bars(year.monthly_ghi_kwh_m2),
            "warnings": year.warnings_for(*site),
        }
