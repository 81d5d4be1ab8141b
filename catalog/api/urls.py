from rest_framework.routers import SimpleRouter

from catalog.api import views

router = SimpleRouter()
router.register("panels", views.PanelViewSet, basename="api-panel")
router.register("inverters", views.InverterViewSet, basename="api-inverter")
router.register("batteries", views.BatteryViewSet, basename="api-battery")

urlpatterns = router.urls
