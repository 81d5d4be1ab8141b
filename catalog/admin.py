from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.urls import path, reverse
from django.utils.translation import gettext_lazy as _

from catalog.forms import DatasheetForm
from catalog.layout import GROUPS, MPPT, NAME, SOURCE
from catalog.limits import MAX_MPPTS
from catalog.models import Battery, Entry, Inverter, Mppt, Panel, Provenance
from catalog.plausibility import panel_warnings
from catalog.views.exports import table_download
from catalog.views.imports import Importer

admin.site.enable_nav_sidebar = False  # the lists need its width


class UnitsInLabels:
    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        if unit := getattr(db_field, "unit", ""):
            kwargs["label"] = f"{db_field.verbose_name} ({unit})"
        return super().formfield_for_dbfield(db_field, request, **kwargs)  # type: ignore[misc]


def column(model: Any, name: str, title: Any) -> Any:
    """A list column with a short title and the figure's unit."""
    field = model._meta.get_field(name)

    @admin.display(description=title, ordering=name)
    def show(entry: Entry) -> str | None:
        value = getattr(entry, name)
        return None if value is None else f"{field.formfield().prepare_value(value)}\u00a0{field.unit}"

    return show


class EntryAdmin(UnitsInLabels, admin.ModelAdmin):
    """The public catalog. Private entries are their owners' alone, so they do not show here."""

    form = DatasheetForm
    save_as = True
    save_on_top = True
    list_per_page = 50
    list_display_links = ["model"]
    search_fields = ["search_text"]
    search_help_text = _("Any words of the manufacturer, model or revision.")
    empty_value_display = "–"
    actions = ["export_csv", "export_xlsx"]
    change_list_template = "admin/catalog/entry_list.html"

    def get_urls(self) -> list[Any]:
        view, name = self.admin_site.admin_view(self.import_view), f"catalog_{self.opts.model_name}_import"
        own = [path("import/", view, name=name), path("import/<uuid:pk>/", view, name=name)]
        return own + super().get_urls()

    def import_view(self, request: HttpRequest, pk: Any = None) -> HttpResponse:
        """A file may add or change entries of any kind, whichever list it was uploaded from."""
        kinds = ("panel", "inverter", "battery")
        if not request.user.has_perms(
            f"catalog.{verb}_{kind}" for verb in ("add", "change") for kind in kinds
        ):
            raise PermissionDenied
        start = reverse(f"admin:catalog_{self.opts.model_name}_import")
        importer = Importer(request, start, public=True, context=self.admin_site.each_context(request))
        return importer.review(pk) if pk else importer.upload()

    @admin.action(description=_("Export as CSV"), permissions=["view"])
    def export_csv(self, request: HttpRequest, queryset: QuerySet) -> HttpResponse:
        return table_download(queryset, "csv")

    @admin.action(description=_("Export as XLSX"), permissions=["view"])
    def export_xlsx(self, request: HttpRequest, queryset: QuerySet) -> HttpResponse:
        return table_download(queryset, "xlsx")

    def get_queryset(self, request: HttpRequest) -> QuerySet:
        return super().get_queryset(request).filter(owner=None)

    def get_search_results(self, request: HttpRequest, queryset: Any, search_term: str) -> tuple[Any, bool]:
        return queryset.search(search_term), False

    def get_fieldsets(self, request: HttpRequest, obj: Entry | None = None) -> Any:
        groups = [(None, NAME), *GROUPS[self.model], (_("Source"), SOURCE)]
        return [(title, {"fields": names}) for title, names in groups]

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        return {"provenance": Provenance.DATASHEET, **super().get_changeform_initial_data(request)}


@admin.register(Panel)
class PanelAdmin(EntryAdmin):
    list_display = [
        *NAME,
        column(Panel, "p_mp_w", _("Power")),
        column(Panel, "v_oc_v", _("Voc")),
        column(Panel, "i_sc_a", _("Isc")),
    ]
    list_filter = ["bifacial", "provenance", "sources_conflict", "manufacturer"]

    def save_model(self, request: HttpRequest, obj: Panel, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        for warning in panel_warnings(obj.spec):
            self.message_user(request, str(warning), "warning")


class MpptInline(UnitsInLabels, admin.TabularInline):
    model = Mppt
    fields = MPPT
    max_num = MAX_MPPTS
    classes = ["mppts"]

    def get_extra(self, request: HttpRequest, obj: Inverter | None = None, **kwargs: Any) -> int:
        return 0 if obj else 2


@admin.register(Inverter)
class InverterAdmin(EntryAdmin):
    inlines = [MpptInline]
    list_display = [
        *NAME,
        "kind",
        column(Inverter, "ac_rated_w", _("AC power")),
        column(Inverter, "dc_max_v", _("Max. DC")),
    ]
    list_filter = ["kind", "phases", "provenance", "sources_conflict", "manufacturer"]

    def save_model(self, request: HttpRequest, obj: Inverter, form: Any, change: bool) -> None:
        """The form has no field for the efficiency points, so "Save as new" would lose them."""
        source_id = request.resolver_match and request.resolver_match.kwargs.get("object_id")
        if not change and source_id and (source := self.get_object(request, source_id)):
            obj.efficiency_points = source.efficiency_points
        super().save_model(request, obj, form, change)


@admin.register(Battery)
class BatteryAdmin(EntryAdmin):
    list_display = [
        *NAME,
        column(Battery, "usable_kwh", _("Usable energy")),
        column(Battery, "nominal_kwh", _("Nominal energy")),
        column(Battery, "nominal_v", _("Nominal voltage")),
    ]
    list_filter = ["provenance", "sources_conflict", "manufacturer"]
