from django.urls import path
from rest_framework.routers import SimpleRouter

from sizing.money import api, pages

router = SimpleRouter()
router.register("api/v1/projects", api.ProjectMoneyViewSet, "api-project")

urlpatterns = [
    path("projects/<uuid:pk>/money/", pages.money, name="money"),
    path("projects/<uuid:pk>/money/assumptions/", pages.assumptions, name="money-assumptions"),
    *router.urls,
]
