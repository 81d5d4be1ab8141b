import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from catalog.models import Inverter, Panel
from catalog.starter import load_starter_catalog

pytestmark = pytest.mark.django_db


def listed(client, kind, /, **query):
    return [entry.model for entry in client.get(reverse(f"{kind}-list"), query).context["page"]]


@pytest.mark.parametrize("words", ["540 slonce", "SŁOŃCE m", "", "54-0\0"])
def test_search_takes_words_in_any_order_and_spelling(public_panel, words):
    assert list(Panel.objects.search(words)) == [public_panel]
    assert not Panel.objects.search(f"{words} other")


def test_filters_sorting_and_paging(client, django_assert_max_num_queries):
    load_starter_catalog()
    assert listed(client, "panel", ordering="-p_mp_w")[0] == "LR7-54HVH-495M"
    assert listed(client, "panel", bifacial="true", manufacturer="JA Solar") == ["JAM54D40-450/LB"]
    assert listed(client, "inverter", kind="micro", min_power_w="1 000") == ["QT2"]
    assert listed(client, "inverter", min_mppts=4) == ["QT2", "S6-EH3P10K-H-EU"]
    assert listed(client, "battery", min_energy_kwh="18,5", max_energy_kwh=19) == ["EQ4800 (4 modules)"]
    assert len(listed(client, "panel", page=2)) == 24
    with django_assert_max_num_queries(4):
        assertContains(client.get(reverse("inverter-list"), {"phases": 3}), "?phases=3&amp;page=2")


def test_a_bad_filter_says_so(client):
    assertContains(client.get(reverse("panel-list"), {"min_power_w": "lots"}), "is not a number")


def test_a_datasheet_shows_unknowns_conflicts_and_notes_as_text(client, public_panel):
    Panel.objects.update(sources_conflict=True, notes="<b>hot</b>", beta_voc_pct=-0.09, datasheet="data:x")
    page = client.get(public_panel.get_absolute_url())
    for text in (
        "49.5 V",
        ">unknown<",
        "Sources conflict",
        "&lt;b&gt;hot",
        "unusually small",
        "unit in hand",
    ):
        assertContains(page, text)
    assertNotContains(page, 'href="data:x')


def test_a_private_entry_is_its_owners_alone(client, private_panel, owner, outsider):
    urls = [reverse(f"panel-{page}", args=[private_panel.pk]) for page in ("detail", "edit", "delete")]
    for user, status in [(None, 404), (outsider, 404), (owner, 200)]:
        if user:
            client.force_login(user)
        assert [client.get(url).status_code for url in urls] == [status] * 3
        assert ("Secret" in client.get(reverse("panel-list")).text) == (user == owner)
    client.post(urls[2])
    assert not Panel.objects.exists()


@pytest.mark.parametrize("page", ["panel-edit", "panel-delete"])
def test_a_visitor_cannot_change_a_public_entry(client, public_panel, panel_figures, page):
    assert client.post(reverse(page, args=[public_panel.pk]), panel_figures).status_code == 404


@pytest.mark.parametrize(("typed", "unit"), [("-0,282", "%/K"), ("−139.59", "mV/K"), ("-0.13959", "V/K")])
def test_a_visitor_types_in_a_panel_and_owns_it(client, panel_figures, typed, unit):
    figures = panel_figures | {"beta_voc_pct": typed, "beta_voc_unit": unit}
    response = client.post(reverse("panel-add"), figures, follow=True)
    panel = Panel.objects.get()
    assert response.context["entry"] == panel
    assert panel.beta_voc_pct == pytest.approx(-0.282)
    assert (panel.owner.is_guest, panel.provenance) == (True, "user")


@pytest.mark.parametrize(
    ("slip", "field", "named"),
    [
        ({"beta_voc_pct": "-0.003"}, "beta_voc_pct", "fraction"),
        ({"beta_voc_pct": "0.14", "beta_voc_unit": "V/K"}, "beta_voc_pct", "minus"),
        ({"beta_voc_unit": "V/K", "v_oc_v": ""}, "v_oc_v", "Voc is needed"),
        ({"beta_voc_unit": "V/K", "v_oc_v": "0"}, "v_oc_v", "from 2 to 400"),
        ({"p_mp_w": "0,54"}, "p_mp_w", "kW"),
        ({"v_oc_v": "40"}, "v_mp_v", "swapped"),
    ],
)
def test_a_slip_gets_one_message_and_keeps_what_was_typed(client, panel_figures, slip, field, named):
    response = client.post(reverse("panel-add"), panel_figures | slip)
    assert list(response.context["form"].errors) == [field]
    assert [named in error for error in response.context["form"].errors[field]] == [True]
    assertContains(response, 'value="13.847"')
    assert not Panel.objects.exists()


@pytest.mark.parametrize(
    ("asked", "goal"),
    [
        ("/step/?a=1&panel=old#top", "/step/?a=1&panel={}#top"),
        ("//elsewhere.example/", "/catalog/panels/{}/"),
        ("step", "/catalog/panels/{}/"),
    ],
)
def test_next_is_followed_on_this_site_only(client, panel_figures, asked, goal):
    response = client.post(reverse("panel-add", query={"next": asked}), panel_figures)
    assert response.url == goal.format(Panel.objects.get().pk)


def test_an_inverter_is_typed_in_and_edited_with_its_mppts(client, inverter_figures, mppt_rows):
    figures = inverter_figures | {"kind": "string"}
    client.post(reverse("inverter-add"), figures | mppt_rows({"i_max_a": "25"}, {"i_max_a": "12,5"}, {}))
    inverter = Inverter.objects.get()
    first, second = inverter.mppts.all()
    assert (first.i_max_a, second.i_max_a) == (25, 12.5)
    rows = mppt_rows({"id": first.pk, "DELETE": "on"}, {"id": second.pk, "i_max_a": 13}, saved=2)
    client.post(reverse("inverter-edit", args=[inverter.pk]), figures | rows)
    assert [mppt.i_max_a for mppt in inverter.spec.mppts] == [13]


def test_a_bad_mppt_saves_nothing_and_is_unfolded(client, inverter_figures, mppt_rows):
    rows = mppt_rows({}, {}, {"i_max_a": 16, "i_sc_max_a": 13})
    response = client.post(reverse("inverter-add"), inverter_figures | {"kind": "string"} | rows)
    assertContains(response, "swapped")
    assertNotContains(response, "More MPPTs")
    assert not Inverter.objects.exists()


def test_a_refused_ac_power_is_not_also_called_missing(client, inverter_figures, mppt_rows):
    figures = inverter_figures | {"kind": "string", "ac_rated_w": "1,5"} | mppt_rows()
    errors = client.post(reverse("inverter-add"), figures).context["form"].errors
    assert errors == {"ac_rated_w": ["1.5 looks like kW. In W it is 1500."]}


def test_the_manufacturer_list_is_text_keeps_the_choice_and_hides_other_peoples(client, owner, outsider):
    for maker, whose in (("<b>Public", None), ("Mine", owner), ("Theirs", outsider)):
        Panel.objects.create(manufacturer=maker, model="A", p_mp_w=400, owner=whose)
    client.force_login(owner)
    text = client.get("/catalog/panels/", {"manufacturer": "Mine"}).text
    assert '>&lt;b&gt;Public</option><option value="Mine" selected>Mine</option></select>' in text
    assert "Theirs" not in text
