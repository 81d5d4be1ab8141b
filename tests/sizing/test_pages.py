import pytest

from sizing.models import Project
from tests.cases import designed_project
from tests.pages import submit


@pytest.fixture
def project(api, client, owner, work):
    project = designed_project(api, name="<i>Barn</i>")
    project.calculate()
    work()
    client.force_login(owner)
    return project


def test_projects_are_listed_renamed_copied_and_deleted(client, project):
    url = project.get_absolute_url()
    assert "&lt;i&gt;Barn" in client.get("/projects/").text
    client.post(f"{url}rename/", {"name": "Shed"})
    client.post(f"{url}copy/")
    client.get(f"{url}delete/")
    assert Project.objects.count() == 2
    client.post(f"{url}delete/")
    assert [(twin.name, twin.design.panel_count) for twin in Project.objects.all()] == [("Shed (copy)", 7)]


def test_nobody_else_sees_a_project(client, project, outsider):
    client.force_login(outsider)
    assert "Barn" not in client.get("/projects/").text
    for tail in ("", "result/", "steps/site/", "rename/", "copy/", "delete/"):
        assert client.post(project.get_absolute_url() + tail).status_code == 404


def test_the_result_leads_with_the_answer_and_takes_a_second_tilt(client, project, work):
    page = client.get(project.get_absolute_url(), follow=True)
    assert "<h1>7 panels (1.75 kWp) on one 1.5 kW inverter: " in page.text
    submit(client, page, {"compare_tilt": "10"})
    work()
    curves = client.get(project.get_absolute_url(), follow=True).context["charts"]["array_fixed"]["data"]
    assert [curve["name"] for curve in curves] == [
        "Your roof",
        "At 10° tilt",
        "Optimum",
        "Your design",
        "Cost of a kWh",
        "Economic optimum",
    ]
    assert max(curves[1]["y"]) < max(curves[0]["y"])


def test_an_outdated_result_shows_no_pass(client, project):
    Project.objects.update(zone="V")
    page = client.get(project.get_absolute_url(), follow=True)
    assert "Do not build from it" in page.text
    assert "badge pass" not in page.text
    assert "checks pass" not in page.text
    assert "could be made pass" not in page.text
