"""Nobody but the owner reads or changes what is the owner's, at any address and by any method."""

import re
import uuid
from collections import defaultdict

import pytest
from django.apps import apps
from django.urls import get_resolver, resolve
from rest_framework.test import APIClient

from pvweb.accounts.allowances import Tally
from pvweb.accounts.models import Token, User
from tests.access import routes
from tests.access.routes import SECRET
from tests.cases import designed_project, stored_inverter, stored_panel
from tests.pages import fields_of

METHODS = ("GET", "HEAD", "OPTIONS", "POST", "PUT", "PATCH", "DELETE")


def views_in(patterns, prefix=""):
    for entry in patterns:
        route = prefix + (str(entry.pattern).removeprefix("^") if prefix else str(entry.pattern))
        yield from views_in(entry.url_patterns, route) if hasattr(entry, "url_patterns") else [route]


def test_every_address_has_an_entry():
    made_up = defaultdict(uuid.uuid4, user=1, token=1, group=1, link_row="1/1", forged_reset="a/b")
    listed = {resolve(url.format_map(made_up)).route for url in routes.ALL}
    assert set(views_in(get_resolver().url_patterns)) - listed == set(), "add it to tests/access/routes.py"


def rows():
    passing = ("Session", "Tally", "Permission", "ContentType")
    return {
        f"{model.__name__} {row}"
        for model in apps.get_models()
        if model.__name__ not in passing
        for row in model._base_manager.values(*(f.attname for f in model._meta.fields if f.name != "logo"))
    }


@pytest.fixture
def guarded(ids, owner):
    """The owner's rows stay as they are, and no new row holds or points at anything of theirs."""
    before = rows()
    yield [SECRET, ids["link"], *(str(key) for key in ids.values() if len(str(key)) == 36)]
    after = rows()
    assert before - after == set()
    marks = [SECRET, f"'owner_id': {owner.pk},", *(str(k) for k in ids.values() if len(str(k)) == 36)]
    assert [row[:200] for row in after - before if any(mark in row for mark in marks)] == []


def visitor(kind):
    if kind == "anonymous":
        return None, APIClient()
    user = (
        User.objects.create_guest()
        if kind == "guest"
        else User.objects.create_user(kind, is_staff=kind == "staff")
    )
    client = (
        APIClient() if kind == "guest" else APIClient(HTTP_AUTHORIZATION=f"Token {Token.objects.issue(user)}")
    )
    client.force_login(user)
    return user, client


def is_refusal(response):
    """The admin sends an object's bare address on to `change/`, which has an entry of its own."""
    is_sent_on = re.search(r"/login/\?next=|^/admin/.*/change/$", response.get("Location", ""))
    return response.status_code in (401, 403, 404, 405) or bool(is_sent_on)


def leaks(response, secrets, sent):
    """An id that the caller sent may be repeated to them."""
    said = response.getvalue().decode(errors="replace") + str(response.headers)
    return [secret for secret in secrets if secret in said and secret not in sent]


@pytest.mark.parametrize("kind", ["anonymous", "guest", "user", "staff"])
def test_no_address_and_no_method_serves_an_outsider(guarded, ids, kind):
    user, client = visitor(kind)
    closed = routes.FOR_THE_OWNER + routes.FOR_ADMINISTRATORS
    closed += routes.FOR_STAFF * (kind != "staff") + routes.NEED_A_TOKEN * (kind in ("anonymous", "guest"))
    faults, sent, client.raise_request_exception = [], "", False
    for entry in routes.ALL:
        url = entry.format(**ids)
        sent += url
        Tally.objects.all().delete()
        for method in METHODS:
            if entry in routes.FOR_THE_CLIENT and method in ("GET", "HEAD"):
                continue
            response = client.generic(method, url, "name=x&post=yes", "application/x-www-form-urlencoded")
            is_served = entry in closed + routes.FOR_THE_CLIENT and not is_refusal(response)
            is_describing = method == "OPTIONS" and url.startswith("/api/") and kind in ("user", "staff")
            if (
                response.status_code >= 429
                or (is_served and not is_describing)
                or leaks(response, guarded, sent)
            ):
                faults.append((method, entry, response.status_code))
            assert "default-src 'self';" in response["Content-Security-Policy"], entry
            if user is None:
                client.cookies.clear()
            elif "logout" in url:
                client.force_login(user)
    assert not faults, "\n".join(map(str, faults))


