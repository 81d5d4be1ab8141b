"""Panels side by side. The address holds the choice, so it can be shared."""

from contextlib import suppress
from typing import Any
from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.http import urlencode
from django.views.decorators.http import require_safe

from catalog.models import Panel
from sizing.charts.curves import curve_figures
from sizing.engine.panel_curves import panel_curves
from sizing.engine.ratings import GOOD_PTC_SHARE, rate
from sizing.pages.access import Request
from sizing.pages.ratings import CONDITIONS

MOST_PANELS = 4
MOST_ASKED = 100
LISTED = 8
FIGURES = [
    "v_oc_v",
    "v_mp_v",
    "i_sc_a",
    "i_mp_a",
    "gamma_pmp_pct",
    "beta_voc_pct",
    "noct_c",
    "length_mm",
    "width_mm",
    "max_system_v",
]


def _ids(texts: list[str]) -> list[UUID]:
    ids = []
    for text in texts:
        with suppress(ValueError):
            ids.append(UUID(text))
    return list(dict.fromkeys(ids))


def _address(panels: list[Panel]) -> str:
    return "?" + urlencode({"panel": [str(panel.pk) for panel in panels]}, doseq=True)


def _comparison(panels: list[Panel]) -> dict[str, Any]:
    ratings = [rate(panel.spec) for panel in panels]
    curves = [(panel, panel_curves(panel.spec).by_irradiance) for panel in panels]
    fields = [Panel._meta.get_field(name) for name in FIGURES]
    return {
        "columns": [(panel, _address([other for other in panels if other != panel])) for panel in panels],
        "ratings": ratings,
        "good_share": GOOD_PTC_SHARE,
        "rows": [(*words, [getattr(one, name) for one in ratings]) for name, words in CONDITIONS.items()],
        "figures": [(field, [getattr(panel, field.name) for panel in panels]) for field in fields],
        "at_stc": curve_figures([(panel, found[0]) for panel, found in curves if found]),
        "without_curve": [panel for panel, found in curves if not found],
    }


@require_safe
def compare(request: Request) -> HttpResponse:
    visible = Panel.objects.visible_to(request.user)
    asked = list(dict.fromkeys(request.GET.getlist("panel")[:MOST_ASKED]))
    ids = _ids(asked)
    by_id = visible.in_bulk(ids)
    found = [by_id[pk] for pk in ids if pk in by_id]
    panels = found[:MOST_PANELS]
    query = request.GET.get("search", "").replace("\0", "").strip()[:100]
    matches = visible.search(query).exclude(pk__in=ids)[:LISTED] if query else []
    context = {
        "panels": panels,
        "most": MOST_PANELS,
        "is_cut": len(found) > MOST_PANELS,
        "is_incomplete": len(found) < len(asked),
        "query": query,
        "matches": [(match, _address([*panels, match])) for match in matches],
    }
    if request.htmx:
        return render(request, "ratings/matches.html", context)
    return render(request, "ratings/compare.html", context | _comparison(panels))
