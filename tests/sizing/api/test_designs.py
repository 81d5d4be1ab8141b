import pytest

from catalog.models import Inverter
from catalog.starter import load_starter_catalog
from sizing.models import Project
from tests.cases import designed_project, stored_inverter, stored_panel

URL = "/api/v1/designs/"


@pytest.fixture
def body(api):
    weather = api.post("/api/v1/weather/", {"source": "built-in", "latitude": 52.23, "longitude": 21.012})
    return {
        "weather": weather.json()["id"],
        "faces": [{"azimuth": 90, "panel_count": 12}, {"azimuth": 270, "panel_count": 9}],
        "panel": str(stored_panel().pk),
        "temperatures": {"zone": "III"},
    }


def result_of(api, work, body):
    posted = api.post(URL, body)
    assert posted.status_code == 202, posted.json()
    work()
    return api.get(f"{URL}{posted.json()['id']}/").json()["result"]


def test_designs_go_into_string_checks_and_projects_as_they_are(api, work, body):
    load_starter_catalog()
    designs = result_of(api, work, body | {"filters": {"hybrid": False}})["designs"]
    assert len(designs) == 6
    for design in designs:
        for wired in design["inverters"]:
            asked = {name: (body | wired)[name] for name in ("panel", "temperatures", "inverter", "strings")}
            assert api.post("/api/v1/string-checks/", asked).json()["verdict"] in ("pass", "warn")
            assert Inverter.objects.get(pk=wired["inverter"]).kind != "hybrid"
    site = {"latitude": 52.23, "longitude": 21.012, "panel": body["panel"], "faces": body["faces"]}
    assert api.post("/api/v1/projects/", site | {"inverters": designs[0]["inverters"]}).status_code == 201
    assert Project.objects.get().design.panel_count == 21


def test_a_run_freezes_the_callers_catalog_and_is_the_callers_alone(api, api_for, outsider, work):
    project = designed_project(api)
    own = str(project.inverters.get().inverter_id)
    stored_inverter(owner=outsider, model="Private")
    url = f"{URL}{api.post(URL, {'project': str(project.pk)}).json()['id']}/"
    Inverter.objects.update(dc_max_v=100)
    work()
    result = api.get(url).json()["result"]
    strings = [{"mppt": 1, "panels": 7, "parallel": 1, "face": 1}]
    assert [d["inverters"] for d in result["designs"]] == [
        [{"inverter": own, "units": 1, "strings": strings}]
    ]
    assert result["left_out"] == {}
    other = api_for(outsider)
    assert other.get(url).status_code == other.post(URL, {"project": str(project.pk)}).status_code == 404


def test_nothing_fits_is_a_result_with_advice(api, work, body):
    key = str(stored_inverter().pk)
    result = result_of(api, work, body | {"faces": [{"panel_count": 3, "room": 8}]})
    assert (result["designs"], result["reason"]) == ([], None)
    assert result["advice"][0] == {"message": "Use 6 panels.", "panel_counts": [6]}
    assert "strings of 6 to 10" in result["left_out"][key]


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"faces": [{"panel_count": 0}]}, "faces"),
        ({"faces": [{"panel_count": 201}]}, "faces"),
        ({"filters": {"phases": 2}}, "filters"),
        ({"filters": {"colour": "red"}}, "filters"),
        ({"panel": None}, "panel"),
        ({"limit": 0}, "limit"),
        ({"mounting": "pole"}, "mounting"),
    ],
)
def test_bad_input_names_its_field(api, body, change, field):
    response = api.post(URL, {name: value for name, value in (body | change).items() if value is not None})
    assert (response.status_code, list(response.json())) == (400, [field])


def test_a_project_needs_panels_and_takes_no_other_figures(api):
    project = api.post("/api/v1/projects/", {"latitude": 52.23, "longitude": 21.012}).json()["id"]
    assert "Choose a panel" in api.post(URL, {"project": project}).json()["project"][0]
    assert list(api.post(URL, {"project": project, "dc_loss_pct": 5}).json()) == ["dc_loss_pct"]


def test_a_panel_with_optimisers_gets_no_design(api, work, body):
    load_starter_catalog()
    result = result_of(api, work, body | {"panel": str(stored_panel(model="S", has_optimizer=True).pk)})
    assert (result["designs"], "built-in optimisers" in result["advice"][0]["message"]) == ([], True)


def test_the_frost_of_the_weathers_place_is_never_ignored(api, work, body):
    stored_inverter(ac_rated_w=2500, dc_max_v=420, mppt_max_v=420)
    # Ten panels open at 407 V at 0 °C and at 430 V in Warsaw's -20 °C.
    body |= {"faces": [{"panel_count": 10}], "vary_count": False}
    mild = {"voc_cold_c": 0, "vmp_cold_c": 0, "vmp_hot_c": 70}
    (design,) = result_of(api, work, body | {"temperatures": mild})["designs"]
    assert "site_cold" in {check["code"] for check in design["report"]["checks"]}
    for temperatures in ("III", None):
        designs = result_of(api, work, body | {"temperatures": temperatures})["designs"]
        assert all(string["panels"] < 10 for one in designs for string in one["report"]["strings"])
