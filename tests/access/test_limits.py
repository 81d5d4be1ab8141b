"""The table of limits in docs/access.md."""

import io
import zipfile
from threading import BoundedSemaphore

import pytest
from django.test import Client

from pvweb.accounts import visitors
from pvweb.accounts.models import NEW_GUESTS, User
from pvweb.accounts.views import SIGNUPS
from sizing.models import Run
from tests.access import files
from tests.cases import designed_project
from tests.meter_files import upload, workbook

MB, HERE = 2**20, "127.0.0.1"
TABLE_ROUTES = ["weather/", "meter-files/", "catalog-imports/", "{}prices/", "{}production/"]


@pytest.fixture
def project(api):
    return designed_project(api)


@pytest.fixture
def refusal(api, project):
    def refusal(route, data):
        url = "/api/v1/" + route.format(f"projects/{project.pk}/")
        response = api.post(url, {"file": upload(data)}, format="multipart")
        assert response.status_code == 413, (route, response.text[:300])
        return response.json()["detail"]

    return refusal


@pytest.mark.parametrize(
    ("kind", "length"), [("multipart/form-data; boundary=b", 51 * MB), ("application/json", 3 * MB)]
)
@pytest.mark.parametrize("url", ["/api/v1/weather/", "/projects/import/"])
def test_a_long_body_is_refused_unread(client, db, url, kind, length):
    assert client.generic("POST", url, "x", kind, CONTENT_LENGTH=str(length)).status_code == 413


@pytest.mark.parametrize(
    ("route", "mb"),
    [("catalog-imports/", 15), ("{}prices/", 20), ("project-imports/", 20), ("company/logo/", 5)],
)
def test_a_kind_of_file_has_its_own_size(refusal, route, mb):
    assert f"{mb} MB" in refusal(route, b"1" * (mb * MB + 1))


def test_a_workbook_is_measured_before_it_is_unpacked(refusal):
    file = io.BytesIO(workbook([["a"]]))
    with (
        zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as book,
        book.open("xl/pad.xml", "w") as part,
    ):
        for _ in range(201):
            part.write(bytes(MB))
    for route in TABLE_ROUTES:
        assert "200 MB" in refusal(route, file.getvalue())


@pytest.mark.parametrize(
    ("route", "head", "rows"),
    [
        ("catalog-imports/", files.text(files.PANELS), 25_000),
        ("{}prices/", files.prices(), 200_000),
        ("meter-files/", b"Start;Import kWh", 1_200_000),
        ("{}production/", b"Time;Power (kW)", 1_200_000),
    ],
    ids=["equipment", "prices", "meter", "production"],
)
def test_rows(refusal, route, head, rows):
    assert "rows" in refusal(route, head + b"\n2024-01-15 00:00;1" * (rows + 1))


def test_faces_and_arrays(api, project):
    face, array = {"tilt": 30, "azimuth": 180}, {"tilt": 30, "azimuth": 180, "kwp": 1}
    for route, name, item, most, rest in [
        ("projects", "faces", face, 10, {"latitude": 52.23, "longitude": 21.012}),
        ("designs", "faces", face | {"panel_count": 7}, 10, {"panel": project.panel_id}),
        ("sweeps", "arrays", array, 20, {}),
    ]:
        at, past = (
            api.post(f"/api/v1/{route}/", rest | {"weather": project.weather_id, name: [item] * n})
            for n in (most, most + 1)
        )
        assert at.status_code < 300 and (past.status_code, list(past.json())) == (400, [name])


def test_a_thousand_runs_may_wait_for_each_user(api, api_for, owner, outsider, project):
    Run.objects.bulk_create(Run(owner=owner, kind="sweep", inputs={}) for _ in range(999))
    last, refused = (api.post(f"/api/v1/projects/{project.pk}/calculate/") for _ in range(2))
    assert (last.status_code, refused.status_code, refused["Retry-After"]) == (202, 429, "10")
    other = api_for(outsider)
    assert other.post(f"/api/v1/projects/{designed_project(other).pk}/calculate/").status_code == 202


def test_one_address_makes_a_hundred_guests_an_hour(db):
    NEW_GUESTS.spend(HERE, 99)
    assert Client().post("/projects/new/").status_code == 302
    assert {Client().post(page).status_code for page in ("/projects/new/", "/catalog/panels/add/")} == {429}
    assert User.objects.count() == 1
    assert Client(REMOTE_ADDR="192.0.2.1").post("/projects/new/").status_code == 302


@pytest.mark.parametrize(
    ("allowance", "most", "page"),
    [(SIGNUPS, 60, "/accounts/signup/"), (visitors.FORMS, 1200, "/projects/import/")],
)
def test_a_visitors_forms_are_counted(client, db, allowance, most, page):
    allowance.spend(HERE, most - 1)
    assert [client.post(page).status_code for _ in range(2)] == [200, 429]


def test_a_visitors_uploads_are_counted_and_an_accounts_are_not(client, owner):
    visitors.UPLOADED_MB.spend(HERE, 496)
    assert [
        client.post("/projects/import/", {"file": upload(bytes(2 * MB))}).status_code for _ in range(2)
    ] == [200, 429]
    client.force_login(owner)
    assert client.post("/projects/import/", {"file": upload(bytes(2 * MB))}).status_code == 200


def test_the_clients_pdf_is_counted_and_waits_its_turn(client, api, project, monkeypatch):
    pdf = api.post(f"/api/v1/projects/{project.pk}/link/").json()["url"] + "report.pdf"
    visitors.DOCUMENTS.spend(HERE, 119)
    assert [client.get(pdf).status_code for _ in range(2)] == [200, 429]
    monkeypatch.setattr(visitors, "_slots", BoundedSemaphore(0))
    monkeypatch.setattr(visitors, "SLOT_WAIT_S", 0)
    other = Client(REMOTE_ADDR="192.0.2.1")
    assert (
        other.get(pdf).status_code
        == other.post("/projects/import/", {"file": upload(b"x")}).status_code
        == 429
    )
    assert (
        other.get("/").status_code == api.get(f"/api/v1/projects/{project.pk}/report.pdf").status_code == 200
    )
