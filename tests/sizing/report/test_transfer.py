import base64
import json
import zlib
from functools import reduce
from operator import getitem

import numpy as np
import pytest
from django.apps import apps

from catalog.models import Inverter, Panel
from sizing.models import Project, WeatherYear
from sizing.models.economics import Economics
from sizing.report.current import money_run, result_run
from sizing.report.transfer.export import LEFT_OUT
from tests import meter_files, weather_files
from tests.cases import designed_project
from tests.project_files import as_upload, packed, version_1

IMPORTS = "/api/v1/project-imports/"


def exported(api, project):
    return json.loads(api.get(f"/api/v1/projects/{project.pk}/export.json").content)


def moved(api, other, project):
    response = other.post(IMPORTS, {"file": as_upload(exported(api, project))}, format="multipart")
    assert response.status_code == 201, response.json()
    return Project.objects.get(pk=response.json()["id"])


def rows():
    return {model: model._base_manager.count() for model in apps.get_models()}


def test_version_1_still_opens(full):
    assert (full.name, full.client.name, full.wiring_plan.dc_length_m) == ("Dom w Łodzi", "Client Ż", 22)
    assert (full.design.kwp, full.demand.car_kwh, full.economics.home_battery.usable_kwh) == (1.75, 1000, 2)
    assert full.economics.own["cost_per_kwp"] == [3300, "2026-03-04"]
    assert full.economics.prices.mean_per_kwh == 0.25
    assert full.faces.get().outline.obstacles[0].bottom_m == 3
    assert [str(note) for note in full.weather.warnings] == ["Gaps were filled."]


def test_another_account_gets_the_same_file_and_result(api, api_for, outsider, full):
    other = api_for(outsider)
    twin = moved(api, other, full)
    assert exported(other, twin) == exported(api, full)
    assert result_run(twin).result == result_run(full).result
    assert money_run(twin).result == money_run(full).result
    assert {twin.owner, twin.panel.owner, twin.weather.owner, twin.meter_file.owner} == {outsider}


def test_uploads_and_foreign_prices_travel(api, api_for, outsider):
    def uploaded(route, data):
        return api.post(f"/api/v1/{route}/", {"file": meter_files.upload(data)}, format="multipart").json()[
            "id"
        ]

    lines = meter_files.plain(days=9).split(b"\n")
    meter = uploaded("meter-files", b"\n".join(lines[:40] + lines[50:]))
    weather = uploaded("weather", weather_files.sam_csv(step=30, minute=0))
    project = designed_project(
        api,
        weather=weather,
        meter_file=meter,
        consumption_method="meter",
        voc_cold_c=-30,
        vmp_cold_c=-5,
        vmp_hot_c=75,
    )
    for change in ({"currency": "EUR"}, {"cost_per_kwp": 3000}):  # the second is the default for PLN
        api.patch(f"/api/v1/projects/{project.pk}/economics/", change)
    twin = moved(api, api_for(outsider), project)
    assert twin.case == project.case
    assert twin.meter_file.summary.longest_gaps == project.meter_file.summary.longest_gaps != ()
    assert np.array_equal(twin.weather.value.dni, project.weather.value.dni)
    assert Economics.of(twin).own == Economics.of(project).own


def test_off_grid_travels(api, api_for, outsider, cabin):
    plan = {"autonomy_days": 3, "appliances": [{"name": "Pump", "power_w": 90, "hours": 1, "motor": True}]}
    assert api.patch(f"/api/v1/projects/{cabin.pk}/off-grid/", plan).status_code == 200
    twin = moved(api, api_for(outsider), cabin)
    assert (twin.off_grid.autonomy_days, twin.appliances.get().name) == (3, "Pump")
    assert result_run(twin).result == result_run(cabin).result


def test_an_unfinished_design_stays_unfinished(api):
    project = designed_project(api)
    api.patch(f"/api/v1/projects/{project.pk}/", {"faces": [{"panel_count": 9}]})
    twin = moved(api, api, project)
    assert (twin.panel_counts, twin.design) == ((9,), None)
    Inverter.objects.all().delete()
    assert moved(api, api, project).design is None


def test_only_identical_equipment_is_reused(api, owner):
    project = designed_project(api)
    document = exported(api, project)
    assert moved(api, api, project).panel == project.panel
    assert (Panel.objects.count(), Inverter.objects.count()) == (1, 1)
    owner.is_staff = True
    owner.save()
    document["inverters"][0]["datasheet"] |= {"dc_max_v": 500, "public": True}
    entry = Inverter.objects.get(pk=api.post(IMPORTS, document).json()["inverters"][0]["inverter"])
    assert (entry.owner, entry.dc_max_v, entry.provenance) == (owner, 500, "imported")


