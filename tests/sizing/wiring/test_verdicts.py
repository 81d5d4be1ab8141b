"""Whatever leaves the site carries the gravest verdict, and says what was not checked."""

import csv
import io
import json
import re
from dataclasses import replace

import pypdfium2 as pdfium
import pytest
from defusedxml.ElementTree import fromstring
from django.urls import reverse

from catalog.models import Battery, Inverter, Panel
from sizing.models import Project
from tests.cases import INVERTER_C, designed_project, stored_inverter, stored_panel
from tests.pages import fields_of, submit

KETTLE = {"power_w": 2000, "hours": 0.15, "when": "daytime"}
PUMP = {"power_w": 750, "hours": 1, "motor": True}


@pytest.fixture(autouse=True)
def signed_in(client, owner):
    client.force_login(owner)


def on_grid(api, panels=7, faces=({},), **figures):
    inverter = stored_inverter(replace(INVERTER_C, phases=1, **figures), model="Own")
    inverters = [{"inverter": str(inverter.pk), "strings": [{"mppt": 1, "panels": panels}]}]
    return f"/projects/{designed_project(api, inverters=inverters, faces=list(faces)).pk}/"


def off_grid(api, work, **choices):
    panel = stored_panel(max_fuse_a=15)
    body = {"kind": "off_grid", "latitude": 52.23, "longitude": 21.012, "panel": panel.pk}
    path = f"/projects/{api.post('/api/v1/projects/', body).json()['id']}/"
    limits = {"controller_max_v": 150, "controller_max_isc_a": 70, "panel_count": 6, "panels_in_series": 3}
    assert api.patch(f"/api/v1{path}off-grid/", limits | choices).status_code == 200
    run = calculated(api, work, f"{path}off-grid/")
    return path, {check["code"]: check for check in run["result"]["design"]["checks"]}


def calculated(api, work, path):
    api.post(f"/api/v1{path}calculate/")
    work()
    return api.get(f"/api/v1{path}result/").json()


def materials(api, path):
    return list(csv.reader(io.StringIO(api.get(f"/api/v1{path}materials.csv").content.decode("utf-8-sig"))))


def files(api, path):
    """The words of the diagram, the bill of materials and the report's first page."""
    texts = [
        " ".join(fromstring(api.get(f"/api/v1{path}diagram.svg").content).itertext()),
        " ".join(cell for row in materials(api, path) for cell in row),
        pdfium.PdfDocument(api.get(f"/api/v1{path}report.pdf").content)[0].get_textpage().get_text_range(),
    ]
    return [" ".join(text.split()) for text in texts]


def test_a_string_over_the_voltage_limit_fails_on_every_file(api, client):
    path = on_grid(api, panels=11)  # 11 × 43.005 V = 473 V on 450 V
    found = api.get(f"/api/v1{path}wiring/").json()
    assert (found["verdict"], found["design_verdict"], found["rules_verdict"]) == ("fail", "fail", "pass")
    assert all("not build" in text and "473" in text for text in files(api, path))
    assert materials(api, path)[1][0] == "Verdict"
    assert "card answer fail" in client.get(f"{path}wiring/").text


def test_panels_that_do_not_fit_fail_on_every_file(api):
    path = on_grid(api, faces=[{"width_m": 3, "length_m": 3}])
    Panel.objects.update(length_mm=1640, width_mm=992)
    assert all("not build" in text and "of its 7 panels" in text for text in files(api, path))


def test_a_failed_cable_shows_in_the_result_the_money_and_the_files(api, client, work):
    path = on_grid(api)
    assert calculated(api, work, path)["overall"]["verdict"] == "pass"
    api.patch(f"/api/v1{path}wiring/", {"dc_length_m": 300})
    assert api.get(f"/api/v1{path}result/").json()["overall"] is None
    run = calculated(api, work, path)
    assert (run["result"]["checks"]["verdict"], run["overall"]["verdict"]) == ("pass", "fail")
    assert [line["code"] for line in run["overall"]["wiring_problems"]] == ["dc_cable"]
    assert all("not build" in text for text in files(api, path))
    client.get(f"{path}money/")
    work()
    assert "A wiring rule fails" in client.get(f"{path}money/").text
    assert "badge pass" not in client.get("/projects/").text


