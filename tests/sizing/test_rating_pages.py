import pytest

from tests.cases import stored_panel

COMPARE = "/catalog/panels/compare/"


@pytest.fixture
def panel(owner):
    return stored_panel(owner=owner, gamma_pmp_pct=-0.43, length_mm=1640, width_mm=1000, model="<b>Mine</b>")


def derated(client, panel, **query):
    return client.get(f"/catalog/panels/{panel.pk}/derating/", query, headers={"HX-Request": "true"})


def test_an_assumed_noct_stands_beside_each_figure_that_rests_on_it(client, owner, panel):
    client.force_login(owner)
    assert client.get(panel.get_absolute_url()).text.count("NOCT 45 °C assumed") == 3
    assert client.get(COMPARE, {"panel": panel.pk}).text.count("NOCT 45 °C assumed") == 3
    panel.noct_c = 45
    panel.save()
    assert "°C assumed" not in client.get(panel.get_absolute_url()).text


def test_plotly_loads_only_with_a_curve(client, db):
    whole, bare = stored_panel(), stored_panel(model="Bare", v_mp_v=None)
    pages = [
        whole.get_absolute_url(),
        bare.get_absolute_url(),
        f"{COMPARE}?panel={bare.pk}",
        "/catalog/panels/",
    ]
    assert ["plotly" in client.get(page).text for page in pages] == [True, False, False, False]


def test_derating(client, owner, outsider, panel):
    client.force_login(owner)
    text = derated(client, panel, wiring_factor="1", shade_factor="0,5", measured_w="200").text
    assert all(figure in text for figure in ("103.5", "0.828", "80%"))
    assert "not a number" in derated(client, panel, temp_cell_c="hot").text
    client.force_login(outsider)
    assert derated(client, panel).status_code == 404


def test_a_private_panel_is_compared_for_its_owner_only_and_its_name_stays_text(
    client, owner, outsider, panel
):
    client.force_login(owner)
    page = client.get(COMPARE, {"panel": panel.pk})
    assert page.context["at_stc"]["power"]["data"][0]["name"] == "&lt;b&gt;Mine&lt;/b&gt;"
    assert "<b>" not in page.text
    client.force_login(outsider)
    page = client.get(COMPARE, {"panel": [panel.pk, "nonsense"], "search": "mine"})
    assert ("Mine" in page.text, "left out" in page.text) == (False, True)


def test_four_panels_at_most_in_the_order_asked(client, db):
    panels = [stored_panel(model=name) for name in "EDCBA"]
    page = client.get(COMPARE, {"panel": [panel.pk for panel in [panels[0], *panels]]})
    assert (page.context["panels"], "Only the first 4" in page.text) == (panels[:4], True)


def test_the_api(api, api_for, outsider, panel):
    url = f"/api/v1/panels/{panel.pk}/ratings/"
    body = api.get(url).json()
    assert (body["hot"]["power_w"], body["ptc"]["assumed_noct_c"], body["is_good"]) == (196.25, 45, True)
    assert len(body["curves"]["by_temperature"]) == 5
    assert api_for(outsider).get(url).status_code == 404


def test_ticked_panels_are_compared_and_the_derating_is_live(page):
    page.goto("/catalog/panels/?search=jinko")
    for row in (0, 1):
        page.locator(".pick input").nth(row).check()
    page.click("text=Compare the ticked panels")
    page.wait_for_selector(".main-svg")
    assert page.locator(".compare thead th").count() == 2
    page.fill("#search", "ja solar")
    page.locator(".match").first.click()
    page.locator(".compare thead th").nth(2).wait_for()
    page.locator(".compare thead a").first.click()
    page.fill("[name=temp_cell_c]", "25")
    page.wait_for_selector("#derated >> text=1.000")
    page.wait_for_selector(".main-svg")
