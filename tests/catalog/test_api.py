import pytest
from rest_framework.test import APIClient

from catalog.api.equipment import InverterField, PanelField
from catalog.models import Inverter, Panel
from catalog.starter import load_starter_catalog

pytestmark = pytest.mark.django_db
PANELS, INVERTERS = "/api/v1/panels/", "/api/v1/inverters/"


def api(user):
    client = APIClient()
    client.force_authenticate(user)
    return client


@pytest.mark.parametrize(("route", "queries"), [("panels", 2), ("inverters", 3), ("batteries", 2)])
def test_lists_need_a_user_and_few_queries(owner, route, queries, django_assert_num_queries):
    load_starter_catalog()
    assert APIClient().get(f"/api/v1/{route}/").status_code == 401
    with django_assert_num_queries(queries):
        assert len(api(owner).get(f"/api/v1/{route}/").json()["results"]) >= 10


def test_figures_for_the_back_side_make_a_panel_bifacial(owner, panel_figures):
    assert api(owner).post(PANELS, panel_figures | {"bifaciality_pct": 80}).json()["bifacial"] is True


def test_search_and_filters(owner):
    load_starter_catalog()
    found = api(owner).get(INVERTERS, {"search": "gen24 FRONIUS", "phases": 3}).json()
    assert [[mppt["i_sc_max_a"] for mppt in row["mppts"]] for row in found["results"]] == [[40, 20]]
    assert list(api(owner).get(PANELS, {"min_power_w": "nan"}).json()) == ["min_power_w"]


def test_an_entry_belongs_to_whoever_made_it(owner, outsider, panel_figures):
    made = api(owner).post(PANELS, panel_figures | {"beta_voc_pct": None, "beta_voc_v": -0.13959}).json()
    assert (made["beta_voc_pct"], made["public"]) == (pytest.approx(-0.282), False)
    url = f"{PANELS}{made['id']}/"
    assert api(outsider).get(PANELS).json()["count"] == 0
    assert [getattr(api(outsider), verb)(url).status_code for verb in ("get", "patch", "delete")] == [404] * 3
    assert api(owner).put(url, made | {"noct_c": 44}).json()["noct_c"] == 44
    assert api(owner).delete(url).status_code == 204


def test_only_staff_change_the_public_catalog(owner, admin_user, public_panel, panel_figures):
    url = f"{PANELS}{public_panel.pk}/"
    assert [api(owner).patch(url, {"noct_c": 44}).status_code, api(owner).delete(url).status_code] == [
        403,
        403,
    ]
    assert list(api(owner).post(PANELS, panel_figures | {"public": True}).json()) == ["public"]
    assert api(admin_user).put(url, panel_figures, format="multipart").json()["public"] is True
    assert api(admin_user).post(PANELS, panel_figures | {"public": True}).status_code == 201
    assert Panel.objects.filter(owner=None).count() == 2


def test_a_change_is_judged_with_the_figures_that_stay(owner, private_panel):
    url = f"{PANELS}{private_panel.pk}/"
    assert "swapped" in api(owner).patch(url, {"v_oc_v": 40}).json()["v_mp_v"][0]
    assert "kW" in api(owner).patch(url, {"p_mp_w": 0.54}).json()["p_mp_w"][0]
    assert Panel.objects.get().spec == private_panel.spec


def test_mppts_are_replaced_whole_or_left_alone(owner, inverter_figures):
    made = api(owner).post(INVERTERS, inverter_figures | {"mppts": [{"i_max_a": 25}, {"i_max_a": 12.5}]})
    url = f"{INVERTERS}{made.json()['id']}/"
    assert len(api(owner).patch(url, {"start_v": 150}).json()["mppts"]) == 2
    assert api(owner).patch(url, {"mppts": [{"i_max_a": -1}]}).status_code == 400
    assert len(api(owner).patch(url, {"mppts": [{"i_max_a": 13}]}).json()["mppts"]) == 1
    assert [mppt.i_max_a for mppt in Inverter.objects.get().spec.mppts] == [13]


def test_a_fetched_row_can_be_sent_back_inline(owner, public_panel, public_inverter):
    for route, field, entry in [
        (PANELS, PanelField, public_panel),
        (INVERTERS, InverterField, public_inverter),
    ]:
        assert field().run_validation(api(owner).get(route).json()["results"][0]) == entry.spec
