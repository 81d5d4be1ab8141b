"""A panel in real conditions: the section on its page, and its quick derating."""

from dataclasses import asdict
from typing import Any
from uuid import UUID

from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from catalog.fields import NumberField
from catalog.models import Panel
from pvcommon.messages import Text
from sizing.charts.curves import curve_figures
from sizing.engine.panel_curves import panel_curves
from sizing.engine.ratings import GOOD_PTC_SHARE, Derating, rate, temperature_factor
from sizing.pages.access import Request

CONDITIONS = {
    "stc": (_("Nameplate, STC"), _("1000 W/m², cells at 25 °C")),
    "ptc": (_("Field test, PTC"), _("1000 W/m², air at 20 °C")),
    "noct": (_("At NOCT"), _("800 W/m², air at 20 °C")),
    "low_light": (_("Low light"), _("200 W/m², cells at 25 °C")),
    "hot": (_("Hot"), _("1000 W/m², cells at 75 °C")),
    "cold": (_("Cold"), _("500 W/m², cells at 15 °C")),
}


class DeratingForm(forms.Form):
    irradiance_w_m2 = NumberField(
        low=0, high=1500, unit="W/m²", label=_("Sunlight"), help_text=_("Full sun is 1000.")
    )
    temp_cell_c = NumberField(
        low=-50, high=110, unit="°C", label=_("Cell temperature"), help_text=_("About 65 in summer.")
    )
    wiring_factor = NumberField(low=0.5, high=1, label=_("Wiring factor"), help_text=_("Usually 0.95 to 1."))
    shade_factor = NumberField(low=0, high=1, label=_("Shade factor"), help_text=_("0.9 for snow and dust."))
    geometry_factor = NumberField(
        low=0, high=2, label=_("Geometry factor"), help_text=_("1 for a flat panel.")
    )
    measured_w = NumberField(
        low=0,
        high=5000,
        unit="W",
        required=False,
        label=_("Measured power"),
        help_text=_("Of one panel, if built."),
    )
    blocking_diodes = forms.BooleanField(required=False, label=_("Blocking diodes are fitted"))


def derating_context(panel: Panel, query: Any) -> dict[str, Any]:
    form = DeratingForm(asdict(Derating()) | query.dict())
    if not form.is_valid():
        return {"panel": panel, "derating_form": form}
    figures, spec = dict(form.cleaned_data), panel.spec
    measured_w = figures.pop("measured_w")
    derating = Derating(**figures)
    power_w = derating.power_w(spec)
    derated = {
        "power_w": power_w,
        "share": power_w and power_w / panel.p_mp_w,
        "temperature_factor": temperature_factor(spec, derating.temp_cell_c),
        "measured_share": measured_w and measured_w / panel.p_mp_w,
    }
    return {"panel": panel, "derating_form": form, "derated": derated}


def ratings_context(panel: Panel, query: Any) -> dict[str, Any]:
    ratings, curves = rate(panel.spec), panel_curves(panel.spec)
    by_light = [(Text("{value:.0f} W/m²", value=c.irradiance_w_m2), c) for c in curves.by_irradiance]
    by_heat = [(Text("{value} °C", value=c.temp_cell_c), c) for c in curves.by_temperature]
    return derating_context(panel, query) | {
        "ratings": ratings,
        "good_share": GOOD_PTC_SHARE,
        "rows": [(*words, getattr(ratings, name)) for name, words in CONDITIONS.items()],
        "by_light": curve_figures(by_light),
        "by_heat": curve_figures(by_heat),
        "curve_notes": curves.notes,
    }


@require_safe
def derating(request: Request, pk: UUID) -> HttpResponse:
    panel = get_object_or_404(Panel.objects.visible_to(request.user), pk=pk)
    if not request.htmx:
        return redirect(f"{panel.get_absolute_url()}?{request.GET.urlencode()}")
    return render(request, "ratings/derated.html", derating_context(panel, request.GET))
