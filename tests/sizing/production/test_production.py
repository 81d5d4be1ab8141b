import math
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from sizing.engine.asbuilt.tolerance import weather_kwh
from sizing.engine.assessment import assess
from sizing.models import Project
from tests.cases import INVERTER_C, designed_project, stored_inverter
from tests.meter_files import upload
from tests.production_files import csv, log, totals


@pytest.fixture
def project(api):
    return designed_project(api, yearly_kwh=[3000])


@pytest.fixture
def year(project):
    return assess(project.weather.value, project.case).simulation


def url(project):
    return f"/api/v1/projects/{project.pk}/production/"


def send(api, project, *files, status=201, **fields):
    response = api.post(url(project), {"file": list(map(upload, files)), **fields}, format="multipart")
    assert response.status_code == status, response.json()
    return response.json()


def power(frame):
    return csv({"Power (kW)": frame.kw})


def test_the_designs_own_months_meet_it_and_a_lost_third_does_not(api, project, year):
    check = send(api, project, totals("2023-01", year.monthly_kwh, "MS"))["check"]
    assert [month["ratio"] for month in check["months"]] == pytest.approx([1] * 12, abs=0.002)
    assert (check["total"]["verdict"], check["days"], check["power_coefficient"]) == ("within", [], None)
    assert 0.1 < check["years"][0]["tolerance"] < min(month["tolerance"] for month in check["months"])
    check = send(api, project, totals("2023-01", np.array(year.monthly_kwh) * 2 / 3, "MS"))["check"]
    assert check["total"]["verdict"] == "below"
    assert check["more_panels"] == math.ceil(3000 / (year.energy_kwh * 2 / 3 / 7)) - 7
    assert "files differ" in check["warnings"][0]


def test_overlaps_count_once_and_return_when_a_file_is_removed(api, project):
    first, second = power(log("2024-06-13")), power(log("2024-06-15", minutes=15))
    answer = send(api, project, first, second, first)
    assert len(answer["uploads"]) == 2
    assert answer["check"]["total"]["measured_kwh"] == pytest.approx(60, abs=0.01)
    assert answer["check"]["power_coefficient"] == pytest.approx(2 / 1.75)
    assert answer["check"]["total"]["mean_power_coefficient"] == pytest.approx(0.5 / 1.75, abs=0.001)
    answer = send(api, project, totals("2024-05", [240, 260], "MS"))
    assert [month["measured_kwh"] for month in answer["check"]["months"]] == pytest.approx([240, 260])
    assert [day["measured_kwh"] for day in answer["check"]["days"]] == pytest.approx([12] * 5, abs=0.01)
    assert api.delete(f"{url(project)}{answer['uploads'][0]['id']}/").status_code == 204
    assert api.get(url(project)).json()["check"]["total"]["measured_kwh"] == pytest.approx(60, abs=0.01)


def test_a_counter_keeps_the_energy_of_its_gaps(api, project):
    counter = log(days=5).lifetime
    data = csv({"E-Total (kWh)": pd.concat([counter[:"2024-06-13 11:00"], counter["2024-06-16 13:00":]])})
    total = send(api, project, data)["check"]["total"]
    assert (total["measured_kwh"], total["coverage"]) == pytest.approx((60, 1), abs=0.01)


def test_gaps_are_no_shortfall_but_outages_are(api, project, year):
    times = pd.date_range("2023-01-01", periods=8760, freq="h", tz="UTC")
    made = pd.Series(year.hourly_ac_kwh, times)
    is_lost = times.month.isin([5, 6, 7]) | (times.hour == 11)
    total = send(api, project, csv({"Yield (kWh)": made[~is_lost]}))["check"]["total"]
    assert total["ratio"] == pytest.approx(1, abs=0.01)
    assert total["coverage"] == pytest.approx(made[~is_lost].sum() / made.sum(), abs=0.01)
    check = send(api, project, csv({"Yield (kWh)": made.mask(is_lost, 0)}))["check"]
    assert check["total"]["verdict"] == "below"
    assert "92 days show no production" in check["warnings"][0]


def test_days_before_the_start_are_left_out_and_two_days_prove_nothing(api, project):
    check = send(api, project, totals("2024-03-13", [0, 0, 0, 3, 2]))["check"]
    assert (check["total"]["start"], check["total"]["verdict"]) == ("2024-03-16", "unknown")
    assert not check["is_yearly_measured"]
    assert "3 days of zeros" in check["warnings"][0]


def test_a_dull_month_is_excused_by_its_irradiance(api, project):
    frame = log(days=30, minutes=15)
    assert send(api, project, csv({"Pac (W)": frame.kw * 140}))["check"]["total"]["verdict"] == "below"
    total = send(api, project, csv({"POA (W/m2)": frame.kw * 100}))["check"]["total"]
    assert total["performance_ratio"] == pytest.approx(140 / 1750 / 0.1)
    assert total["verdict"] == "within"
    hot = send(api, project, csv({"POA (W/m2)": frame.kw * 100, "Module temperature": 70}))["check"]["total"]
    assert 0.8 < hot["corrected_kwh"] / total["corrected_kwh"] < 0.88