def test_the_same_addresses_do_serve_the_owner(ids, api, owner):
    """Or the refusals above would prove nothing."""
    api.force_login(owner)
    answers = {url: api.get(url.format(**ids)) for url in routes.FOR_THE_OWNER}
    answers |= {url: APIClient().get(url.format(**ids)) for url in routes.FOR_THE_CLIENT}
    assert [url for url, answer in answers.items() if is_refusal(answer) and answer.status_code != 405] == []
    assert sum(SECRET.encode() in answer.getvalue() for answer in answers.values()) > 25


def test_an_id_in_a_body_or_a_query_opens_nothing(guarded, ids, api_for, outsider):
    api = api_for(outsider)
    api.force_login(outsider)
    own = designed_project(api, yearly_kwh=[3000])
    mine, strings = f"projects/{own.pk}/", [{"mppt": 1, "panels": 7}]
    check = {
        "panel": stored_panel().pk,
        "inverter": stored_inverter().pk,
        "temperatures": "III",
        "strings": strings,
    }
    design = {
        "weather": own.weather_id,
        "panel": own.panel_id,
        "faces": [{"tilt": 30, "azimuth": 180, "panel_count": 7}],
    }
    site, wired = {"latitude": 52, "longitude": 21}, [{"inverter": ids["inverter"], "strings": strings}]
    changes = [{name: ids[name]} for name in ("weather", "meter_file", "panel")] + [{"inverters": wired}]
    asked = [
        *((api.post, "projects/", site | change) for change in changes),
        *((method, mine, site | change) for change in changes for method in (api.patch, api.put)),
        *((api.post, "string-checks/", check | {name: ids[name]}) for name in ("panel", "inverter")),
        *((api.post, "designs/", design | {name: ids[name]}) for name in ("weather", "panel")),
        (api.post, "designs/", {"project": ids["project"]}),
        (
            api.post,
            "sweeps/",
            {"weather": ids["weather"], "arrays": [{"kwp": 5, "tilt": 35, "azimuth": 180}]},
        ),
        (api.patch, f"{mine}economics/", {"battery": ids["battery"]}),
        (api.delete, f"{mine}production/{ids['upload']}/", None),
    ]
    for send, route, body in asked:
        response = send(f"/api/v1/{route}", body)
        assert response.status_code == 404 and SECRET not in response.text, (route, body)

    for path in routes.under(
        f"/{mine}", "runs/{run}/ pvgis/{pvgis}/ meter/{meter_file}/delete/ production/{upload}/remove/"
    ):
        assert api.post(path.format(**ids)).status_code == 404

    theirs = {name: ids[name] for name in ("panel", "inverter", "battery", "weather", "meter_file")}
    theirs |= {"use": ids["meter_file"], "take": ids["inverter"], "source": ids["weather"]}
    cabin = api.post("/api/v1/projects/", site | {"kind": "off_grid"}).json()["id"]
    pages = routes.under(
        f"/{mine}", "steps/inverter/ steps/consumption/ steps/panels/ steps/site/ money/assumptions/ meter/"
    )
    for page in [*pages, f"/projects/{cabin}/steps/system/", "/catalog/panels/compare/"]:
        shown = api.get(page, theirs, follow=True)
        form = fields_of(shown) | {"battery_kind": "catalog", "consumption_method": "meter"}
        answers = [shown]
        for name, key in theirs.items():
            body = form | {field: key for field in [name, *form] if field.endswith(name)}
            answers += [
                api.post(page, body, "multipart", headers=headers) for headers in ({"HX-Request": "true"}, {})
            ]
        assert not any(SECRET in answer.text for answer in answers), page


def test_staff_change_the_public_catalog_and_others_do_not(db):
    panel = stored_panel()
    for kind, statuses in (("user", (403, 302)), ("staff", (200, 200))):
        client = visitor(kind)[1]
        changed = client.patch(f"/api/v1/panels/{panel.pk}/", {"noct_c": 44})
        assert (
            changed.status_code,
            client.get(f"/admin/catalog/panel/{panel.pk}/change/").status_code,
        ) == statuses
