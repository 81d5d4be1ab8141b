from django.urls import path
from rest_framework.routers import SimpleRouter

from sizing.production import api, pages

router = SimpleRouter()
router.register("api/v1/projects", api.ProjectProductionViewSet, "api-project")

urlpatterns = [
    path("projects/<uuid:pk>/production/", pages.production, name="production"),
    path("projects/<uuid:pk>/production/<uuid:file_pk>/remove/", pages.remove, name="production-remove"),
    *router.urls,
]
