import csv

import pytest

from sizing.models import Project
from sizing.models.meter import MeterFile
from tests.meter_files import DAY_KWH, plain, table, upload

URL = "/api/v1/meter-files/"
WARSAW = {"latitude": 52.2, "longitude": 21.0}


def send(api, *files, **fields):
    return api.post(URL, {"file": [upload(data) for data in files], **fields}, format="multipart")


@pytest.mark.parametrize("with_zone", [True, False])
def test_real_files_give_their_totals(api, samples, with_zone):
    expected = list(csv.DictReader((samples / "meter" / "expected.csv").read_text().splitlines()))
    assert expected
    for row in expected:
        zone = {"timezone": row["timezone"]} if with_zone else {}
        answer = send(api, (samples / "meter" / row["file"]).read_bytes(), **zone)
        totals = [float(row[name] or 0) for name in ("import_kwh", "export_kwh")]
        assert answer.status_code == (201 if totals[0] else 400), row["file"]
        if totals[0]:
            read = [answer.data["import_kwh"], answer.data["export_kwh"]]
            assert read == pytest.approx(totals, abs=0.001), row["file"]
            assert answer.data["step_minutes"] <= float(row["step_min"])


def test_a_short_file_is_accepted_and_flagged(api):
    body = send(api, plain(days=1), plain()).json()
    assert (body["import_kwh"], body["last_day"], body["is_poor_basis"]) == (30, "2024-01-16", True)
    assert "poor basis" in body["warnings"][0]


def test_an_unclear_table_lists_its_columns(api):
    data = table("When;A;B", "{t};{wh};100")
    refused = send(api, data)
    assert (refused.status_code, refused.data["columns"], refused.data["time_columns"]) == (
        400,
        ["A", "B"],
        ["When"],
    )
    body = send(
        api, data, time_column="When", import_columns="A", export_columns="B", unit="Wh", stamp="end"
    ).json()
    assert (body["import_kwh"], body["export_kwh"], body["first_day"]) == (30, 4.8, "2024-01-14")


@pytest.mark.parametrize("field", ["timezone", "unit", "colour"])
def test_bad_fields_are_named(api, field):
    answer = send(api, plain(), **{field: "Mars"})
    assert (answer.status_code, list(answer.data)) == (400, [field])


def test_nothing_personal_is_stored(api):
    data = table("Name;Kowalska\nStart;PPE;Kowalska 590123456 Import", "{t};590123456;{kwh}")
    assert api.post(URL, {"file": upload(data, "Kowalska.csv")}, format="multipart").status_code == 201
    stored = str(MeterFile.objects.values().get())
    assert "Kowalska" not in stored
    assert "590123456" not in stored


def test_a_project_is_sized_on_the_file_and_keeps_its_months_when_it_is_deleted(api):
    file = send(api, plain(days=365)).data["id"]
    asked = WARSAW | {"consumption_method": "meter"}
    assert "meter_file" in api.post("/api/v1/projects/", asked).data
    assert api.post("/api/v1/projects/", asked | {"meter_file": file}).status_code == 201
    assert len(Project.objects.get().demand.metered_kwh) == 8760
    assert api.delete(f"{URL}{file}/").status_code == 204
    project = Project.objects.get()
    assert (project.consumption_method, project.meter_file) == ("monthly", None)
    assert project.demand.annual_kwh == pytest.approx(365 * DAY_KWH, abs=1)


def test_files_are_their_owners(api, api_for, outsider, client):
    file, other = send(api, plain()).data["id"], api_for(outsider)
    assert (api.get(URL).data["count"], other.get(URL).data["count"]) == (1, 0)
    assert other.get(f"{URL}{file}/").status_code == other.delete(f"{URL}{file}/").status_code == 404
    assert other.post("/api/v1/projects/", WARSAW | {"meter_file": file}).status_code == 404
    assert client.get(URL).status_code == 401
