import pytest
from django.urls import reverse

from catalog.models import Inverter, Panel
from sizing.models import Project
from tests.cases import stored_inverter, stored_panel
from tests.pages import fields_of, submit

HTMX = {"HX-Request": "true"}


@pytest.fixture
def page(client, at_step):
    return submit(client, at_step(4), {"panel": stored_panel().pk, "count_1": "14"})


def visit(client, page, headers=None, **query):
    return client.get(page.request["PATH_INFO"], query, headers=headers)


def designs(page):
    return page.context["step"].designer.findings.designs


def test_the_recommended_design_is_ready_to_calculate(client, page):
    assert f"Recommended: {designs(page)[0].name}" in page.text
    hybrids = [found for found in designs(page) if found.design.layouts[0].inverter.kind == "hybrid"]
    assert page.text.count(">Hybrid</span>") == len(hybrids) < 6
    submit(client, page)
    assert Project.objects.get().design == designs(page)[0].design


def test_a_taken_design_is_kept_and_rewired_when_the_count_changes(client, page):
    other = next(found for found in reversed(designs(page)) if found.units == 1 and found.counts == (14,))
    panels = submit(client, visit(client, page, take=other.key), {"action": "back"})
    assert "your saved design" in visit(client, page).text
    again = submit(client, panels, {"count_1": "13"})
    assert (fields_of(again)["inverter0-inverter"], again.context["step"].design.panel_count) == (
        other.key,
        13,
    )


def test_filters_narrow_the_designs_and_nonsense_is_ignored(client, page):
    found = designs(visit(client, page, hybrid="yes", phases="3"))
    assert {(u.inverter.kind, u.inverter.phases) for one in found for u in one.design.layouts} == {
        ("hybrid", 3)
    }
    assert designs(visit(client, page, brand="Nobody", phases="x", take="?", inverter="?")) == designs(page)


def test_another_inverter_says_why_and_can_be_tried_by_hand(client, page, outsider):
    small, private = stored_inverter(), stored_inverter(owner=outsider, model="Inverter C private")
    found = visit(client, page, HTMX, q="inverter c").text
    assert "too small: Rs would be 2.33" in found
    assert "private" not in found
    assert "14 panels reach" in visit(client, page, inverter=small.pk).text
    assert str(private.pk) not in submit(client, page, {"action": f"add-{private.pk}"}).text


def test_a_second_inverter_is_added_and_removed_with_the_typing_kept(client, page):
    small = stored_inverter()
    two = submit(
        client,
        visit(client, page, inverter=small.pk),
        {"strings0-0-panels": "7", "action": f"add-{small.pk}"},
    )
    assert (fields_of(two)["strings0-0-panels"], fields_of(two)["strings1-0-panels"]) == ("7", "0")
    one = submit(client, two, {"strings0-0-panels": "?", "strings1-0-panels": "9", "action": "remove-0"})
    assert (fields_of(one)["strings0-0-panels"], "inverter1-inverter" in fields_of(one)) == ("9", False)
    assert not Project.objects.get().inverters.exists()
    submit(client, two, {"strings1-0-panels": "7"})
    assert [layout.panel_count for layout in Project.objects.get().design.layouts] == [7, 7]


def test_single_phase_units_that_add_up_get_a_caution(client, page):
    page = visit(client, page, inverter=stored_inverter(phases=1).pk)
    assert "4,500 W together" in submit(client, page, {"inverter0-units": "3"}, headers=HTMX).text


def test_with_no_inverter_the_page_says_what_to_change(client, page):
    Inverter.objects.all().delete()
    empty = visit(client, page)
    assert "add an inverter to the catalog" in empty.text
    assert "Choose an inverter." in submit(client, empty).text
    assert submit(client, empty, {"action": "back"}).context["step"].slug == "panels"


@pytest.mark.parametrize("count", ["", "10", "14", "20"])
def test_missing_or_disputed_figures_earn_no_recommendation(client, at_step, count):
    panel = at_step(4, latitude="52.4", longitude="16.93")
    best = designs(submit(client, panel, {"count_1": count} if count else {}))[0]
    assert (best.sources_conflict, best.efficiency_assumed) == (False, False)


def test_an_assumed_efficiency_is_on_the_card(client, page):
    Inverter.objects.update(eff_max_pct=None, eff_euro_pct=None)
    assert visit(client, page).text.count("Efficiency not stated") == 6


@pytest.mark.parametrize(
    "pressed", [{"action": "refresh", "hybrid": "yes"}, {"action": "clear", "hybrid": "yes"}, {"q": "symo"}]
)
def test_filtering_and_searching_keep_the_typing_and_store_nothing(client, page, pressed):
    again = submit(client, page, {"strings0-0-panels": "3"} | pressed)
    hybrid = "yes" if pressed.get("action") == "refresh" else ""
    assert (fields_of(again)["strings0-0-panels"], fields_of(again)["hybrid"]) == ("3", hybrid)
    assert ("Try it by hand" in again.text) == ("q" in pressed)
    assert not Project.objects.get().inverters.exists()


def test_a_panel_that_lacks_one_figure_is_told_which_and_where_to_mend_it(client, page):
    project = Project.objects.get()
    Panel.objects.filter(pk=project.panel_id).update(beta_voc_pct=None, owner=project.owner)
    text = visit(client, page).text
    assert (text.count(" is missing."), "Voc coefficient is missing." in text) == (1, True)
    assert f"/panels/{project.panel_id}/edit/?next=" in text


def test_the_panels_step_answers_first_and_shows_notes_and_optimisers(client, at_step):
    panel = stored_panel(has_optimizer=True, notes="Twelve in a string at most")
    text = submit(client, at_step(4), {"panel": panel.pk, "action": "refresh"}).text
    assert text.index("We suggest") < text.index("has built-in optimisers") < text.index(panel.notes)
    assert Project.objects.get().panel is None


def test_a_typed_solaredge_needs_optimisers(client, db):
    typed = {"manufacturer": "SolarEdge", "model": "SE9K", "kind": "string", "ac_rated_w": "9000"}
    submit(client, client.get(reverse("inverter-add")), typed)
    assert Inverter.objects.get().kind == "optimizer"
