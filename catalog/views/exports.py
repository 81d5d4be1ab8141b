"""The catalog as CSV or XLSX, and the empty table to fill in."""

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from catalog.downloads import download
from catalog.filters import BatteryFilter, InverterFilter, PanelFilter
from catalog.importers.export import export

FILTERS = {"panel": PanelFilter, "inverter": InverterFilter, "battery": BatteryFilter}


def table_download(entries: QuerySet, extension: str) -> HttpResponse:
    return download(export(entries, extension), f"pvweb {entries.model._meta.verbose_name_plural}", extension)


@require_safe
def export_entries(request: HttpRequest, kind: str, extension: str) -> HttpResponse:
    """What the list page shows for the same query, on all of its pages."""
    entries = FILTERS[kind]._meta.model.objects.visible_to(request.user)
    return table_download(FILTERS[kind](request.GET, entries).qs, extension)


@require_safe
def import_template(request: HttpRequest, kind: str, extension: str) -> HttpResponse:
    nothing = FILTERS[kind]._meta.model.objects.none()
    return download(export(nothing, extension), f"pvweb {kind} template", extension)