def test_a_battery_is_never_passed_on_a_hybrid(api, client, work):
    path = on_grid(api, kind="hybrid")
    battery = Battery.objects.create(model="Tall", usable_kwh=9.6, min_v=432, max_v=584)
    asked = {"battery_kind": "catalog", "battery": battery.pk, "battery_units": 2}
    assert api.patch(f"/api/v1{path}economics/", asked).status_code == 200
    assert calculated(api, work, path)["overall"]["verdict"] == "unknown"
    link = api.post(f"/api/v1{path}link/").json()["url"]
    pages = [client.get(address).text for address in (f"{path}result/", f"{path}wiring/", link)]
    for text in [*files(api, path), *pages]:
        assert "432–584 V" in text and "Not checked" in text and "cannot be confirmed" in text
        assert "all checks pass" not in text.lower()
    assert ["Battery", "Tall, each 9.6 kWh usable, 432–584 V", "2", "pcs"] in materials(api, path)


def with_battery(api, kind="hybrid"):
    path = on_grid(api, kind=kind)
    battery = Battery.objects.create(model="<b>Tall", usable_kwh=9.6, min_v=432, max_v=584)
    api.patch(f"/api/v1{path}economics/", {"battery_kind": "catalog", "battery": battery.pk})
    return path


def confirm(api, path, value=True):
    return api.patch(f"/api/v1{path}wiring/", {"battery_confirmed": value})


def match(api, path):
    found = api.get(f"/api/v1{path}wiring/").json()
    return found["battery_confirmed"], found["verdict"]


def test_a_confirmed_battery_passes_in_the_designers_name(api, api_for, outsider, client, work):
    path = with_battery(api)
    assert confirm(api_for(outsider), path).status_code == 404
    confirm(api, path)
    api.patch(f"/api/v1{path}wiring/", {"ac_length_m": 9})
    assert calculated(api, work, path)["overall"]["verdict"] == "pass"
    link = api.post(f"/api/v1{path}link/").json()["url"]
    pages = [client.get(address).text for address in (f"{path}result/", f"{path}wiring/", link)]
    for text in [*files(api, path), *pages]:
        assert "confirmed by the designer, not by pvweb" in text and "cannot be confirmed" not in text
    confirm(api, path, False)
    assert match(api, path) == (False, "unknown")


@pytest.mark.parametrize(
    "change",
    [
        lambda api, path: Battery.objects.update(max_v=600),
        lambda api, path: Battery.objects.update(revision="2"),
        lambda api, path: Inverter.objects.update(model="Other"),
        lambda api, path: Inverter.objects.update(dc_max_v=460),
        lambda api, path: Inverter.objects.update(kind="string"),
        lambda api, path: api.patch(f"/api/v1{path}economics/", {"battery_units": 2}),
        lambda api, path: api.patch(f"/api/v1{path}economics/", {"battery_kind": "size", "battery_kwh": 9.6}),
    ],
)
def test_the_confirmation_lapses_with_the_equipment(api, change):
    path = with_battery(api)
    confirm(api, path)
    assert match(api, path) == (True, "pass")
    change(api, path)
    assert match(api, path) == (False, "unknown")


def test_there_is_nothing_to_confirm_without_a_hybrid(api, client):
    path = with_battery(api, kind="string")
    assert confirm(api, path).status_code == 400
    page = client.get(f"{path}wiring/").text
    assert "battery_confirmed" not in page and "Only a battery from the catalog" in page


def test_a_tick_counts_only_for_the_pair_that_the_page_showed(api, client):
    path = with_battery(api)

    def tick(page):
        key = re.search(r'name="battery_confirmed" value="(\w+)"', page.text)[1]
        submit(client, page, {"battery_confirmed": key})

    old = client.get(f"{path}wiring/")
    assert "<b>Tall" not in old.text and "battery_confirmed" not in fields_of(old)
    Battery.objects.update(max_v=600)
    tick(old)
    assert match(api, path) == (False, "unknown")
    tick(client.get(f"{path}wiring/"))
    submit(client, client.get(f"{path}wiring/"), {"ac_length_m": "9"})
    assert match(api, path) == (True, "pass")


