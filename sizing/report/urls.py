from django.urls import path
from rest_framework.routers import SimpleRouter

from sizing.pages.projects import import_project
from sizing.report import api, files, pages, shared

router = SimpleRouter()
router.register("api/v1/projects", api.HandoverViewSet, "api-project")

FILES = {"report.pdf": files.report, "hourly.csv": files.hourly, "export.json": files.export}

urlpatterns = [
    path("projects/import/", import_project, name="project-import"),
    path("company/", pages.company, name="company"),
    path("projects/<uuid:pk>/handover/", pages.handover, name="handover"),
    path("projects/<uuid:pk>/link/", pages.link, name="client-link"),
    *(
        path(f"projects/<uuid:pk>/{name}", pages.file, {"make": make}, name=f"project-{make.__name__}")
        for name, make in FILES.items()
    ),
    path("shared/<slug:token>/", shared.page, name="shared"),
    path("shared/<slug:token>/report.pdf", shared.report, name="shared-report"),
    path("api/v1/company/", api.CompanyView.as_view()),
    path("api/v1/company/logo/", api.LogoView.as_view()),
    path("api/v1/project-imports/", api.ImportView.as_view()),
    *(
        path(f"api/v1/projects/<uuid:pk>/{name}", api.HandoverViewSet.as_view({"get": make.__name__}))
        for name, make in FILES.items()
    ),
    *router.urls,
]
