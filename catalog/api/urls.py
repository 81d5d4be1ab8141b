from django.urls import path
from rest_framework.routers import SimpleRouter

from catalog.api import views
from catalog.api.imports import ImportView

router = SimpleRouter()
router.register("panels", views.PanelViewSet, basename="api-panel")
router.register("inverters", views.InverterViewSet, basename="api-inverter")
router.register("batteries", views.BatteryViewSet, basename="api-battery")

urlpatterns = [*router.urls, path("catalog-imports/", ImportView.as_view(), name="api-catalog-import")]
