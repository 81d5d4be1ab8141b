import pytest

from sizing.models import Project, Run
from tests.cases import stored_panel
from tests.pages import fields_of, submit


@pytest.fixture
def at_step(client, owner):
    def at_step(number):
        stored_panel()
        client.force_login(owner)
        page = client.post("/projects/new/", {"kind": "off_grid"}, follow=True)
        for _ in range(1, number):
            page = submit(client, page)
        return page

    return at_step


def test_the_defaults_lead_to_an_answer_and_on_to_a_reliable_one(client, at_step, work):
    waiting = at_step(5)
    assert "Simulating a year" in waiting.text
    url = waiting.request["PATH_INFO"]
    work()
    page = client.get(url)
    assert page.text.count("<h1") == 1
    for words in ("2.8\u00a0kWh battery", "199 W inverter", "Safety not confirmed", "Misses the reliability"):
        assert words in page.text
    client.post(url, {"sizes": "smallest"})
    work()
    assert "That meets your target of 99%" in client.get(url).text
    client.post(url, {"sizes": "rules"})
    assert Project.objects.get().off_grid.panel_count is None


def test_a_changed_project_hides_its_checks_and_its_smallest_sizes(client, at_step, work):
    url = at_step(5).request["PATH_INFO"]
    work()
    project = Project.objects.get()
    system = client.get(f"/projects/{project.pk}/steps/system/")
    submit(client, system)
    assert Run.objects.count() == 1
    submit(client, client.get(system.request["PATH_INFO"]), {"battery_v": "12", "action": "back"})
    page = client.post(url, {"sizes": "smallest"}, follow=True)
    assert "Out of date" in page.text
    assert "Calculate it again first" in page.text
    assert "badge pass" not in page.text


def test_appliances_are_added_emptied_and_removed(client, at_step):
    pump = {"appliances-3-name": "<b>Pump", "appliances-3-power_w": "1 000", "appliances-3-hours": "0,5"}
    emptied = {f"appliances-1-{name}": "" for name in ("name", "power_w", "hours")}
    page = submit(client, at_step(2), pump | emptied | {"action": "add"})
    assert "<b>Pump" not in page.text
    page = submit(client, page, {"action": "remove-0"})
    assert [(row.name, row.value.daily_wh) for row in Project.objects.get().appliances.all()] == [
        ("Fridge", 900),
        ("<b>Pump", 500),
    ]
    typed = fields_of(page) | {"appliances-0-count": "2"}
    assert "2,300" in client.post(page.request["PATH_INFO"], typed, headers={"HX-Request": "true"}).text


def test_a_bad_list_is_kept_on_the_page(client, at_step):
    start = at_step(2)
    page = submit(client, start, {"appliances-0-hours": "25", "appliances-1-name": "Radio"})
    assert "from 0.01 to 24 h" in page.text
    assert fields_of(page)["appliances-1-name"] == "Radio"
    nothing = {name: "" for name in fields_of(start) if name.endswith(("name", "power_w", "hours"))}
    assert "at least one appliance" in submit(client, start, nothing).text


def test_unequal_strings_are_refused(client, at_step):
    page = submit(client, at_step(4), {"panel_count": "7", "panels_in_series": "2"})
    assert "7 panels do not make equal strings of 2" in page.text
    assert not Run.objects.exists()


def test_each_kind_is_led_from_the_other_s_pages_to_its_own(client, at_step, outsider):
    own = at_step(5).request["PATH_INFO"]
    base = Project.objects.get().get_absolute_url()
    for path in ("", "result/", "money/", "money/assumptions/", "steps/consumption/", "steps/inverter/"):
        assert client.get(base + path, follow=True).request["PATH_INFO"] == own
    assert "Off-grid" in client.get("/projects/").text
    grid = client.post("/projects/new/").url
    for path in ("off-grid/", "steps/appliances/"):
        assert client.get(grid + path, follow=True).request["PATH_INFO"] == grid + "steps/site/"
    client.force_login(outsider)
    assert (client.get(own).status_code, client.post(own).status_code) == (404, 404)