def test_the_confirmation_travels_only_with_its_equipment(api, api_for, outsider):
    path, other = with_battery(api), api_for(outsider)
    confirm(api, path)
    file = json.loads(api.get(f"/api/v1{path}export.json").content)

    def imported():
        return f"/projects/{other.post('/api/v1/project-imports/', file).json()['id']}/"

    assert match(other, imported()) == (True, "pass")
    file["economics"]["battery"]["max_v"] = 600
    assert match(other, imported()) == (False, "unknown")


def test_the_files_say_what_the_controller_and_the_inverter_must_stand(api, work):
    path, checks = off_grid(api, work, appliances=[PUMP], inverter_w=1000)
    assert (checks["inverter_surge"]["verdict"], checks["inverter_surge"]["value"]) == ("warn", 3000)
    for text in files(api, path):  # 3 × 43.005 V, and 2 × 8.61 A × 1.25
        assert "PV input ≥ 130 V, Isc ≥ 21.6 A" in text and "must stand a surge of at least 3,000 W" in text


def test_a_kettle_on_12_volts_is_too_much_for_a_small_battery(api, client, work):
    path, checks = off_grid(api, work, appliances=[KETTLE], battery_v=12, battery_kwh=1.5)
    drawn = checks["battery_discharge"]  # (2000 W / 0.92 + 10 W) / 12 V on 125 Ah
    assert (drawn["verdict"], round(drawn["value"]), "BMS" in drawn["message"]) == ("warn", 182, True)
    assert "inverter_surge" not in checks and not any("surge of" in text for text in files(api, path))
    page = client.get(reverse("off-grid-result", args=[Project.objects.get().pk])).text
    assert "All checks pass" not in page and "Not checked, for want of a datasheet figure: Battery" in page


@pytest.mark.parametrize(
    ("choices", "code", "verdict"),
    [
        ({}, "inverter_surge", "unknown"),
        ({"inverter_surge_w": 2999}, "inverter_surge", "fail"),
        ({"inverter_surge_w": 3000}, "inverter_surge", "pass"),
        ({"battery_max_discharge_a": 34}, "battery_discharge", "fail"),  # (750 / 0.92 + 10) / 24 = 34.4 A
        ({"battery_max_discharge_a": 35}, "battery_discharge", "pass"),
        ({"battery_kwh": 1.4}, "battery_charge", "warn"),  # 1500 W / 24 V = 62.5 A into 58 Ah
        ({"battery_max_charge_a": 60}, "battery_charge", "fail"),
        ({"controller_a": 60}, "controller_size", "warn"),
    ],
)
def test_off_grid_limits(api, work, choices, code, verdict):
    assert off_grid(api, work, appliances=[PUMP], **choices)[1][code]["verdict"] == verdict


def test_an_array_that_dwarfs_its_controller_is_not_confirmed(api, work):
    path, _checks = off_grid(api, work, controller_a=20)  # 1500 W on 480 W
    texts = files(api, path)
    assert all("cannot be confirmed" in text and "maximum PV power is not checked" in text for text in texts)
    assert "99% of days takes" in texts[2]


@pytest.mark.parametrize(
    ("latitude", "longitude", "breakers"), [(52.23, 21.012, ["16 A"]), (48.85, 2.35, ["32 A"])]
)
def test_only_poland_splits_a_branch_at_its_limit(api, latitude, longitude, breakers):
    micro = stored_inverter(
        replace(INVERTER_C, kind="micro", phases=1, ac_rated_w=960, pv_max_wp=None), model="Micro"
    )
    inverters = [{"inverter": str(micro.pk), "units": 6, "strings": [{"mppt": 1, "panels": 1}]}]
    project = designed_project(api, inverters=inverters, latitude=latitude, longitude=longitude)
    lines = api.patch(f"/api/v1/projects/{project.pk}/wiring/", {"micros_per_branch": 6}).json()["lines"]
    assert [line["result"] for line in lines if line["code"] == "ac_breaker"] == breakers
