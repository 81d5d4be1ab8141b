"""The main job, from outside. CI also runs this file against installs from a wheel and from a git URL."""

import re

import pypdfium2
import pytest
import requests

from tests.server import STRING_CHECK, wait_for

POLISH = {"Accept-Language": "pl"}


@pytest.fixture(scope="module")
def partner(site):
    return site.partner("installed")


def test_a_real_worker_sweeps_with_no_server_to_install(partner):
    sweep = partner.outcome(partner.sweep(partner.weather()))
    assert sweep["status"] == "done", sweep
    assert len(sweep["result"]["ratios"]) == 161
    # PVGIS gives Poznań 1055 kWh/kWp, and the built-in year is an estimate.
    assert max(sweep["result"]["energy_kwh"]) == pytest.approx(5 * 1055, rel=0.15)


def test_the_starter_catalog_is_loaded(partner):
    assert partner.get("panels/").json()["count"] > 0
    assert partner.get("inverters/").json()["count"] > 0


@pytest.mark.parametrize("address", ["/", "/accounts/signup/", "/admin/login/", "/api/v1/docs/"])
def test_pages_come_with_their_files(site, address):
    page = requests.get(site.url + address)
    files = re.findall(r'(?:src|href)="(/static/[^"]+)"', page.text)
    assert page.status_code == 200 and files
    assert {requests.get(site.url + file).status_code for file in files} == {200}
    assert not re.search(r'<(script|link)[^>]+"(https?:)?//', page.text)


def test_pages_come_in_polish(site):
    assert "Zaloguj się" in requests.get(site.url + "/accounts/login/", headers=POLISH).text


def test_towns_are_found(site):
    assert "Poznań" in requests.get(site.url + "/towns/", {"place": "Pozna"}).text


def test_a_project_ends_in_a_polish_report(partner):
    panel = partner.create("panels/", model="Installed panel", **STRING_CHECK["panel"])
    inverter = partner.create("inverters/", model="Installed inverter", **STRING_CHECK["inverter"])
    wired = [{"inverter": inverter, "strings": [{"mppt": 1, "panels": 7}]}]
    project = partner.create("projects/", latitude=52.23, longitude=21.01, panel=panel, inverters=wired)
    partner.create(f"projects/{project}/calculate/")
    wait_for(lambda: partner.get(f"projects/{project}/result/").json()["status"] == "done")
    report = partner.get(f"projects/{project}/report.pdf", headers=POLISH)
    text = "".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(report.content))
    assert "Installed inverter" in text and "falownik" in text.lower()


def test_plotly_is_compressed(site):
    response = requests.get(site.url + "/static/plotly/plotly.min.js")
    assert "plotly.js v" in response.text[:200]
    assert int(response.headers["Content-Length"]) < len(response.content) / 2


def test_a_client_that_is_still_sending_hears_the_refusal(partner):
    response = partner.post("weather/", files={"file": ("big.csv", bytes(60 * 2**20))})
    assert response.status_code == 413
    assert "50 MB" in response.json()["detail"]


def test_a_body_of_undeclared_length_is_read(partner):
    chunks = iter([b'{"source": "built-in", ', b'"latitude": 52.41, "longitude": 16.93}'])
    response = partner.post("weather/", data=chunks, headers={"Content-Type": "application/json"})
    assert response.status_code == 201
