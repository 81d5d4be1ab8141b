from django.urls import path
from rest_framework.routers import SimpleRouter

from sizing.api import calculators, designs, meter, projects, ratings, sweeps, weather

router = SimpleRouter()
router.register("weather", weather.WeatherViewSet, "api-weather")
router.register("meter-files", meter.MeterFileViewSet, "api-meter-file")
router.register("sweeps", sweeps.SweepViewSet, "api-sweep")
router.register("designs", designs.DesignViewSet, "api-design")
router.register("projects", projects.ProjectViewSet, "api-project")

urlpatterns = [
    path("array-size/", calculators.array_size, name="api-array-size"),
    path("string-checks/", calculators.string_checks, name="api-string-checks"),
    path("panels/<uuid:pk>/ratings/", ratings.panel_ratings, name="api-panel-ratings"),
    *router.urls,
]
