import json

import pytest

from tests.cases import stored_inverter, stored_panel

CASE_A = {
    "annual_consumption_kwh": 4000,
    "specific_yield_kwh_per_kwp": 940,
    "self_consumption_share": 0.3,
    "export_credit_share": 0.8,
    "panel_p_mp_w": 330,
}
PANEL = {
    "p_mp_w": 250,
    "v_oc_v": 37.89,
    "v_mp_v": 30.15,
    "i_sc_a": 8.61,
    "i_mp_a": 8.29,
    "max_system_v": 1000,
}
CASE_C = {
    "panel": PANEL | {"beta_voc_pct": -0.3},
    "inverter": {
        "ac_rated_w": 1500,
        "dc_max_v": 450,
        "mppt_min_v": 175,
        "mppt_max_v": 450,
        "start_v": 150,
        "pv_max_wp": None,
        "mppts": [{"i_max_a": 13, "i_sc_max_a": 16, "string_inputs": 1}],
    },
    "temperatures": {"zone": "III"},
    "strings": [{"mppt": 1, "panels": 11, "parallel": 1}],
}


def test_array_size(api):
    assert api.post("/api/v1/array-size/", CASE_A).json() == {
        "required_kwp": 4.948,
        "panel_count": 15,
        "installed_kwp": 4.95,
        "inverter_min_w": 4207.5,
        "inverter_max_w": 4950,
    }


@pytest.mark.parametrize(
    "bad",
    [
        {"annual_consumption_kwh": -1},
        {"panel_p_mp_w": "NaN"},
        {"specific_yield_kwh_per_kwp": 0},
        {"colour": "red"},
        {"self_consumption_share": 0, "export_credit_share": 0},
    ],
)
def test_array_size_names_the_bad_field(api, bad):
    response = api.post("/api/v1/array-size/", CASE_A | bad)
    assert (response.status_code, list(response.json())) == (400, list(bad)[:1])


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"panel": PANEL | {"beta_voc_v": -0.11367}},
        {"temperatures": {"voc_cold_c": -20, "vmp_cold_c": 0, "vmp_hot_c": 70}},
    ],
)
def test_string_checks(api, change):
    body = api.post("/api/v1/string-checks/", CASE_C | change).json()
    assert (body["verdict"], body["min_panels"], body["max_panels"]) == ("fail", 7, 10)
    check = body["checks"][0]
    assert (check["code"], check["mppt"], check["limit"], check["unit"]) == ("voc_cold", 1, 450, "V")
    assert check["value"] == pytest.approx(473.06, abs=0.005)


def test_catalog_ids_serve_only_those_who_may_see_them(api, outsider):
    ids = {"panel": str(stored_panel().pk), "inverter": str(stored_inverter().pk)}
    assert api.post("/api/v1/string-checks/", CASE_C | ids).json()["max_panels"] == 10
    private = {"panel": str(stored_panel(owner=outsider).pk)}
    assert api.post("/api/v1/string-checks/", CASE_C | private).status_code == 404


def test_no_figures_at_all_is_unknown(api):
    body = api.post("/api/v1/string-checks/", CASE_C | {"panel": {}, "inverter": {}}).json()
    assert {body["verdict"], *(check["verdict"] for check in body["checks"])} == {"unknown"}


@pytest.mark.parametrize(
    "bad",
    [
        {"strings": []},
        {"strings": [{"mppt": 0, "panels": 7}]},
        {"strings": [{"mppt": 1, "panels": 7, "paralel": 2}]},
        {"temperatures": {"zone": "VI"}},
        {"temperatures": {"zone": "I", "voc_cold_c": -30}},
        {"temperatures": {"voc_cold_c": 0, "vmp_cold_c": -20, "vmp_hot_c": 70}},
        {"panel": PANEL | {"beta_voc_pct": -0.003}},
    ],
)
def test_string_checks_name_the_bad_field(api, bad):
    response = api.post("/api/v1/string-checks/", CASE_C | bad)
    assert (response.status_code, list(response.json())) == (400, list(bad))


def test_infinity_is_bad_input(api):
    body = json.dumps(CASE_A | {"panel_p_mp_w": float("inf")})
    assert api.post("/api/v1/array-size/", body, content_type="application/json").status_code == 400


def checked(api, **changes):
    return api.post("/api/v1/string-checks/", CASE_C | {"strings": [{"mppt": 1, "panels": 7}]} | changes)


@pytest.mark.parametrize(
    ("part", "named"),
    [
        ("panel", {"has_optimizer": True}),
        ("panel", {"model": "JKMS340M-72V Maxim", "has_optimizer": False}),
        ("inverter", {"manufacturer": "SolarEdge"}),
        ("inverter", {"model": "solar-edge SE3K", "kind": "hybrid"}),
    ],
)
def test_optimiser_equipment_never_passes_inline_or_stored(api, part, named):
    assert checked(api).json()["verdict"] == "pass"
    figures = CASE_C[part] | {"model": "X"} | named
    stored = api.post(f"/api/v1/{part}s/", figures).json()["id"]
    assert [checked(api, **{part: sent}).json()["verdict"] for sent in (figures, stored)] == ["unknown"] * 2


def test_a_bare_zone_is_that_zone(api):
    assert checked(api, temperatures="III").json() == checked(api).json()
    for wrong in ("VI", "", 3, ["III"], None, {"zone": "III", "colour": 1}):
        assert list(checked(api, temperatures=wrong).json()) == ["temperatures"]
