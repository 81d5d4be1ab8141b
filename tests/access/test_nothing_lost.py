"""Neither another tab nor a change to the catalog undoes what was saved."""

import re

from catalog.models import Battery, Inverter, Panel
from sizing.models import Project, Run
from tests.access import files
from tests.meter_files import upload
from tests.pages import fields_of

STEPS = ("site", "consumption", "roof", "panels", "inverter")
FORMS = [
    *(("project", f"steps/{slug}/", {}) for slug in STEPS),
    *(("cabin", f"steps/{slug}/", {}) for slug in ("appliances", "system")),
    ("project", "rename/", {"name": "Other"}),
    ("project", "handover/", {"name": "Other"}),
    ("project", "result/", {"compare_tilt": "10"}),
    ("project", "wiring/", {"dc_length_m": "33"}),
    ("project", "money/assumptions/", {}),
    ("cabin", "off-grid/", {"sizes": "rules"}),
]
WRITES = [
    ("project", "", {"name": "Other"}),
    ("project", "economics/", {"cost_per_kwp": 4000}),
    ("project", "wiring/", {"dc_length_m": 33}),
    ("project", "client/", {"name": "Other"}),
    ("cabin", "off-grid/", {"autonomy_days": 3}),
]


def test_a_stale_form_saves_nothing_and_says_so(ids, api, client, owner, work):
    client.force_login(owner)
    Project.objects.update(steps_done=5)
    api.patch(f"/api/v1/projects/{ids['cabin']}/off-grid/", {"panel_count": 9})
    for key, path, change in FORMS:
        page, address = f"/projects/{ids[key]}/{path}", f"/api/v1/projects/{ids[key]}/"
        api.post(f"{address}{'off-grid/' * (key == 'cabin')}calculate/")
        work()
        stale = fields_of(client.get(page)) | change
        version = api.patch(address, {"name": path}).json()["version"]
        before = api.get(f"{address}export.json").json()
        assert "changed elsewhere" in client.post(page, stale, follow=True).text, path
        assert api.get(f"{address}export.json").json() == before, path
        assert client.post(page, stale | {"version": version}).status_code == 302, path
        assert api.get(address).json()["version"] == version + 1, path


def test_a_stale_api_write_is_a_conflict(ids, api):
    for key, path, change in WRITES:
        url = f"/api/v1/projects/{ids[key]}/{path}"
        seen = api.get(url).json()["version"]
        saved = api.patch(url, change | {"version": seen}).json()
        assert saved["version"] == seen + 1 and change.items() <= saved.items(), path
        assert api.patch(url, {"version": seen}).status_code == 409, path
        assert api.get(url).json() == saved
    url = f"/api/v1/projects/{ids['project']}/"
    assert api.put(url, api.get(url).json() | {"version": 1}).status_code == 409
    assert (
        api.post(
            f"{url}prices/", {"file": upload(files.prices()), "version": 1}, format="multipart"
        ).status_code
        == 409
    )


def test_results_outlive_the_catalog(ids, api, client, owner):
    project, cabin = f"projects/{ids['project']}", f"projects/{ids['cabin']}"
    routes = [
        f"{project}/result/",
        f"{project}/money/",
        f"{cabin}/off-grid/result/",
        f"designs/{ids['design']}/",
    ]
    client.force_login(owner)

    def results():
        answers = [api.get(f"/api/v1/{route}").json() for route in routes]
        pages = [
            client.get(f"/{page}").text
            for page in (f"{project}/result/", f"{project}/money/", f"{cabin}/off-grid/")
        ]
        charts = [re.findall(r"application/json[^>]*>(.*?)</script>", page)[-1] for page in pages]
        saved = [answer["result"] for answer in answers], charts, list(Run.objects.values("inputs", "result"))
        return saved, [answer["is_current"] for answer in answers[:3]]

    before, is_current = results()
    assert all(before[0]) and is_current == [True] * 3
    changes = {
        "panels/{panel}": {"v_oc_v": 39},
        "inverters/{inverter}": {"dc_max_v": 500},
        "batteries/{battery}": {"usable_kwh": 3},
    }
    for send in (api.patch, api.delete):
        for route, change in changes.items():
            assert send(f"/api/v1/{route.format(**ids)}/", change).status_code < 300
        assert results() == (before, [False] * 3)
    assert not any(model.objects.exists() for model in (Panel, Inverter, Battery))
