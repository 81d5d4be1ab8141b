"""axe's serious and critical rules over every kind of page, on a phone, with every fold open."""

import re

import pytest
from axe_playwright_python.base import AXE_SCRIPT

from tests import meter_files, production_files
from tests.access import files

PASSWORD = "south-facing 35"
UNFOLD = "document.querySelectorAll('details').forEach(fold => fold.open = true)"
DRAWN = """() => [...document.querySelectorAll('[data-chart]')]
    .every(chart => !chart.checkVisibility() || chart.querySelector('.main-svg'))"""
FINDINGS = """async () => {
    const lesser = axe._audit.rules.filter(rule => ['minor', 'moderate'].includes(rule.impact));
    const rules = Object.fromEntries(lesser.map(rule => [rule.id, { enabled: false }]));
    const { violations } = await axe.run({ rules, resultTypes: ['violations'], preload: false });
    return violations.flatMap(({ id, nodes }) =>
        nodes.map(node => `${id}: ${node.html} ${node.failureSummary}`));
}"""


def findings(page):
    page.wait_for_load_state()
    page.evaluate(UNFOLD)
    page.wait_for_function(DRAWN)
    page.evaluate(AXE_SCRIPT)  # the content policy would refuse a script tag
    return [f"{page.url} {finding}" for finding in page.evaluate(FINDINGS)]


@pytest.fixture
def found(page):
    page.set_viewport_size({"width": 390, "height": 800})
    return []


@pytest.fixture
def audit(page, found):
    """`audit(selector, address)` adds to `found`, once the selector shows that this is the page meant."""

    def audit(selector="h1", address=None, status=200):
        if address:
            assert page.goto(address).status == status
        page.wait_for_selector(selector)
        found.extend(findings(page))

    return audit


def press(page, selector):
    with page.expect_navigation():
        page.locator(selector).first.click()


def send(page, **fields):
    for name, text in fields.items():
        page.fill(f"[name={name}]", text)
    with page.expect_navigation():
        page.keyboard.press("Enter")


def upload(page, field, name, content):
    page.set_input_files(f"[name={field}]", {"name": name, "mimeType": "text/csv", "buffer": content})


def test_axe_sees_a_fault(page):
    page.goto("/accounts/login/")
    page.evaluate("document.querySelector('.brand img').removeAttribute('alt')")
    assert any("image-alt" in finding for finding in findings(page))


def test_the_wizard_and_its_results(page, audit, found):
    audit(address="/")
    press(page, "main button.primary")
    project = page.url.split("steps/")[0]
    page.fill("[name=place]", "pozna")
    audit("[data-place]")
    page.click("[data-place]")
    press(page, "[value=next]")
    send(page, yearly_kwh_0="plenty")
    audit(".has-error")
    page.fill("[name=yearly_kwh_0]", "4000")
    page.check("[value=meter]")
    upload(page, "meter_files", "meter.csv", meter_files.plain())
    audit("#meter :visible")
    page.check("[value=yearly]")
    press(page, "[value=next]")
    page.evaluate(UNFOLD)
    page.fill("[name=faces-0-width_m]", "10")
    page.fill("[name=faces-0-length_m]", "6")
    for selector in (".compass", "[name=count_1]", "#checks"):
        audit(selector)
        press(page, "[value=next]")
    audit(".main-svg")
    audit(".main-svg", f"{project}money/")
    for address in ("money/assumptions/", "wiring/", "delete/", "production/"):
        audit(address=project + address)
    upload(page, "file", "log.csv", production_files.totals("2024-06-01", [20] * 30))
    audit(".main-svg")
    page.goto(f"{project}handover/")
    press(page, "text=Create a link")
    page.click("text=Copy the link")
    audit("text=Copied")
    audit(".main-svg", page.input_value("input[readonly]"))
    for address in ("/projects/", "/projects/import/", "/company/"):
        audit(address=address)
    assert not found, "\n".join(found)


def test_off_grid(page, audit, found):
    page.goto("/")
    press(page, "[value=off_grid]")
    press(page, "[value=next]")
    audit("[name=appliances-0-count]")
    press(page, "[value=next]")
    press(page, "[value=next]")
    audit("[name=controller_max_v]")
    press(page, "[value=next]")
    audit(".main-svg")
    assert not found, "\n".join(found)


def test_accounts_and_the_catalog(page, audit, found):
    audit(address="/nowhere/", status=404)
    audit(address="/accounts/reset/")
    page.goto("/accounts/login/")
    send(page, username="nobody", password="wrong")
    audit(".errorlist")
    page.goto("/accounts/signup/")
    send(page, username="axe", password1=PASSWORD, password2="another")
    audit(".has-error")
    send(page, password1=PASSWORD, password2=PASSWORD)
    page.goto("/accounts/")
    send(page, name="CRM")
    audit(".key")
    for entries in ("batteries/", "inverters/?search=fronius", "panels/?search=jinko"):
        audit(".entries", f"/catalog/{entries}")
        press(page, ".entries tbody a")
        audit(".facts")
    page.go_back()
    for row in (0, 1):
        page.locator(".pick input").nth(row).check()
    press(page, "text=Compare the ticked")
    audit(".compare")
    for kind in ("panels", "inverters"):
        page.goto(f"/catalog/{kind}/add/")
        page.evaluate("document.querySelectorAll('form').forEach(form => form.noValidate = true)")
        send(page, model="Unfinished")
        audit(".has-error")
    audit(address="/catalog/import/")
    upload(page, "file", "panels.csv", files.text(files.PANELS))
    press(page, "main button.primary")
    audit("text=P540")
    assert not found, "\n".join(found)


def test_the_admin(page, site, audit, found):
    audit("#login-form", "/admin/")
    name, password = re.search(r"(admin\d*)\b.*?\b([0-9a-f]{20})\b", site.output, re.DOTALL).groups()
    send(page, username=name, password=password)
    audit(".app-catalog")
    audit("#result_list", "/admin/catalog/battery/")
    audit(".add-row a", "/admin/catalog/inverter/add/")
    assert not found, "\n".join(found)


def test_the_api_reference(page, audit, found):
    page.goto("/api/v1/docs/")
    page.click(".opblock-summary-control")
    audit(".responses-table")
    assert not found, "\n".join(found)
