"""The public pages: lists and datasheets."""

from typing import Any
from uuid import UUID

from django import forms
from django.core.paginator import Paginator
from django.db.models import Field
from django.forms.utils import flatatt
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalog.filters import EntryFilter
from catalog.layout import GROUPS
from catalog.models import Entry, Inverter, Panel, StarterRecord
from catalog.plausibility import panel_warnings
from pvcommon.messages import Text

PAGE_SIZE = 25


class LongSelect(forms.Select):
    """Django renders a template for each option, which is slow for hundreds of them."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        rows = ((key, " selected" if key == value else "", label) for key, label in self.choices)
        options = format_html_join("", '<option value="{}"{}>{}</option>', rows)
        return format_html('<select name="{}"{}>{}</select>', name, flatatt(attrs or {}), options)


@require_safe
def entry_list(request: HttpRequest, filterset: type[EntryFilter]) -> HttpResponse:
    model = filterset._meta.model
    entries = model.objects.visible_to(request.user)
    found = filterset(request.GET, entries.prefetch_related("mppts") if model is Inverter else entries)
    choices = [("", _("Any")), *((name, name) for name in _makers(model, request.user.pk))]
    found.form.fields["manufacturer"].widget = LongSelect(choices=choices)
    context = {
        "form": found.form,
        "filtered": any(request.GET.get(name) for name in found.filters if name != "search"),
        "page": Paginator(found.qs, PAGE_SIZE).get_page(request.GET.get("page")),
        "kind": model._meta.model_name,
    }
    return render(request, f"catalog/{model._meta.model_name}_list.html", context)


def _makers(model: type[Entry], user_id: Any) -> list[str]:
    """One query for each owner, which an index answers alone."""
    rows = model.objects.order_by().values_list("manufacturer", flat=True).distinct()
    names = {name for owner in {None, user_id} for name in rows.filter(owner=owner) if name}
    return sorted(names, key=str.casefold)


@require_safe
def entry_detail(request: HttpRequest, model: type[Entry], pk: UUID) -> HttpResponse:
    entry = get_object_or_404(model.objects.visible_to(request.user), pk=pk)
    context = {
        "entry": entry,
        "kind": model._meta.model_name,
        "groups": [(title, _facts(entry, names)) for title, names in GROUPS[model] if _applies(entry, names)],
        "warnings": panel_warnings(entry.spec) if isinstance(entry, Panel) else [],
        "is_starter": StarterRecord.objects.filter(pk=pk).exists(),
        "datasheet_url": entry.datasheet.split()[0] if entry.datasheet.startswith("https://") else "",
    }
    return render(request, [f"catalog/{model._meta.model_name}_detail.html", "catalog/detail.html"], context)


def _applies(entry: Entry, names: list[str]) -> bool:
    return "bifacial" not in names or (isinstance(entry, Panel) and entry.spec.is_bifacial)


def _facts(entry: Entry, names: list[str]) -> list[tuple[Any, Any]]:
    fields = (field for name in names if isinstance(field := entry._meta.get_field(name), Field))
    return [(field.verbose_name, _shown(entry, field)) for field in fields]


def _shown(entry: Entry, field: Any) -> Any:
    value = getattr(entry, field.name)
    if value is None:
        return None
    if field.choices:
        return dict(field.choices)[value]
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    return Text("{value} {unit}", value=value, unit=field.unit)
