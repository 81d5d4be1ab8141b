from django.urls import path, re_path
from django.views.generic import RedirectView

from catalog.filters import BatteryFilter, InverterFilter, PanelFilter
from catalog.models import Battery, Inverter, Panel
from catalog.views.browse import entry_detail, entry_list
from catalog.views.edit import delete_entry, edit_inverter, edit_panel
from catalog.views.exports import export_entries, import_template
from catalog.views.imports import import_file, read_pdf, review_upload

TABLE = r"(?P<kind>panel|inverter|battery)\.(?P<extension>csv|xlsx)"

urlpatterns = [
    path("", RedirectView.as_view(pattern_name="panel-list")),
    path("panels/", entry_list, {"filterset": PanelFilter}, name="panel-list"),
    path("panels/add/", edit_panel, name="panel-add"),
    path("panels/<uuid:pk>/", entry_detail, {"model": Panel}, name="panel-detail"),
    path("panels/<uuid:pk>/edit/", edit_panel, name="panel-edit"),
    path("panels/<uuid:pk>/delete/", delete_entry, {"model": Panel}, name="panel-delete"),
    path("inverters/", entry_list, {"filterset": InverterFilter}, name="inverter-list"),
    path("inverters/add/", edit_inverter, name="inverter-add"),
    path("inverters/<uuid:pk>/", entry_detail, {"model": Inverter}, name="inverter-detail"),
    path("inverters/<uuid:pk>/edit/", edit_inverter, name="inverter-edit"),
    path("inverters/<uuid:pk>/delete/", delete_entry, {"model": Inverter}, name="inverter-delete"),
    path("batteries/", entry_list, {"filterset": BatteryFilter}, name="battery-list"),
    path("batteries/<uuid:pk>/", entry_detail, {"model": Battery}, name="battery-detail"),
    path("batteries/<uuid:pk>/delete/", delete_entry, {"model": Battery}, name="battery-delete"),
    path("import/", import_file, name="catalog-import"),
    path("import/datasheet/", read_pdf, name="catalog-import-pdf"),
    path("import/<uuid:pk>/", review_upload, name="catalog-import-review"),
    re_path(f"^export/{TABLE}$", export_entries, name="catalog-export"),
    re_path(f"^template/{TABLE}$", import_template, name="catalog-template"),
]
