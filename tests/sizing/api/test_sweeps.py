import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests import weather_files
from tests.pvgis_mock import YEAR, pvgis_mock

POZNAN = {"latitude": 52.4, "longitude": 16.93}


def upload(api, data, **more):
    return api.post(
        "/api/v1/weather/", {"file": SimpleUploadedFile("x.bin", data), **more}, format="multipart"
    )


@pytest.fixture
def weather(api):
    return api.post("/api/v1/weather/", {"source": "built-in", **POZNAN}).json()["id"]


@pytest.fixture
def sweep(api, work):
    def sweep(weather, **more):
        queued = api.post("/api/v1/sweeps/", {"weather": weather, "arrays": [{"kwp": 5}], **more})
        assert (queued.status_code, queued.json()["status"], queued.json()["result"]) == (202, "queued", None)
        work()
        return api.get(f"/api/v1/sweeps/{queued.json()['id']}/").json()

    return sweep


def test_poznan_is_within_a_tenth_of_pvgis(sweep, weather):
    result = sweep(weather, mounting="open_rack")["result"]
    assert (len(result["ratios"]), result["ratios"][0], result["ratios"][-1]) == (161, 0.2, 1.8)
    assert max(result["energy_kwh"]) / 5 == pytest.approx(1055, rel=0.1)


def test_a_real_warsaw_year(api, sweep, samples):
    year = upload(api, (samples / "weather/tmy_52.207_20.978_2005_2023.csv").read_bytes()).json()
    assert (year["latitude"], round(year["ghi_kwh_m2"], 1)) == (52.207, 1141.4)
    result = sweep(year["id"], mounting="open_rack", subhourly=False)["result"]
    assert [result["optimum"], *result["band"]] == pytest.approx([1.18, 0.3, 1.39], abs=0.05)


def test_a_third_more_panels_on_a_fixed_inverter_yield_a_little_less_than_a_third_more(sweep, weather):
    result = sweep(weather, inverter_kw=1.2)["result"]
    energy = dict(zip(result["ratios"], result["energy_kwh"], strict=True))
    assert 1.28 < energy[1.33] / energy[1.0] < 1.334


def test_south_of_the_equator_north_is_the_default_and_south_is_questioned(api, sweep):
    sydney = api.post(
        "/api/v1/weather/", {"source": "built-in", "latitude": -33.9, "longitude": 151.2}
    ).json()
    north, south = sweep(sydney["id"]), sweep(sydney["id"], arrays=[{"kwp": 5, "azimuth": 180}])
    assert (len(north["warnings"]), len(south["warnings"])) == (0, 1)
    assert max(south["result"]["energy_kwh"]) < 0.75 * max(north["result"]["energy_kwh"])


@pytest.mark.parametrize(
    ("bad", "words"),
    [
        ({"arrays": [{"kwp": 5, "azimuth": -90}]}, "PVGIS"),
        ({"arrays": [{"kwp": 5}] * 21}, "20"),
        ({"efficiency_curve": [0.98, 0, 0]}, "percent"),
        ({"gamma_pmp_pct": -0.0037}, "%"),
        ({"horizon": [[10]]}, "pairs"),
    ],
)
def test_bad_sweeps_say_why(api, weather, bad, words):
    response = api.post("/api/v1/sweeps/", {"weather": weather, "arrays": [{"kwp": 5}], **bad})
    assert (response.status_code, list(response.json())) == (400, list(bad))
    assert words in response.text


def test_an_outsider_sees_and_uses_nothing(api_for, outsider, sweep, weather):
    other = api_for(outsider)
    assert other.get(f"/api/v1/sweeps/{sweep(weather)['id']}/").status_code == 404
    assert other.get(f"/api/v1/weather/{weather}/").status_code == 404
    assert other.get("/api/v1/sweeps/").json()["count"] == 0
    assert other.post("/api/v1/sweeps/", {"weather": weather, "arrays": [{"kwp": 5}]}).status_code == 404


def test_an_unreadable_file_is_an_error_on_its_field(api):
    response = upload(api, b"shopping list\nmilk\n")
    assert (response.status_code, list(response.json())) == (400, ["file"])


def test_a_file_from_far_away_is_flagged(api):
    body = upload(api, weather_files.epw(), latitude=-33.9, longitude=151.2).json()
    assert any(" km" in warning for warning in body["warnings"])


def test_monthly_means(api):
    months = [21, 36, 75, 120, 155, 163, 160, 135, 90, 52, 23, 16]
    body = api.post(
        "/api/v1/weather/", {"source": "monthly-means", "monthly_ghi_kwh_m2": months, **POZNAN}
    ).json()
    assert (round(body["ghi_kwh_m2"]), body["is_estimate"]) == (1046, True)


def test_pvgis_is_fetched_once_for_a_place(api, api_for, outsider, settings):
    asked = {"source": "pvgis", **POZNAN}
    assert "turned off" in api.post("/api/v1/weather/", asked).text
    with pvgis_mock(YEAR) as mock:
        settings.PVGIS_URL = mock.url
        mine, theirs = (client.post("/api/v1/weather/", asked).json() for client in (api, api_for(outsider)))
    assert len(mock.requests) == 1
    assert mine["id"] != theirs["id"]
    assert mine["ghi_kwh_m2"] == pytest.approx(theirs["ghi_kwh_m2"], abs=0.01)


def test_null_is_the_default(sweep, weather):
    optional = (
        "gamma_pmp_pct",
        "noct_c",
        "efficiency_curve",
        "mounting",
        "dc_loss_pct",
        "subhourly",
        "horizon",
    )
    array = {"kwp": 5, "tilt": None, "azimuth": None, "shading_pct": None}
    assert sweep(weather, arrays=[array], **dict.fromkeys(optional))["result"] == sweep(weather)["result"]


def test_with_no_power_coefficient_heat_changes_nothing(sweep, weather):
    cool, hot = (sweep(weather, gamma_pmp_pct=0, noct_c=noct)["result"] for noct in (40, 50))
    assert cool["energy_kwh"] == pytest.approx(hot["energy_kwh"])
