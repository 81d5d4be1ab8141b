import uuid
from copy import copy

from django.db import connection
from django.test.utils import CaptureQueriesContext

from catalog.models import Battery, Inverter, Mppt, Panel
from sizing.models import Project, ProjectInverter, RoofFace, Run, WeatherYear
from sizing.models.meter import MeterFile

PAGES = [
    "/",
    "/projects/",
    "/projects/?search=secret&page=2",
    "/catalog/panels/",
    "/catalog/inverters/",
    "/catalog/batteries/",
]


def multiply(row, count, **same):
    twins = [copy(row) for _ in range(count)]
    for twin in twins:
        vars(twin).update(id=uuid.uuid4(), **same)
    return type(row).objects.bulk_create(twins)


def give_each(parents, field, child):
    twins = [copy(child) for _ in parents]
    for twin, parent in zip(twins, parents, strict=True):
        vars(twin).update({"id": None, field: parent.pk})
    type(child).objects.bulk_create(twins)


def test_lists_make_as_many_queries_with_ten_thousand_projects_as_with_two(ids, api, owner, monkeypatch):
    api.force_login(owner)
    paths = api.get("/api/v1/schema/?format=json").json()["paths"]
    lists = [
        path for path, item in paths.items() if item.get("get", {}).get("operationId", "").endswith("_list")
    ]
    assert len(lists) >= 8
    monkeypatch.setattr(
        "sizing.models.project.panel_room", None
    )  # a search for each face: no list may run it

    def count(url):
        with CaptureQueriesContext(connection) as queries:
            response = api.get(url, {"page_size": 200} if url in lists else None)
        assert response.status_code == 200
        return len(queries)

    few = {url: count(url) for url in PAGES + lists}
    projects = multiply(Project.objects.get(pk=ids["project"]), 9998)
    give_each(projects[-300:], "project_id", RoofFace.objects.filter(project=ids["project"]).get())
    give_each(projects[-300:], "project_id", ProjectInverter.objects.get())
    give_each(multiply(Inverter.objects.get(), 60), "inverter_id", Mppt.objects.get())
    for model in (Panel, Battery):
        multiply(model.objects.get(), 60)
    for model in (WeatherYear, MeterFile):
        multiply(model.objects.get(), 60, data={})
    for key in ("sweep", "design"):
        multiply(Run.objects.get(pk=ids[key]), 60)

    assert {url: count(url) for url in few} == few
    assert api.get("/api/v1/projects/").json()["count"] == 10_000
