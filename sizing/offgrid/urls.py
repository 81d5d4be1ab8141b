from django.urls import include, path
from rest_framework.routers import SimpleRouter

from sizing.offgrid import api, calculator, pages

router = SimpleRouter()
router.register("projects", api.OffGridViewSet, "api-off-grid")

urlpatterns = [
    path("projects/<uuid:pk>/off-grid/", pages.result, name="off-grid-result"),
    path("api/v1/off-grid-size/", calculator.off_grid_size, name="api-off-grid-size"),
    path("api/v1/", include(router.urls)),
]
