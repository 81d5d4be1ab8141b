import csv
import re
from urllib.parse import urljoin, urlsplit

import pypdfium2
import pytest
from django.test import Client
from django.urls import resolve
from django.utils import translation

from catalog.models import Inverter, Panel
from catalog.starter import load_starter_catalog
from pvcommon.messages import Text
from sizing.models import Project
from tests import production_files
from tests.cases import designed_project, stored_inverter, stored_panel
from tests.meter_files import upload
from tests.pages import fields_of, submit
from tests.polish import Seen, not_polish
from tests.project_files import version_1

# What the fixtures give as a user's own words, and the codes that an import table takes.
TYPED = re.compile(
    r"Maker|Client Ż|Street 1|Town$|(Panel|Inverter) C|^owner$|^English$|\w+\.csv|AC power \(kW\)|"
    r"Gaps were filled|A short record|^string, hybrid.*|^datasheet, transcribed.*"
)
GUEST_PAGES = ["/accounts/login/", "/accounts/signup/", "/catalog/import/", "/projects/", "/nowhere/"]
ADVICE = "Mark these for translation or pass their numbers through `number`, then run `make translations`"


@pytest.fixture(autouse=True)
def _back_to_english():
    """A request leaves its language active in the test's thread."""
    yield
    translation.deactivate()


@pytest.fixture
def polish(owner):
    client = Client(headers={"Accept-Language": "pl-PL,pl;q=0.9,en;q=0.8"})
    client.force_login(owner)
    return client


@pytest.fixture
def full(api):
    return Project.objects.get(pk=api.post("/api/v1/project-imports/", version_1()).json()["id"])


@pytest.mark.parametrize(
    ("asked", "code"),
    [("", "en"), ("en-GB,pl;q=0.5", "en"), ("de", "en"), ("pl", "pl"), ("de,pl;q=0.5", "pl")],
)
def test_the_browser_decides_at_first(client, db, asked, code):
    page = client.get("/", headers={"Accept-Language": asked})
    assert f'<html lang="{code}">' in page.text
    assert "Accept-Language" in page["Vary"]


def test_the_switch_keeps_the_page_and_outranks_the_browser(client, db):
    address = "/catalog/panels/?search=a+b&sort=name"
    (link,) = [link for link in Seen(client.get(address).text).links if link.startswith("/language/")]
    page = client.get(link, follow=True, headers={"Accept-Language": "en"})
    assert page.redirect_chain == [(address, 302)]
    assert "Katalog urządzeń" in page.text
    assert ">English</a>" in page.text
    assert "Equipment catalog" in client.get("/language/en/?next=/catalog/panels/", follow=True).text


def test_the_switch_stays_on_this_site(client, db):
    filtered = "http://testserver/catalog/panels/?search=x"
    assert client.get("/language/pl/?next=/", headers={"Referer": filtered}).url == filtered
    assert client.get("/language/pl/?next=//example.invalid/").url == "/"
    assert client.get("/language/de/").status_code == 404


def test_a_result_stored_in_english_reads_in_polish(api, work):
    address = f"/api/v1/projects/{designed_project(api, panels=11).pk}/"
    api.post(f"{address}calculate/")
    work()
    # 11 × 37.89 V × (1 + 0.003 × 45 K)
    assert "11 panels reach 473 V at -20 °C" in api.get(f"{address}result/").text
    in_polish = api.get(f"{address}result/", headers={"Accept-Language": "pl"})
    assert "11 modułów osiąga 473 V przy -20 °C" in in_polish.text


def test_the_frameworks_refusals_are_in_polish(api):
    refusal = api.post("/api/v1/projects/", {"name": [], "subhourly": 7}, headers={"Accept-Language": "pl"})
    assert refusal.json()["name"] == ["Wymagany jest tekst."]
    assert refusal.json()["subhourly"] == ["Wymagana jest wartość logiczna."]


def test_numbers_take_polish_separators():
    with translation.override("pl"):
        assert str(Text("{value} °C", value=1234.5)) == "1\u00a0234,5 °C"


def test_only_the_starter_catalogs_notes_are_translated(polish, api, owner):
    load_starter_catalog()
    project = designed_project(api, panel=Panel.objects.exclude(notes="").first().pk)
    shipped = Inverter.objects.filter(notes="An older generation.").first()
    assert "Starsza generacja." in polish.get(shipped.get_absolute_url()).text
    assert "Sprzedawany w wersjach" in polish.get(f"/projects/{project.pk}/steps/panels/").text
    own = stored_inverter(owner=owner, notes=shipped.notes)
    assert shipped.notes in polish.get(own.get_absolute_url()).text


