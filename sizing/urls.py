from django.urls import include, path

from sizing.pages import compare, projects, ratings, result
from sizing.wizard import meter, pvgis, views

urlpatterns = [
    path("", projects.home, name="home"),
    path("towns/", views.towns, name="towns"),
    path("projects/", projects.project_list, name="project-list"),
    path("projects/new/", projects.create, name="project-create"),
    path("projects/<uuid:pk>/", projects.resume, name="project"),
    path("projects/<uuid:pk>/rename/", projects.rename, name="project-rename"),
    path("projects/<uuid:pk>/copy/", projects.copy, name="project-copy"),
    path("projects/<uuid:pk>/delete/", projects.delete, name="project-delete"),
    path("projects/<uuid:pk>/steps/<slug:slug>/", views.step, name="step"),
    path("projects/<uuid:pk>/meter/", meter.read, name="meter-read"),
    path("projects/<uuid:pk>/meter/<uuid:file_pk>/delete/", meter.delete, name="meter-delete"),
    path("projects/<uuid:pk>/pvgis/<uuid:run_pk>/", pvgis.wait, name="pvgis-wait"),
    path("projects/<uuid:pk>/result/", result.result, name="result"),
    path("projects/<uuid:pk>/runs/<uuid:run_pk>/", result.progress, name="run-progress"),
    path("", include("sizing.money.urls")),
    path("", include("sizing.offgrid.urls")),
    path("", include("sizing.wiring.urls")),
    path("", include("sizing.report.urls")),
    path("", include("sizing.production.urls")),
    path("catalog/panels/compare/", compare.compare, name="panel-compare"),
    path("catalog/panels/<uuid:pk>/derating/", ratings.derating, name="panel-derating"),
]
