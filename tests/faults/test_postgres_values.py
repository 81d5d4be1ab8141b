"""What SQLite takes and PostgreSQL does not. `make test-postgres` is the run that counts."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.cases import designed_project

NUL = "a\0b"


@pytest.mark.parametrize(
    "address",
    [
        "/api/v1/panels/",
        "/api/v1/inverters/",
        "/api/v1/batteries/",
        "/api/v1/projects/",
        "/projects/",
        "/catalog/panels/",
        "/catalog/inverters/",
        "/catalog/panels/compare/",
        "/towns/",
        "/admin/catalog/panel/",
        "/admin/accounts/user/",
    ],
)
def test_a_nul_in_a_search(address, api, owner):
    owner.is_staff = owner.is_superuser = True
    owner.save()
    api.force_login(owner)
    for name in ("search", "q", "manufacturer", "kind", "page"):
        assert api.get(address, {name: NUL}).status_code < 500


@pytest.mark.parametrize("text", [NUL, "a\ud800b"], ids=["NUL", "half a surrogate pair"])
def test_text_that_cannot_be_stored_is_refused(api, text):
    project = f"/api/v1/projects/{designed_project(api).pk}/"
    for method, address, body in [
        ("PATCH", project, {"name": text}),
        ("PATCH", project, {"timezone": text}),
        ("PATCH", project + "economics/", {"currency": text}),
        ("PATCH", project + "client/", {"name": text}),
        ("POST", "/api/v1/panels/", {"model": text}),
    ]:
        assert api.generic(method, address, json.dumps(body), "application/json").status_code == 400, address


def test_a_nul_in_a_sign_in_or_a_file_name(api, client):
    assert client.post("/accounts/login/", {"username": NUL, "password": NUL}).status_code == 200
    table = b"model,p_mp_w,v_oc_v,v_mp_v,i_sc_a,i_mp_a\nM\0X,250,37.89,30.15,8.61,8.29\n"
    file = SimpleUploadedFile(NUL + ".csv", table)
    answer = api.post("/api/v1/catalog-imports/", {"file": file}, format="multipart")
    assert [panel["model"] for panel in answer.json()["panels"]] == ["MX"]