def test_imported_weather_is_no_cache_entry(full, owner, outsider):
    assert full.weather.source == "pvgis"
    assert not any(WeatherYear.objects.cached_pvgis(user, 52.23, 21.012) for user in (owner, outsider))


def test_every_field_and_relation_is_exported_or_listed(api, full, cabin):
    grid, off = exported(api, full), exported(api, cabin)
    parts = {
        "faces": {*grid["project"]["faces"][0]},
        "inverters": {*grid["inverters"][0], "inverter"},
        "appliances": {*off["off_grid"]["appliances"][0]},
        "off_grid": {*off["off_grid"]},
        "wiring_plan": {*grid["wiring"]},
        "client": {*grid["client"]},
        "economics": {*grid["economics"], "own", "uploaded_prices"},
    }
    for field in Project._meta.get_fields(include_hidden=True):
        if field.name in parts:
            columns = {one.name for one in field.related_model._meta.fields} - {"id", "project", "number"}
            assert columns <= parts[field.name], field.name
        elif field.name not in LEFT_OUT:
            assert field.concrete and field.name in {*grid, *grid["project"]}, field.name


BOMB = {"shape": [8760], "float32": base64.b64encode(zlib.compress(bytes(2**24))).decode()}


@pytest.mark.parametrize(
    ("place", "value", "said"),
    [
        ("version", 2, "newer pvweb"),
        ("version", True, "valid version"),
        ("format", "other", "not a project file"),
        ("surprise", 1, "no such field"),
        ("project", [], "“project”"),
        ("project.latitude", 91, "project.latitude"),
        ("project.faces.0.obstacles.0.left_m", 8.9, "outside the face"),
        ("project.kind", "\ud800", "project.kind"),
        ("panel.beta_voc_pct", 0.3, "panel.beta_voc_pct"),
        ("inverters.0.strings.0.face", 2, "does not exist"),
        ("inverters.0.datasheet.mppts.0.i_max_a", -1, "i_max_a"),
        ("wiring.dc_length_m", 0, "wiring.dc_length_m"),
        ("client.name", "x" * 121, "client.name"),
        ("economics.values.cost_per_kwp", float("nan"), "finite"),
        ("economics.prices.per_kwh", [[1]], "per_kwh"),
        ("weather.ghi", BOMB, "damaged"),
        ("weather.ghi", BOMB | {"shape": [2**22]}, "damaged"),
        ("weather.ghi.float32", "AAAA", "damaged"),
        ("weather.ghi", packed([np.nan] * 8760), "impossible"),
        ("weather.ghi", packed([0] * 8760), "not plausible"),
        ("weather.dni", packed([0] * 24), "one year"),
        ("weather.warnings", [{"template": "{n:999999999}", "params": {"n": 1}}], "weather.warnings"),
        ("meter_file.hours.import_kwh", packed([1] * 24), "24 metered hours"),
        ("meter_file.hours.last_day", "0001-01-01", "24 metered hours"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_a_faulty_file_is_refused_whole(api, place, value, said):
    document, before = version_1(), rows()
    *path, last = (int(key) if key.isdigit() else key for key in place.split("."))
    reduce(getitem, path, document)[last] = value
    response = api.post(IMPORTS, {"file": as_upload(document)}, format="multipart")
    assert response.status_code == 400
    assert said in response.json()["non_field_errors"][0]
    assert rows() == before


@pytest.mark.parametrize(
    ("data", "status"),
    [(b'{"format": "pvw', 400), (b"[" * 20_000, 400), (b"PK\3\4", 400), (b"[" + b"1," * 40_000, 413)],
    ids=["cut", "deep", "zip", "many"],
)
def test_other_files_are_refused(api, data, status):
    assert api.post(IMPORTS, {"file": as_upload(data)}, format="multipart").status_code == status


def test_a_visitor_imports_a_file_that_windows_saved(client, db):
    refused = client.post("/projects/import/", {"file": as_upload(b"hello")})
    assert "not a project file" in refused.text
    text = json.dumps(version_1(), ensure_ascii=False, indent=1).replace("\n", "\r\n")
    page = client.post("/projects/import/", {"file": as_upload(text.encode("utf-16"))}, follow=True)
    assert "Imported “Dom w Łodzi”" in page.text
    assert Project.objects.get().owner.is_guest
