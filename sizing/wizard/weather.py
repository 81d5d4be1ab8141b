"""The choice of weather in step 1."""

from typing import Any

from django import forms
from django.conf import settings
from django.utils.translation import gettext_lazy as _

from pvcommon.messages import InputError
from sizing.models import Project, WeatherYear
from sizing.weather.synthesis import year_from_monthly_means
from sizing.wizard.fields import MONTH_NAMES, NumberListField

FIELD_FOR = {"file": "file", "monthly-means": "monthly_ghi"}


class WeatherForm(forms.Form):
    source = forms.ChoiceField(label=_("Where should the weather come from?"), widget=forms.RadioSelect)
    file = forms.FileField(
        label=_("Weather file"),
        required=False,
        help_text=_(
            "A whole year from PVGIS, EPW, TMY2, TMY3, NSRDB, SAM or the Polish ministry, or a table of "
            "time and GHI. Up to 50 MB."
        ),
    )
    monthly_ghi = NumberListField(
        MONTH_NAMES,
        0,
        400,
        "kWh/m²",
        label=_("Sunlight on a level surface"),
        help_text=_("Each month's total, not its daily mean."),
    )
    monthly_temp = NumberListField(
        MONTH_NAMES,
        -60,
        50,
        "°C",
        label=_("Mean air temperature"),
        help_text=_("Leave empty to use the built-in climate's."),
    )

    def __init__(self, *args: Any, project: Project, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.project, self.awaits_pvgis = project, False
        by_place = project.weather.place_key.partition(" ")[0]
        choices = [
            *([] if by_place else [("current", _("Keep the present year"))]),
            *([("pvgis", _("PVGIS (best)"))] if settings.PVGIS_URL else []),
            ("built-in", _("Built-in estimate")),
            ("file", _("Upload a file")),
            ("monthly-means", _("Monthly means")),
        ]
        if by_place == "pvgis" and not settings.PVGIS_URL:
            choices.insert(0, ("current", _("Keep the present year")))
        self.fields["source"].choices = choices  # type: ignore[attr-defined]
        chose_built_in = by_place == "built-in" and project.version > 1
        self.initial["source"] = "built-in" if chose_built_in else choices[0][0]

    def clean(self) -> None:
        source = self.cleaned_data.get("source")
        for name in ("monthly_ghi", "monthly_temp") if source != "monthly-means" else ():
            self.errors.pop(name, None)
        needed = FIELD_FOR.get(source or "")
        if needed and needed not in self.errors and not self.cleaned_data.get(needed):
            self.add_error(needed, _("Choose a file.") if needed == "file" else _("Enter all twelve months."))

    def obtain(self) -> bool:
        """Store the chosen year and give it to the project, whose coordinates are valid by now."""
        try:
            self.project.weather = self._year()
        except InputError as error:
            self.add_error(FIELD_FOR.get(self.cleaned_data["source"], "source"), str(error))
        return not self.errors

    def _year(self) -> WeatherYear:
        project, chosen, years = self.project, self.cleaned_data, WeatherYear.objects
        site = project.latitude, project.longitude
        match chosen["source"]:
            case "file":
                return years.upload(project.owner, chosen["file"], *site)
            case "monthly-means":
                year = year_from_monthly_means(*site, chosen["monthly_ghi"], chosen["monthly_temp"] or None)
                return years.store(project.owner, year)
            case "pvgis":
                cached = years.cached_pvgis(project.owner, *site)
                self.awaits_pvgis = cached is None
                return cached or years.built_in(project.owner, *site)
            case "built-in":
                return years.built_in(project.owner, *site)
        return project.weather
