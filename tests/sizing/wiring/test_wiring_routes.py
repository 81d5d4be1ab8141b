import csv
import io
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from pvcommon import codec
from sizing.engine.assessment import Assessment
from sizing.models import Project
from sizing.models.wiring import WiringPlan
from sizing.money import answers as money
from tests.cases import INVERTER_C, designed_project, stored_inverter, stored_panel
from tests.pages import fields_of, submit


@pytest.fixture
def project(api, client, owner):
    client.force_login(owner)
    inverter = stored_inverter(replace(INVERTER_C, phases=1), model="=1+1 <i>")
    return designed_project(
        api, inverters=[{"inverter": str(inverter.pk), "strings": [{"mppt": 1, "panels": 7}]}]
    )


def route(project, end="wiring/"):
    return f"/api/v1/projects/{project.pk}/{end}"


def tab(project, end="wiring/"):
    return f"/projects/{project.pk}/{end}"


def year_of(project):
    return codec.load(Assessment, project.latest_run.result).simulation


def test_lines_come_at_once_and_follow_a_patch(api, project):
    before = api.get(route(project)).json()
    assert (before["verdict"], before["dc_length_m"], before["lines"][0]["value"]) == ("pass", 15, 4)
    after = api.patch(route(project), before | {"dc_length_m": 30}).json()
    assert (after["lines"][0]["value"], after["version"]) == (6, before["version"] + 1)
    assert "micro-installation" in after["notices"][0]
    assert api.patch(route(project), before).status_code == 409
    assert WiringPlan.of(project.copy()).dc_length_m == 30
    assert not project.runs.exists()


@pytest.mark.parametrize(
    "body",
    [
        {"dc_length_m": 0},
        {"dc_length_m": "NaN"},
        {"grid_v": 400},
        {"lightning_class": "V"},
        {"ac_length_m": None},
        {"down_conductors": 1.5},
        {"micros_per_branch": 0},
        {"colour": "red"},
    ],
)
def test_bad_input_is_refused_by_field(api, project, body):
    response = api.patch(route(project), body)
    assert (response.status_code, list(response.json())) == (400, list(body))


def test_an_outsider_finds_nothing(api_for, client, outsider, project):
    other = api_for(outsider)
    client.force_login(outsider)
    files = ("diagram.svg", "materials.csv", "materials.xlsx")
    responses = [other.get(route(project, end)) for end in ("wiring/", *files)]
    responses += [client.get(tab(project, f"wiring/{end}")) for end in ("", *files)]
    responses += [other.patch(route(project), {}), client.post(tab(project), {"dc_length_m": 1})]
    assert {response.status_code for response in responses} == {404}


def test_files_hold_the_same_materials_as_text(api, client, project):
    listed = [list(row.values()) for row in api.get(route(project)).json()["materials"]]
    book = load_workbook(io.BytesIO(api.get(route(project, "materials.xlsx")).content)).active
    _head, caution, *rows = (list(row) for row in book.values)
    assert caution[:2] == ["Caution", "Not checked, for want of a datasheet figure: PV power."]
    assert rows == listed
    assert book["B4"].data_type == "s"
    text = client.get(tab(project, "wiring/materials.csv")).content.decode("utf-8-sig")
    assert list(csv.reader(io.StringIO(text)))[3][:2] == ["Inverter", "'=1+1 <i>, 1,500 W"]
    svg = api.get(route(project, "diagram.svg"), HTTP_ACCEPT="image/svg+xml")
    assert "&lt;i&gt;" in svg.text
    assert "<i>" not in client.get(tab(project)).text


def test_cables_reach_the_yield_and_the_money_alike(api, client, project, work):
    project.calculate()
    work()
    short = year_of(project)
    submit(client, client.get(tab(project)), {"ac_length_m": "14,5"})
    money.calculate(project)
    work()
    long = year_of(project)
    assert long.waterfall.kwh("ac_cable") / short.waterfall.kwh("ac_cable") == pytest.approx(1.45)
    assert 0.002 < -long.waterfall.kwh("wiring") / long.energy_kwh < 0.0072  # the drop at STC is 0.72%
    assert money.current_money(project).balance.produced_kwh == pytest.approx(long.energy_kwh)
    api.patch(route(project), {"has_lightning_protection": True})
    assert project.is_answered_by(project.latest_run)
    api.patch(route(project), {"dc_length_m": 400})
    assert not project.is_answered_by(project.latest_run)
    assert money.current_money(project) is None
    project.calculate()
    work()
    page = client.get(tab(project, "result/")).text
    assert "a wiring rule fails" in page
    assert "card answer fail" in page


def test_a_refused_form_keeps_what_was_typed_and_saves_nothing(api, client, project):
    page = client.get(tab(project))
    refused = submit(client, page, {"dc_length_m": "-3", "ac_length_m": "22"})
    assert "Enter a value from 0.5 to 500 m." in refused.text
    assert fields_of(refused)["ac_length_m"] == "22"
    api.patch(route(project), {"ac_length_m": 12})
    assert "changed elsewhere" in submit(client, page, {"ac_length_m": "22"}).text
    assert WiringPlan.of(project).ac_length_m == 12


def test_sound_wiring_does_not_hide_a_failed_string(api, client, owner):
    client.force_login(owner)
    assert "The design fails a check" in client.get(tab(designed_project(api, panels=11))).text


def test_off_grid_wiring_follows_its_result(api, client, project, work):
    site = {
        "latitude": 52.23,
        "longitude": 21.01,
        "kind": "off_grid",
        "panel": stored_panel(model="Other", max_fuse_a=15).pk,
    }
    cabin = Project.objects.get(pk=api.post("/api/v1/projects/", site).data["id"])
    assert api.get(route(cabin)).json()["verdict"] is None
    assert api.get(route(cabin, "materials.csv")).status_code == 400
    assert "No wiring yet" in client.get(tab(cabin, "wiring/diagram.svg"), follow=True).text
    api.post(route(cabin, "off-grid/calculate/"))
    work()
    page = client.get(tab(cabin))
    assert "cables and fuses are not sized" in page.text
    assert "ac_length_m" not in fields_of(page)
    assert "a wiring rule fails" not in client.get(tab(cabin, "off-grid/")).text
    submit(client, page, {"dc_length_m": "100"})
    assert "a wiring rule fails" in client.get(tab(cabin, "off-grid/")).text
