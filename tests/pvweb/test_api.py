import json
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from rest_framework.request import Request
from rest_framework.test import APIClient

from pvcommon.messages import InputError, Text, TooLargeError
from pvweb.accounts.models import Token, User
from pvweb.api.errors import exception_handler
from pvweb.api.formats import Pagination
from sizing.models.run import QueueFullError
from tests.project_files import as_upload, version_1

PANELS = "/api/v1/panels/"


def token(*arguments):
    output = StringIO()
    call_command("token", *arguments, stdout=output)
    return output.getvalue().splitlines()[-1]


def status_with(key):
    return APIClient(HTTP_AUTHORIZATION=f"Token {key}").get(PANELS).status_code


@pytest.fixture
def tokens(db, monkeypatch):
    monkeypatch.setattr("pvweb.management.setup.call_command", lambda *args, **options: None)  # migrated


def test_each_token_is_new_works_and_is_not_stored(tokens):
    keys = [token("ola", "--staff"), token("ola")]
    assert keys[0] != keys[1]
    assert [status_with(key) for key in keys] == [200, 200]
    assert not any(key in str(list(Token.objects.values())) for key in keys)
    assert status_with(Token.objects.first().digest) == 401
    user = User.objects.get()
    assert user.is_staff and not user.is_superuser and not user.has_usable_password()


def test_a_deactivated_user_has_no_access(tokens):
    key = token("ola")
    User.objects.update(is_active=False)
    assert status_with(key) == 401
    with pytest.raises(CommandError, match="deactivated"):
        token("ola")


@pytest.mark.parametrize("name", ["", "two words", "x" * 151])
def test_a_name_that_could_not_sign_in_is_refused(tokens, name):
    with pytest.raises(CommandError):
        token(name)


def test_a_session_is_no_token(client, owner):
    client.force_login(owner)
    response = client.get(PANELS)
    assert (response.status_code, response["WWW-Authenticate"]) == (401, "Token")


def test_each_token_has_its_own_rate(api, api_for, owner, settings):
    settings.API_RATE = "2/hour"
    answers = [api.get(PANELS) for _ in range(3)]
    assert [answer.status_code for answer in answers] == [200, 200, 429]
    assert int(answers[2]["Retry-After"]) > 0
    assert api_for(owner).get(PANELS).status_code == 200


@pytest.mark.parametrize(("kind", "status"), [(InputError, 400), (TooLargeError, 413), (QueueFullError, 429)])
def test_our_refusals_keep_their_reason(kind, status):
    response = exception_handler(kind(Text("{volts} V is too much", volts=473)), {})
    assert response.status_code == status
    assert "473 V is too much" in str(response.data)


@pytest.mark.parametrize("body", ["{", '{"kwp": NaN}', "[" * 100_000, b"\xff"], ids=range(4))
def test_broken_json_is_bad_input(api, body):
    assert api.post("/api/v1/array-size/", body, content_type="application/json").status_code == 400


def test_oversized_json_is_refused(api):
    assert api.post("/api/v1/array-size/", {"name": "x" * 3_000_000}).status_code == 413


def test_an_unknown_route_answers_in_json(api):
    response = api.get("/api/v1/nothing/")
    assert response.status_code == 404 and response.json()["detail"]


@pytest.mark.parametrize(("asked", "given"), [("3", 3), ("100000", 200), ("-1", 50), ("all", 50)])
def test_page_size_is_bounded(rf, asked, given):
    assert (
        len(Pagination().paginate_queryset(range(500), Request(rf.get("/", {"page_size": asked})))) == given
    )


@pytest.mark.parametrize("field", ["kind", "zone", "weather", "latitude", "name"])
def test_half_a_character_is_bad_input(api, field):
    body = json.dumps({"latitude": 52, "longitude": 21, field: "\ud800"})
    assert api.post("/api/v1/projects/", body, content_type="application/json").status_code == 400


def test_half_a_character_in_a_project_file_is_refused_in_words(client, db):
    document = version_1()
    document["project"]["kind"] = "\ud800"
    assert "errorlist" in client.post("/projects/import/", {"file": as_upload(document)}).text


@pytest.mark.parametrize("route", ["weather/", "projects/", "project-imports/"])
def test_every_route_reads_json_with_the_same_care(api, route):
    assert api.post(f"/api/v1/{route}", "[" * 100_000, content_type="application/json").status_code == 400
