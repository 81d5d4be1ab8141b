from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from catalog.models import Inverter


def test_the_list_searches_public_entries_only(admin_client, public_panel, private_panel):
    page = admin_client.get(reverse("admin:catalog_panel_changelist"), {"q": "540 m"})
    assertContains(page, "540\u00a0W")
    assertNotContains(page, "Secret")


def test_the_admin_refuses_the_same_slips(admin_client, panel_figures):
    figures = panel_figures | {"provenance": "datasheet", "beta_voc_pct": "-0,003", "i_sc_a": "12"}
    page = admin_client.post(reverse("admin:catalog_panel_add"), figures)
    for text in ("fraction", "Imp must be below Isc", "Voc coefficient (%/K)"):
        assertContains(page, text)


def test_saving_as_new_needs_a_revision_of_its_own(
    admin_client, public_inverter, inverter_figures, mppt_rows
):
    url = reverse("admin:catalog_inverter_change", args=[public_inverter.pk])
    rows = mppt_rows(*({"id": mppt.pk, "i_max_a": "13,5"} for mppt in public_inverter.mppts.all()), saved=2)
    figures = inverter_figures | rows | {"kind": "string", "provenance": "datasheet", "_saveasnew": "1"}
    assertContains(admin_client.post(url, figures), "its own revision")
    admin_client.post(url, figures | {"revision": "B"})
    currents = {entry.revision: [m.i_max_a for m in entry.spec.mppts] for entry in Inverter.objects.all()}
    assert currents == {"": [25, 12.5], "B": [13.5, 13.5]}
    assert Inverter.objects.get(revision="B").efficiency_points == [[1000, 970]]