def test_the_bill_of_materials_opens_in_a_polish_spreadsheet(polish, api, full):
    api.patch(f"/api/v1/projects/{full.pk}/wiring/", {"ac_length_m": 7.5})
    lines = (
        polish.get(f"/projects/{full.pk}/wiring/materials.csv").getvalue().decode("utf-8-sig").splitlines()
    )
    assert lines[0] == '"Pozycja";"Specyfikacja";"Ilość";"Jednostka"'
    assert ["Przewód AC", "Cu 3×2,5 mm²", "7,5", "m"] in csv.reader(lines, delimiter=";")


def test_english_is_noticed():
    texts = ["Choose a roof", "Moc 4.5 kW", "Moc 4,5 kW, 20.12.2026", "Falownik I1.5"]
    assert not_polish(texts) == set(texts[:2])


def crawl(client, work, waiting):
    """One page for each view, project and step that links lead to."""
    seen = set()
    while waiting:
        address = waiting.pop()
        view = resolve(address)
        kind = (view.view_name, view.kwargs.get("slug"), address.startswith("/projects/") and address[:46])
        if kind in seen or re.match(r"/(language|api|admin)/", address):
            continue
        seen.add(kind)
        page = client.get(address, follow=True)
        if "<progress" in page.content.decode(errors="ignore"):
            yield address, page
            work()
            page = client.get(address, follow=True)
        yield address, page
        if "html" in page["Content-Type"]:
            links = (urlsplit(urljoin(address, link)) for link in Seen(page.text).links)
            waiting += [link.path for link in links if link.netloc in ("", "testserver")]


def texts_of(page):
    if page["Content-Type"] == "application/pdf":
        sheets = pypdfium2.PdfDocument(page.getvalue())
        texts = [line for sheet in sheets for line in sheet.get_textpage().get_text_range().splitlines()]
    else:
        texts = Seen(page.text).texts if re.search("html|svg", page["Content-Type"]) else []
    return [TYPED.sub("", text.strip()) for text in texts]


def test_every_page_chart_and_report_is_in_polish(polish, api, full, work):
    failing = designed_project(api, panels=11, name="Dom")
    place = {"latitude": 52.23, "longitude": 21.012, "faces": [{"width_m": 6.5, "length_m": 4}]}
    body = {"kind": "off_grid", "name": "Domek", "panel": stored_panel(model="C2").pk, **place}
    cabin = api.post("/api/v1/projects/", body).json()["id"]
    log = production_files.csv({"AC power (kW)": production_files.log().kw})
    polish.post(f"/projects/{full.pk}/production/", {"file": upload(log)})
    polish.post(f"/projects/{full.pk}/link/")
    for pk, path in ((full.pk, "result"), (full.pk, "money"), (failing.pk, "result"), (cabin, "off-grid")):
        polish.post(f"/projects/{pk}/{path}/")
    work()
    pages = list(crawl(polish, work, ["/", f"/projects/{cabin}/off-grid/"]))
    pages += [(path, Client(headers={"Accept-Language": "pl"}).get(path)) for path in GUEST_PAGES]
    found = {text: address for address, page in pages for text in not_polish(texts_of(page))}
    assert not found, "\n".join([ADVICE, *(f"{address}: {text}" for text, address in found.items())])
    drawn = [(address, page) for address, page in pages if re.search("html|svg", page["Content-Type"])]
    commas = {address for address, page in drawn if "," in "".join(Seen(page.text).measures)}
    assert not commas, "A drawing's coordinates need `unlocalize`"
    reached = {resolve(address).view_name for address, page in pages if page.status_code == 200}
    assert reached >= {"step", "money", "wiring", "production", "off-grid-result", "shared", "project-report"}


def test_forms_shown_in_polish_post_back_unchanged(polish, api, full):
    address = f"/api/v1/projects/{full.pk}/"
    faces = [{"tilt": 32.125, "azimuth": 170.5, "panel_count": 7, "width_m": 9.125, "length_m": 5.25}]
    change = {"latitude": 52.407, "longitude": 16.925, "dc_loss_pct": 13.847, "faces": faces}
    assert api.patch(address, change).status_code == 200
    api.patch(f"{address}wiring/", {"dc_length_m": 12.125})
    assert api.patch(f"{address}economics/", {"fixed_per_month": 12.125}).status_code == 200
    project = f"/projects/{full.pk}/"
    assert fields_of(polish.get(f"{project}steps/site/"))["latitude"] == "52,407"
    steps = [f"steps/{slug}/" for slug in ("site", "consumption", "roof", "panels", "inverter")]
    pages = [project + path for path in (*steps, "wiring/", "money/assumptions/")]
    pages += [entry.get_absolute_url() + "edit/" for entry in (full.panel, Inverter.objects.get())]

    def state():
        exported = api.get(f"{address}export.json").json()
        return {part: exported[part] for part in ("project", "panel", "inverters", "wiring", "economics")}

    before = state()
    for page in pages:
        reply = submit(polish, polish.get(page), {"action": "next"})
        assert reply.redirect_chain, (page, re.findall(r"errorlist.*|notice error.*", reply.text))
        assert state() == before, page
