import pytest

from catalog.models import Inverter
from tests.cases import designed_project


@pytest.fixture
def project(api):
    return designed_project(api)


def url(project, tail=""):
    return f"/api/v1/projects/{project.pk}/{tail}"


def test_coordinates_are_enough(api):
    body = api.post("/api/v1/projects/", {"latitude": -33.9, "longitude": 151.2}).json()
    assert (body["zone"], body["faces"][0]["azimuth"], body["yearly_kwh"]) == ("", 0, [4000])
    assert api.post(f"/api/v1/projects/{body['id']}/calculate/").status_code == 400


def test_from_design_to_result(api, project, work):
    assert api.get(url(project, "checks/")).json()["verdict"] == "pass"
    assert api.get(url(project, "result/")).status_code == 404
    assert api.post(url(project, "calculate/")).status_code == 202
    work()
    result = api.get(url(project, "result/")).json()["result"]
    assert 900 < result["energy_kwh"] / 1.75 < 1100
    assert result["sunlight_kwh"] + sum(loss["kwh"] for loss in result["losses"]) == pytest.approx(
        result["energy_kwh"]
    )


def test_the_ratio_check_takes_the_simulated_band_once_there_is_one(api, work):
    project = designed_project(api, panels=8)  # Rs 1.33

    def ratio():
        return next(
            c["verdict"] for c in api.get(url(project, "checks/")).json()["checks"] if c["code"] == "ratio"
        )

    assert ratio() == "warn"
    project.calculate()
    work()
    assert ratio() == "pass"


@pytest.mark.parametrize("change", ["edit", "delete"])
def test_a_catalog_change_leaves_the_result_and_marks_it_out_of_date(api, project, work, change):
    project.calculate()
    work()
    before = api.get(url(project, "result/")).json()
    inverter = project.inverters.get().inverter
    inverter.dc_max_v = inverter.mppt_max_v = 280
    inverter.save() if change == "edit" else inverter.delete()
    after = api.get(url(project, "result/")).json()
    assert (before["is_current"], after["is_current"], after["result"]) == (True, False, before["result"])


def test_a_move_takes_the_new_places_zone_and_weather(api, project):
    body = api.patch(url(project), {"latitude": 54.1, "longitude": 22.93}).json()
    assert (project.zone, body["zone"]) == ("III", "V")
    assert body["weather"] != str(project.weather_id)


def test_what_was_fetched_can_be_put_back(api, project):
    fetched = api.get(url(project)).json()
    stored = api.put(url(project), fetched | {"name": "Barn"}).json()
    assert stored | {"updated_at": 0} == fetched | {
        "name": "Barn",
        "version": fetched["version"] + 1,
        "updated_at": 0,
    }
    assert api.put(url(project), fetched).status_code == 409


def test_a_fetched_project_put_back_elsewhere_does_not_keep_its_old_zone(api, project):
    fetched = api.get(url(project)).json()
    assert api.put(url(project), fetched | {"latitude": 54.1, "longitude": 22.93}).json()["zone"] == "V"


def test_a_colder_zone_that_is_sent_with_a_move_is_kept(api, project):
    assert (
        api.patch(url(project), {"latitude": 53.43, "longitude": 14.55, "zone": "III"}).json()["zone"]
        == "III"
    )


def test_only_the_cold_figure_holds_against_a_move(api, project):
    body = api.patch(url(project), {"latitude": 54.1, "longitude": 22.93, "vmp_hot_c": 80}).json()
    assert (body["zone"], body["voc_cold_c"], body["vmp_hot_c"]) == ("", -24, 80)


def test_an_own_colder_figure_survives_a_corrected_coordinate(api, project):
    api.patch(url(project), {"voc_cold_c": -30})
    assert api.patch(url(project), {"latitude": 52.24}).json()["voc_cold_c"] == -30


def test_a_string_that_passes_only_in_a_milder_frost_than_the_sites_is_flagged(api):
    project = designed_project(api, panels=10, latitude=54.1, longitude=22.93, zone="I")
    Inverter.objects.update(dc_max_v=430)  # reached at -20 °C
    verdicts = {
        check["code"]: check["verdict"] for check in api.get(url(project, "checks/")).json()["checks"]
    }
    assert (verdicts["voc_cold"], verdicts["site_cold"]) == ("pass", "warn")


def test_own_temperatures_replace_the_zone(api, project):
    api.patch(url(project), {"zone": "V"})
    body = api.patch(url(project), {"voc_cold_c": -35}).json()
    assert (body["zone"], body["voc_cold_c"], body["vmp_cold_c"]) == ("", -35, -4)


@pytest.mark.parametrize(
    "bad",
    [
        {"faces": [{"tilt": 95}]},
        {"faces": []},
        {"yearly_kwh": [1, 2, 3, 4]},
        {"voc_cold_c": 20, "vmp_cold_c": 20},
        {"zone": "I", "voc_cold_c": -30},
        {"latitude": 0, "longitude": -30},
        {"inverters": [{"units": 2}]},
    ],
)
def test_bad_changes_are_refused_whole(api, project, bad):
    before = api.get(url(project)).json()
    response = api.patch(url(project), bad | {"name": "Changed"})
    assert (response.status_code, list(response.json())) == (400, list(bad)[:1])
    assert api.get(url(project)).json() == before


def test_a_copy_is_whole_and_independent(api, project):
    twin = api.post(url(project, "copy/")).json()
    assert api.delete(url(project)).status_code == 204
    assert api.get(f"/api/v1/projects/{twin['id']}/checks/").json()["strings"][0]["panels"] == 7
