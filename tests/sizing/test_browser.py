"""The wizard in Chromium, against a real server and worker."""

import pytest
from playwright.sync_api import expect

expect.set_options(timeout=30_000)


def go_on(page, heading):
    page.locator("button[value=next]").click()
    expect(page.locator("h1")).to_contain_text(heading)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def finish(page):
    for heading in ("How much electricity", "roof", "Which panels", "Inverter"):
        go_on(page, heading)
    panels = page.locator("[name=strings0-0-panels]")
    proposed = panels.input_value()
    panels.fill("40")
    expect(page.locator("#checks")).to_contain_text("40 panels reach")
    panels.fill(proposed)
    expect(page.locator("#checks .badge.fail")).to_have_count(0)
    go_on(page, "kWh a year")
    expect(page.locator("[data-chart=array-fixed] .scatterlayer .js-line").first).to_be_visible()
    return page.evaluate("document.querySelector('[data-chart=array-fixed]').data[0]")


@pytest.fixture
def wizard(page):
    page.goto("/")
    page.get_by_role("button", name="Size my system").click()
    return page


def test_built_in_weather_on_a_phone(wizard):
    wizard.set_viewport_size({"width": 390, "height": 800})
    wizard.get_by_label("Town").fill("poznan")
    wizard.locator("[data-place=Poznań]").first.click()
    expect(wizard.get_by_label("Climate zone")).to_have_value("II")
    assert len(finish(wizard)["x"]) == 161
    expect(wizard.locator(".answer")).to_contain_text("±10%")
    wizard.get_by_label("Same inverter, more panels").check()
    expect(wizard.locator("[data-chart=inverter-fixed] .scatterlayer .js-line").first).to_be_visible()


def test_an_uploaded_warsaw_year(wizard, samples):
    wizard.get_by_label("Upload a file").check()
    wizard.get_by_label("Weather file").set_input_files(samples / "weather/tmy_52.207_20.978_2005_2023.csv")
    wizard.get_by_role("button", name="Save and show").click()
    expect(wizard.locator("#sunlight")).to_contain_text("1,141 kWh/m²")
    curve = finish(wizard)
    assert curve["x"][curve["y"].index(max(curve["y"]))] == pytest.approx(1.18, abs=0.1)
    expect(wizard.locator(".answer")).to_contain_text("PVGIS")


def test_the_designer_on_a_phone(wizard):
    wizard.set_viewport_size({"width": 390, "height": 800})
    for heading in ("How much electricity", "roof", "Which panels", "Inverter"):
        go_on(wizard, heading)
    wizard.get_by_label("Battery-ready").select_option("yes")
    wizard.get_by_role("button", name="Filter").click()
    expect(wizard.locator(".designs > li:not(:has-text('Hybrid'))")).to_have_count(0)
    wizard.get_by_role("link", name="Use this design").last.click()
    expect(wizard.locator(".designs > li").last).to_contain_text("In the editor")
    wizard.get_by_label("Brand or model").fill("apsystems")
    wizard.get_by_role("button", name="Add to the design").first.click()
    wizard.get_by_role("button", name="Remove").last.click()
    wizard.locator("[name=strings0-0-panels]").fill("40")
    expect(wizard.locator(".live-verdict")).to_contain_text("40 panels reach")
    expect(wizard.locator(".live-verdict")).to_be_in_viewport()


def test_edits_outlive_the_filter_the_stepper_and_the_back_button(wizard):
    for heading in ("How much electricity", "roof", "Which panels", "Inverter"):
        go_on(wizard, heading)
    wizard.go_back()
    wizard.wait_for_function("() => performance.getEntriesByType('navigation')[0].type === 'reload'")
    go_on(wizard, "Inverter")
    panels = wizard.locator("[name=strings0-0-panels]")
    panels.fill("3")
    wizard.get_by_label("Brand", exact=True).select_option("Fronius")
    wizard.get_by_role("button", name="Filter").click()
    expect(wizard.locator("#answer")).to_contain_text("Recommended: Fronius")
    with wizard.expect_event("dialog") as asked:
        wizard.once("dialog", lambda dialog: dialog.dismiss())
        wizard.locator(".stepper a").first.click()
    assert "without saving" in asked.value.message
    expect(panels).to_have_value("3")
