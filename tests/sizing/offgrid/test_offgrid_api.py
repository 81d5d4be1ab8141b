import pytest
from rest_framework.test import APIClient

from tests.cases import stored_panel

SIZE = "/api/v1/off-grid-size/"
CASE_H = [
    {"power_w": 18, "hours": 4},
    {"power_w": 60, "hours": 2},
    {"name": "Fridge", "power_w": 75, "hours": 12, "motor": True},
]


@pytest.fixture
def project(api):
    site = {"latitude": 52.23, "longitude": 21.01, "kind": "off_grid", "panel": stored_panel().pk}
    return f"/api/v1/projects/{api.post('/api/v1/projects/', site).data['id']}/"


@pytest.mark.parametrize(
    ("asked", "answer"),
    [
        ({"appliances": CASE_H}, {"daily_kwh": 1.092, "inverter_w": 199, "surge_w": 378}),
        ({"daily_kwh": 5, "autonomy_days": 2, "depth_of_discharge_pct": 80}, {"battery_kwh": 12.5}),
        ({"daily_kwh": 5, "array_w": 1500, "battery_v": 24}, {"controller_a": 78}),
        ({"daily_kwh": 5.376, "darkest_kwh_m2_day": 5.5}, {"array_kwp": 1.46}),
    ],
)
def test_case_h(api, asked, answer):
    found = api.post(SIZE, asked).data
    assert {name: found[name] for name in answer} == pytest.approx(answer, rel=0.002)


def test_a_size_with_no_input_is_null(api):
    found = api.post(SIZE, {"daily_kwh": 5}).data
    assert [found[name] for name in ("array_kwp", "controller_a", "inverter_w", "surge_w")] == [None] * 4


@pytest.mark.parametrize(
    ("asked", "field"),
    [
        ({}, "appliances"),
        ({"appliances": []}, "appliances"),
        ({"appliances": CASE_H, "daily_kwh": 1}, "appliances"),
        ({"appliances": CASE_H * 17}, "appliances"),
        ({"appliances": [{"power_w": 5, "hours": 25}]}, "appliances"),
        ({"appliances": [{"power_w": "NaN", "hours": 2}]}, "appliances"),
        ({"daily_kwh": 1, "darkest_kwh_m2_day": 0}, "darkest_kwh_m2_day"),
        ({"daily_kwh": 1, "depth_of_discharge_pct": 0.8}, "depth_of_discharge_pct"),
        ({"daily_kwh": 1, "days": 3}, "days"),
    ],
)
def test_bad_input_is_named(api, asked, field):
    response = api.post(SIZE, asked)
    assert (response.status_code, list(response.data)) == (400, [field])


def test_a_project_from_inputs_to_a_frozen_result(api, project, work):
    url = project + "off-grid/"
    assert api.get(url + "result/").status_code == 404
    inputs = api.get(url).data | {"appliances": CASE_H, "controller_max_v": 150, "controller_max_isc_a": 60}
    assert api.patch(url, inputs).data["appliances"][2]["name"] == "Fridge"
    assert api.patch(url, inputs).status_code == 409
    assert api.post(url + "calculate/").status_code == 202
    work()
    run = api.get(url + "result/").data
    design = run["result"]["design"]
    assert (run["is_current"], design["verdict"], design["system"]["inverter_w"]) == (True, "pass", 199)
    assert sum(design["year"]["monthly_empty_days"]) > 3 >= run["result"]["smallest"]["year"]["empty_days"]
    api.patch(url, {"battery_v": 48})
    assert api.get(url + "result/").data == run | {"is_current": False, "overall": None}


@pytest.mark.parametrize(
    "change",
    [{"battery_v": 30}, {"panel_count": 7, "panels_in_series": 2}, {"appliances": [{"power_w": 5}]}],
)
def test_a_refused_change_stores_nothing(api, project, change):
    before = api.get(project + "off-grid/").data
    assert api.patch(project + "off-grid/", change | {"autonomy_days": 5}).status_code == 400
    assert api.get(project + "off-grid/").data == before


def test_a_copy_has_the_same_inputs(api, project):
    inputs = api.patch(project + "off-grid/", {"appliances": CASE_H[:1], "autonomy_days": 4}).data
    twin = api.post(project + "copy/").data["id"]
    assert api.get(f"/api/v1/projects/{twin}/off-grid/").data == inputs | {"version": 1}
    assert api.get(project + "off-grid/").data == inputs


def test_each_kind_refuses_the_other_s_routes(api, project):
    for response in (
        api.post(project + "calculate/"),
        api.get(project + "result/"),
        api.get(project + "checks/"),
    ):
        assert (response.status_code, "off-grid" in response.text) == (400, True)
    api.patch(project, {"kind": "grid"})
    for response in (api.get(project + "off-grid/"), api.post(project + "off-grid/calculate/")):
        assert (response.status_code, "on the grid" in response.text) == (400, True)


def test_a_panel_is_needed(api, project):
    api.patch(project, {"panel": None})
    assert "Choose a panel" in api.post(project + "off-grid/calculate/").text


def test_only_the_owner_gets_in(api, api_for, outsider, project):
    url, other = project + "off-grid/", api_for(outsider)
    api.post(url + "calculate/")
    tries = other.get(url), other.patch(url, {}), other.post(url + "calculate/"), other.get(url + "result/")
    assert [response.status_code for response in tries] == [404] * 4
    assert APIClient().post(SIZE, {"daily_kwh": 1}).status_code == 401


def test_a_milder_frost_than_the_sites_warns(api, work, project):
    # Two panels open at 81.5 V at 0 °C and at 86 V in Warsaw's -20 °C.
    assert (
        api.patch(project, {"zone": "", "voc_cold_c": 0, "vmp_cold_c": 0, "vmp_hot_c": 70}).status_code == 200
    )
    api.patch(f"{project}off-grid/", {"controller_max_v": 84, "panels_in_series": 2})
    api.post(f"{project}off-grid/calculate/")
    work()
    checks = api.get(f"{project}off-grid/result/").json()["result"]["design"]["checks"]
    verdicts = {check["code"]: check["verdict"] for check in checks}
    assert (verdicts["voc_cold"], verdicts["site_cold"]) == ("pass", "warn")
