import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from catalog.models import Battery
from sizing.models import Project
from sizing.money.answers import current_money, project_battery
from tests.cases import INVERTER_C, designed_project, stored_inverter

ABROAD = {"latitude": 48.14, "longitude": 11.58}
EUROS = {
    "currency": "eur",
    "energy_per_kwh": 0.35,
    "feed_in_per_kwh": 0.08,
    "cost_per_kwp": 1400,
    "battery_cost_per_kwh": 500,
}


def url(project, leaf):
    return f"/api/v1/projects/{project.pk}/{leaf}/"


def upload(api, project, header="month,price PLN/MWh"):
    data = "\n".join([header, *(f"2025-{month:02},250" for month in range(1, 13))]).encode()
    return api.post(url(project, "prices"), {"file": SimpleUploadedFile("p.csv", data)}, format="multipart")


def test_polish_defaults_give_a_result_that_goes_out_of_date(api, work):
    project = designed_project(api)
    assert api.get(url(project, "money")).status_code == 404
    assert api.post(url(project, "money")).status_code == 202
    assert current_money(project) is None
    work()
    run = api.get(url(project, "money")).json()
    assert run["is_current"]
    assert run["result"]["bill"]["before"] == pytest.approx(4000 * 0.8886 * 1.23, abs=0.01)
    assert current_money(project).expected.investment == pytest.approx(2000 + 1.75 * 2400 + 1.5 * 600)
    api.patch(url(project, "economics"), {"discount_pct": 8})
    assert api.get(url(project, "money")).json() == run | {"is_current": False}
    assert current_money(project) is None


@pytest.mark.parametrize("scheme", ["net_billing_monthly", "net_metering", "zero_export"])
def test_other_schemes_on_two_zones(api, work, scheme):
    project = designed_project(api)
    api.patch(url(project, "economics"), {"scheme": scheme, "zones": "two_zone", "years": 5})
    api.post(url(project, "money"))
    work()
    bill = current_money(project).bill
    assert 0.605 * 4000 < bill.before < 1.243 * 4000
    assert (bill.credited > 0) == (scheme != "zero_export")


def test_polish_prices_do_not_follow_a_project_abroad(api, work):
    project = designed_project(api)
    api.patch(url(project, "economics"), api.get(url(project, "economics")).json())
    api.patch(f"/api/v1/projects/{project.pk}/", ABROAD)
    found = api.get(url(project, "economics")).json()
    assert set(found["missing"]) == set(EUROS)
    assert "Polish" not in str(found["assumptions"])
    assert "energy_per_kwh" in api.post(url(project, "money")).json()["non_field_errors"][0]
    assert api.patch(url(project, "economics"), EUROS).json()["missing"] == {}
    api.post(url(project, "money"))
    work()
    result = api.get(url(project, "money")).json()["result"]
    assert (result["currency"], result["bill"]["before"]) == ("EUR", 1400)


def test_another_currency_in_poland_has_no_default_prices(api):
    found = api.patch(url(designed_project(api), "economics"), {"currency": "EUR"}).json()
    assert {"energy_per_kwh", "network_per_kwh", "cost_per_kwp", "price_file"} <= set(found["missing"])


def test_an_entry_is_marked_and_null_restores_the_default(api):
    address = url(designed_project(api), "economics")
    rows = api.patch(address, {"vat_pct": 5}).json()["assumptions"]
    assert [row["name"] for row in rows if row["source"] == "Entered by you"] == ["vat_pct"]
    assert api.patch(address, {"vat_pct": None}).json()["vat_pct"] == 23
    assert api.patch(address, {"vat_pct": 8, "version": 1}).status_code == 409


@pytest.mark.parametrize(
    "body",
    [
        {"years": 0},
        {"vat_pct": "NaN"},
        {"currency": "<b>"},
        {"cheap_hours_winter": "night"},
        {"scheme": "x"},
        {"tax": 1},
    ],
)
def test_bad_input(api, body):
    response = api.patch(url(designed_project(api), "economics"), body)
    assert (response.status_code, list(response.json())) == (400, list(body))


def test_a_catalog_battery_is_copied_with_the_project(api, outsider):
    project, battery = designed_project(api), Battery.objects.create(model="B", nominal_kwh=5)
    assert project_battery(project) is None
    api.patch(url(project, "economics"), {"battery": str(battery.pk), "battery_units": 2})
    copied = project_battery(Project.objects.get(pk=project.pk).copy())
    assert (copied.usable_kwh, copied.power_kw, copied.product.model) == (9, 4.5, "B")
    battery.delete()
    assert list(api.get(url(project, "economics")).json()["missing"]) == ["battery"]
    private = Battery.objects.create(model="C", nominal_kwh=5, owner=outsider)
    assert api.patch(url(project, "economics"), {"battery": str(private.pk)}).status_code == 404


def test_price_files(api):
    project = designed_project(api)
    assert "0.250 PLN/kWh" in upload(api, project).text
    assert "EUR" in upload(api, project, "month,price EUR/MWh").json()["missing"]["price_file"]
    assert list(upload(api, project, "a,b").json()) == ["file"]
    assert api.delete(url(project, "prices")).status_code == 204
    assert "published by PSE" in api.get(url(project, "economics")).text


def test_an_outsider_finds_nothing(api, api_for, outsider):
    project, other = designed_project(api), api_for(outsider)
    calls = [
        (other.get, "economics"),
        (other.patch, "economics"),
        (other.get, "money"),
        (other.post, "money"),
    ]
    responses = [call(url(project, leaf)) for call, leaf in [*calls, (other.delete, "prices")]]
    assert {response.status_code for response in [*responses, upload(other, project)]} == {404}


def test_the_designer_ranks_by_the_value_that_the_money_result_gives(api, work):
    project = designed_project(api)
    stored_inverter(INVERTER_C, model="Larger", ac_rated_w=1700)
    api.post(url(project, "money"))
    asked = api.post(
        "/api/v1/designs/", {"project": str(project.pk), "rank_by": "value", "vary_count": False}
    )
    work()
    first, second = api.get(f"/api/v1/designs/{asked.json()['id']}/").json()["result"]["designs"]
    assert first["inverter_kw"] == 1.5
    assert second["npv"] < first["npv"] == pytest.approx(current_money(project).expected.npv, rel=0.01)


def test_ranking_by_value_needs_prices(api):
    body = {"project": str(designed_project(api, **ABROAD).pk), "rank_by": "value"}
    assert "currency" in api.post("/api/v1/designs/", body).json()["rank_by"][0]


def test_prices_far_from_the_tariff_stop_the_calculation(api):
    project = designed_project(api)
    assert (
        "average 250.0000 a kWh"
        in upload(api, project, "month,price per kWh").json()["missing"]["price_file"]
    )
    assert api.post(url(project, "money")).status_code == 400
    assert "average 0.0025" in upload(api, project, "month,price gr/MWh").json()["missing"]["price_file"]
    assert not upload(api, project).json()["missing"]


def test_a_new_currency_keeps_figures_that_equal_polish_defaults(api):
    sent = EUROS | {"scheme": "feed_in", "fixed_cost": 2000, "cost_per_kwp": 3000}
    saved = api.patch(url(designed_project(api), "economics"), sent).json()
    assert (saved["fixed_cost"], saved["cost_per_kwp"], saved["currency"]) == (2000, 3000, "EUR")