def test_horizontal_irradiance_is_turned_into_the_plane(api, project, year):
    weather = project.weather.value
    times = pd.date_range("2023-01-01", periods=8760, freq="h", tz="UTC")
    data = csv({"Yield (kWh)": year.hourly_ac_kwh, "GHI": weather.ghi, "Air temp": weather.temp_air}, times)
    check = send(api, project, data)["check"]
    assert check["total"]["performance_ratio"] == pytest.approx(year.performance_ratio, abs=0.02)
    assert [month["ratio"] for month in check["months"]] == pytest.approx([1] * 12, abs=0.08)


def test_spells_of_weather_widen_the_tolerance():
    assert weather_kwh(np.array([3.0, 4.0]), 0) == pytest.approx(2 * 5)
    assert weather_kwh(np.array([3.0, 4.0]), 0.5) == pytest.approx(2 * math.sqrt(9 + 16 + 12))


def test_a_real_log_joins_its_weather(api, samples):
    inverter = stored_inverter(replace(INVERTER_C, ac_rated_w=2750), model="Larger")
    inverters = [{"inverter": str(inverter.pk), "units": 2, "strings": [{"mppt": 1, "panels": 11}]}]
    place = {"latitude": 39.742, "longitude": -105.173, "faces": [{"tilt": 45, "azimuth": 158}]}
    project = designed_project(api, inverters=inverters, **place)
    made, weather = (
        samples / "measured" / f"serf_east_{name}.csv" for name in ("15min_ac_power", "psm3_data")
    )
    assert "only weather" in send(api, project, weather.read_bytes())["problem"]
    check = send(api, project, made.read_bytes())["check"]
    watts = pd.read_csv(made).ac_power.clip(lower=0)
    assert check["total"]["measured_kwh"] == pytest.approx(watts.sum() / 4000)
    assert check["power_coefficient"] == pytest.approx(watts.max() / 5500)
    assert 0.7 < check["total"]["performance_ratio"] < 0.95
    days = pd.DataFrame(check["days"])
    assert days.measured_kwh.corr(days.corrected_kwh) > 0.85


def test_uploads_wait_for_a_design(api, project, client, owner):
    bare = Project.objects.get(
        pk=api.post("/api/v1/projects/", {"latitude": 52, "longitude": 21}).json()["id"]
    )
    answer = send(api, bare, power(log()))
    assert (answer["check"], answer["uploads"][0]["production_kwh"]) == (None, pytest.approx(36, abs=0.01))
    client.force_login(owner)
    assert "Finish the design" in client.get(f"/projects/{bare.pk}/production/").text
    design = api.get(f"/api/v1/projects/{project.pk}/").json()
    api.patch(f"/api/v1/projects/{bare.pk}/", {name: design[name] for name in ("panel", "inverters")})
    assert api.get(url(bare)).json()["check"]["total"]["measured_kwh"] == pytest.approx(36, abs=0.01)


def test_one_unclear_file_stores_none_and_lists_its_columns(api, project):
    slip = csv({"Power (kW)": log().kw * 1000})
    answer = send(api, project, power(log()), slip, status=400)
    assert (answer["file"][0][:7], answer["columns"]) == ("File 2:", ["Power (kW)"])
    assert api.get(url(project)).json()["uploads"] == []
    assert send(api, project, power(log("2024-07-13")), slip, unit="W")["check"]["total"][
        "measured_kwh"
    ] == pytest.approx(72, abs=0.01)


def test_the_page_asks_answers_and_removes(client, owner, project):
    client.force_login(owner)
    page, data = f"/projects/{project.pk}/production/", csv({"<b>A</b> (kW)": log().kw, "B (kW)": log().kw})
    asked = client.post(page, {"file": upload(data)}, headers={"HX-Request": "true"}).text
    assert 'name="production_columns"' in asked
    assert "<b>A" not in asked
    shown = client.post(page, {"file": upload(data), "production_columns": "B (kW)"}, follow=True).text
    assert "<h1>36 kWh measured" in shown
    assert "Check the strings again" in shown
    client.post(f"{page}{project.production_files.get().pk}/remove/")
    assert not project.production_files.exists()


def test_outsiders_find_nothing(api, api_for, client, outsider, project):
    stored = send(api, project, power(log()))["uploads"][0]["id"]
    other, page = api_for(outsider), f"/projects/{project.pk}/production/"
    send(other, project, power(log()), status=404)
    client.force_login(outsider)
    answers = (
        other.get(url(project)),
        other.delete(f"{url(project)}{stored}/"),
        client.get(page),
        client.post(f"{page}{stored}/remove/"),
    )
    assert {answer.status_code for answer in answers} == {404}
    assert project.production_files.count() == 1
