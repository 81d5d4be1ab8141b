from django.urls import path

from sizing.wiring import pages
from sizing.wiring.api import WiringViewSet

_API = "api/v1/projects/<uuid:pk>/"

urlpatterns = [
    path("projects/<uuid:pk>/wiring/", pages.wiring, name="wiring"),
    path("projects/<uuid:pk>/wiring/diagram.svg", pages.diagram, name="wiring-diagram"),
    path("projects/<uuid:pk>/wiring/materials.<slug:extension>", pages.materials, name="wiring-materials"),
    path(f"{_API}wiring/", WiringViewSet.as_view({"get": "wiring", "patch": "change"}), name="api-wiring"),
    path(f"{_API}diagram.svg", WiringViewSet.as_view({"get": "diagram"})),
    path(f"{_API}materials.csv", WiringViewSet.as_view({"get": "materials_csv"})),
    path(f"{_API}materials.xlsx", WiringViewSet.as_view({"get": "materials_xlsx"})),
]
