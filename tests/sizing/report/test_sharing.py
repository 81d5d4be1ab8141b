import re

import pytest
from django.test import Client

from pvweb.accounts.guests import hand_over
from pvweb.accounts.models import User
from sizing.models.sharing import ClientLink, Company
from tests.cases import designed_project


def link_to(api, project):
    response = api.post(f"/api/v1/projects/{project.pk}/link/")
    assert response.status_code == 201
    return response.json()["url"]


def test_the_link_shows_the_result_and_leads_nowhere_else(api, client, full):
    api.patch("/api/v1/company/", {"name": "<b>Sun</b>"})
    url = link_to(api, full)
    page = client.get(url)
    assert "7 panels (1.75 kWp)" in page.text and "Cash flow" in page.text and "&lt;b&gt;Sun" in page.text
    assert "noindex" in page["X-Robots-Tag"] and page["Referrer-Policy"] == "no-referrer"
    assert "no-store" in page["Cache-Control"]
    assert "<form" not in page.text and str(full.pk) not in page.text
    (only,) = re.findall(r'<a (?!class="language")[^>]*href="([^"]*)"', page.text)
    assert client.get(only).content.startswith(b"%PDF")
    assert client.post(url).status_code == 405


def test_the_link_says_when_it_is_out_of_date(api, client):
    project = designed_project(api)
    url = link_to(api, project)
    api.patch(f"/api/v1/projects/{project.pk}/", {"dc_loss_pct": 30})
    for address in (url, f"{url}report.pdf"):
        text = client.get(address, follow=True).text
        assert "Out of date" in text and "kWh" not in text
    assert link_to(api, project) == url
    assert "kWh a year" in client.get(url).text


def test_a_revoked_link_is_gone_for_good_and_copies_have_none(api, client, cabin):
    url = link_to(api, cabin)
    assert "off-grid" in client.get(url).text
    assert not cabin.copy().client_links.exists()
    assert api.delete(f"/api/v1/projects/{cabin.pk}/link/").status_code == 204
    assert api.get(f"/api/v1/projects/{cabin.pk}/link/").status_code == 404
    assert link_to(api, cabin) != url
    assert [client.get(url + file).status_code for file in ("", "report.pdf")] == [404, 404]


def test_the_tab(client, owner, cabin):
    client.force_login(owner)
    base = f"/projects/{cabin.pk}/"
    assert "5 lines at most" in client.post(f"{base}handover/", {"address": "a\n" * 6}).text
    client.post(f"{base}handover/", {"name": "Client Ż"})
    page = client.post(f"/company/?next={base}handover/", {"name": "Sun Ltd"}, follow=True)
    assert "Client Ż" in page.text and "Sun Ltd" in page.text
    page = client.post(f"{base}link/", follow=True)
    assert ClientLink.objects.get().token in page.text
    assert client.get(f"{base}report.pdf").content.startswith(b"%PDF")
    client.post(f"{base}link/", {"revoke": ""})
    assert not ClientLink.objects.exists()
    assert client.post("/company/?next=//example.com/", {"name": "Sun"})["Location"] == "/company/"


def test_outsiders_get_nothing(api, api_for, client, outsider, cabin):
    link_to(api, cabin)
    api.patch("/api/v1/company/", {"name": "Sun"})
    other, base, files = (
        api_for(outsider),
        f"/projects/{cabin.pk}/",
        ["report.pdf", "hourly.csv", "export.json"],
    )
    client.force_login(outsider)
    answers = [other.get(f"/api/v1{base}{route}") for route in [*files, "client/", "link/"]]
    answers += [other.patch(f"/api/v1{base}client/", {}), client.post(f"{base}link/", {"revoke": ""})]
    answers += [send(f"/api/v1{base}link/") for send in (other.post, other.delete)]
    answers += [client.get(base + route) for route in [*files, "handover/"]]
    assert {answer.status_code for answer in answers} == {404}
    assert other.get("/api/v1/company/").json()["name"] == ""
    assert Client().get(f"/api/v1{base}report.pdf").status_code == 401


@pytest.mark.parametrize("has_own", [False, True])
def test_a_guest_keeps_their_letterhead_on_signing_in(owner, has_own):
    if has_own:
        Company.objects.create(owner=owner, name="Old")
    guest = User.objects.create_guest()
    Company.objects.create(owner=guest, name="New")
    hand_over(guest, owner)
    assert Company.of(owner).name == "New"
