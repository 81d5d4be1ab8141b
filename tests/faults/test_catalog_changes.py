"""A run keeps the datasheet figures that it was accepted with."""

import pytest

from catalog.models import Inverter, Panel
from tests.cases import designed_project


def edit():
    Panel.objects.update(p_mp_w=500, v_oc_v=75, v_mp_v=60, model="Edited")
    Inverter.objects.update(ac_rated_w=3000, model="Edited")


def delete():
    Panel.objects.all().delete()
    Inverter.objects.all().delete()


@pytest.mark.parametrize("change", [edit, delete])
def test_saved_and_queued_runs_are_untouched(api, client, owner, work, change):
    project = designed_project(api)
    saved = project.calculate()
    work()
    saved.refresh_from_db()
    before = api.get(f"/api/v1/projects/{project.pk}/result/").json()["result"]
    queued = project.calculate()
    change()
    work()
    assert [project.runs.get(pk=run.pk).result for run in (saved, queued)] == [saved.result] * 2
    assert api.get(f"/api/v1/projects/{project.pk}/result/").json()["result"] == before
    client.force_login(owner)
    page = client.get(f"/projects/{project.pk}/result/").text
    assert "Panel C" in page and "Edited" not in page
