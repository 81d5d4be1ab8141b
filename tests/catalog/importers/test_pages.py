import pytest
from pytest_django.asserts import assertContains

from catalog.importers import pdf
from catalog.models import Panel, PendingUpload
from catalog.specs import PanelSpec

SITE, ADMIN = "/catalog/import/", "/admin/catalog/panel/import/"
TABLE = "model,p_mp_w,max_system_v\n<b>M,540,1000\nN,0.54,\n"


@pytest.fixture
def upload(client, owner, as_file):
    """Gives the address of the preview."""
    client.force_login(owner)
    return lambda data, url=SITE: client.post(url, {"file": as_file(data)}).url


@pytest.fixture
def datasheet(monkeypatch):
    panels = tuple(PanelSpec(model=f"P {watts}", p_mp_w=watts) for watts in (400, 405))
    monkeypatch.setattr(pdf, "read_datasheet", lambda data: pdf.DatasheetReading(panels=panels, warnings=()))
    return b"%PDF-1.7"


def confirm(client, url, preview):
    return client.post(url, {"fingerprint": preview.context["plan"].fingerprint}, follow=True)


def test_nothing_is_saved_before_confirmation(client, upload, owner):
    preview = client.get(url := upload(TABLE))
    for text in ("&lt;b&gt;M", "Row 3", "looks like kW", "Save 1 entry"):
        assertContains(preview, text)
    assert not Panel.objects.exists()
    assertContains(confirm(client, url, preview), "New: 1")
    assert (Panel.objects.get().owner, PendingUpload.objects.count()) == (owner, 0)
    assert confirm(client, url, preview).status_code == 404


def test_a_stale_preview_saves_nothing(client, upload, owner):
    preview = client.get(url := upload(TABLE))
    Panel.objects.create(owner=owner, model="<b>M", p_mp_w=540, max_system_v=600)
    again = confirm(client, url, preview)
    for text in ("changed since the preview", "600\u00a0V", "1000\u00a0V"):
        assertContains(again, text)
    assert Panel.objects.get().max_system_v == 600


def test_an_upload_is_its_owners(client, upload, outsider):
    url = upload(TABLE)
    client.force_login(outsider)
    assert client.get(url).status_code == 404


def test_guests_are_asked_to_sign_up(client, django_user_model, as_file):
    assertContains(client.get(SITE), "Sign up to import")
    client.force_login(django_user_model.objects.create_guest())
    assert client.post(SITE, {"file": as_file(TABLE)}).status_code == 403


def test_the_admin_fills_the_public_catalog_given_the_right(client, upload, owner):
    assert client.get(ADMIN).status_code == 302
    owner.is_staff = True
    owner.save()
    url = upload(TABLE, ADMIN)
    assert client.get(url.replace(ADMIN, SITE)).status_code == 404
    assertContains(confirm(client, url, client.get(url)), "Import a file")
    assert Panel.objects.get().owner is None


def test_a_visitor_confirms_a_datasheet_and_goes_back(client, db, as_file, datasheet):
    assertContains(client.get("/catalog/panels/add/?next=/back/"), "/import/datasheet/?next=%2Fback%2F")
    url = client.post(f"{SITE}datasheet/?next=/back/", {"file": as_file(datasheet)}).url
    assertContains(client.get(url), 'value="P 405"')
    typed = {"class1-model": "P 405", "class1-p_mp_w": "406", "class0-model": "P 400", "class0-p_mp_w": "x"}
    assertContains(client.post(url, typed), "Tick at least one")
    assertContains(client.post(url, typed | {"class0-take": "on", "class1-take": "on"}), "not a number")
    assert not Panel.objects.exists()
    answer = client.post(url, typed | {"class1-take": "on"})
    panel = Panel.objects.get()
    assert (answer.url, panel.p_mp_w, panel.owner.is_guest) == (f"/back/?panel={panel.pk}", 406, True)


def test_the_api_gives_drafts_until_confirmed(send, api, datasheet):
    answer = send(datasheet, 200)
    assert (answer["panels"], Panel.objects.count()) == ([], 0)
    assert api.post("/api/v1/panels/", answer["drafts"][0]).status_code == 201
    assert [row["status"] for row in send(datasheet, confirm=True)["outcomes"]] == ["unchanged", "new"]


def test_a_real_datasheet_is_confirmed_through_the_api(send, samples):
    data = (samples / "equipment" / "JKM430-455N-54HL4R-B-F8-EN.pdf").read_bytes()
    assert [panel["p_mp_w"] for panel in send(data, confirm=True)["panels"]] == list(range(430, 460, 5))
