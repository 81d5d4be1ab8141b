import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from sizing.models import Project
from sizing.models.economics import Economics
from sizing.money.answers import project_battery
from tests.cases import designed_project
from tests.pages import fields_of, submit


@pytest.fixture
def project(api, client, owner):
    client.force_login(owner)
    return designed_project(api)


@pytest.fixture
def abroad(api, client, owner):
    client.force_login(owner)
    return designed_project(api, latitude=48.14, longitude=11.58)


def visit(client, project, leaf="money/"):
    return client.get(f"/projects/{project.pk}/{leaf}", follow=True)


def edit(client, project, **changes):
    return submit(client, visit(client, project, "money/assumptions/"), changes)


def test_the_tab_calculates_once_and_then_tells_of_changes(client, project, work, api):
    project.calculate()
    work()
    energy = visit(client, project, "result/").text
    assert "Economic optimum" in energy
    assert "pays back" not in energy
    assert "Working out your bills" in visit(client, project).text
    work()
    page = visit(client, project).text
    assert "It costs about 7,100 PLN" in page
    assert "Polish household tariff G11" in page
    assert "It costs about 7,100 PLN" in visit(client, project, "result/").text
    assert project.runs.filter(kind="money").count() == 1
    api.patch(f"/api/v1/projects/{project.pk}/", {"yearly_kwh": [5000]})
    assert "Out of date" in visit(client, project).text
    assert "Working out your bills" in submit(client, visit(client, project)).text


def test_only_changes_are_stored(client, project):
    edit(
        client, project, energy_per_kwh="0,55", battery_kind="size", battery_kwh="7,5", feed_in_per_kwh="junk"
    )
    assert set(Economics.of(project).own) == {"energy_per_kwh", "battery_kind", "battery_kwh"}
    assert project_battery(project).usable_kwh == 7.5


def test_a_bad_value_keeps_the_form_and_saves_nothing(client, project):
    page = edit(client, project, years="99", subsidy="7 000", price_file=SimpleUploadedFile("p.csv", b"a,b"))
    assert set(page.context["form"].errors) == {"years", "price_file"}
    assert 'value="7 000"' in page.text
    assert not Economics.objects.exists()


def test_zloty_prices_are_not_taken_for_euros(client, project):
    assert "energy_per_kwh" in edit(client, project, currency="EUR").context["form"].errors


def test_an_edit_made_elsewhere_is_not_overwritten(client, project):
    assert "changed elsewhere" in edit(client, project, version="1").text
    assert not Economics.objects.exists()


def test_abroad_it_asks_for_prices(client, abroad, work):
    abroad.calculate()
    work()
    assert "PLN" not in visit(client, abroad, "result/").text
    assert "has no prices yet" in visit(client, abroad, "steps/inverter/?rank_by=value").text
    page = visit(client, abroad)
    assert "no prices for this country" in page.text
    assert "0.4982" not in page.text
    prices = {"energy_per_kwh": "0.3", "feed_in_per_kwh": "0.08", "cost_per_kwp": "1400"}
    submit(client, page, prices | {"currency": "€", "battery_cost_per_kwh": "500"})
    work()
    assert "It costs about 2,380 EUR" in visit(client, abroad).text


def test_the_wizard_ranks_by_value(client, project):
    assert "ranks first by lifetime value" in visit(client, project, "steps/inverter/?rank_by=value").text


@pytest.mark.parametrize("leaf", ["money/", "money/assumptions/", "result/"])
def test_off_grid_projects_and_outsiders_have_no_such_page(client, project, outsider, leaf):
    Project.objects.update(kind="off_grid")
    assert client.get(f"/projects/{project.pk}/{leaf}").url == project.get_absolute_url()
    client.force_login(outsider)
    assert visit(client, project, leaf).status_code == 404


def test_a_new_currency_empties_our_prices_once_and_then_takes_the_same_figures(client, project):
    prices = {"energy_per_kwh": "0.3", "feed_in_per_kwh": "0.08", "battery_cost_per_kwh": "500"}
    page = edit(client, project, currency="EUR", scheme="feed_in", **prices)
    assert "Our figure was in PLN. Enter yours in EUR." in page.context["form"].errors["fixed_cost"]
    assert (fields_of(page)["fixed_cost"], fields_of(page)["energy_per_kwh"]) == ("", "0.3")
    assert "tariff G11" not in page.text
    others = ("network_per_kwh", "levies_per_kwh", "battery_fixed_cost")
    submit(client, page, {"fixed_cost": "2000", "cost_per_kwp": "3000"} | dict.fromkeys(others, "0"))
    expected = {"currency": "EUR", "fixed_cost": 2000, "cost_per_kwp": 3000, "network_per_kwh": 0}
    assert expected.items() <= Economics.of(project).values.items()


def test_going_back_to_zloty_brings_the_polish_prices_back(client, project, api):
    api.patch(f"/api/v1/projects/{project.pk}/economics/", {"currency": "EUR"})
    edit(client, project, currency="PLN")
    assert Economics.of(project).own == {}
