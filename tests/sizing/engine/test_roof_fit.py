from dataclasses import replace
from itertools import combinations, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.specs import InverterSpec, PanelSpec
from pvcommon import codec
from sizing.engine.array_size import size_on_roof
from sizing.engine.roof_fit import panel_room
from sizing.engine.roof_outline import Outline, Rectangle
from sizing.engine.roof_plan import FacePlan, RoofString, fit_warnings, plan_face, plan_roof
from sizing.engine.system import Design, Layout, StringGroup

PANEL = PanelSpec(width_mm=1000, length_mm=2000)


def tight(width, length, *obstacles, orientation="portrait"):
    return Outline(width, length, 0, 0, orientation, tuple(Rectangle(*box) for box in obstacles))


def planned(outline, *lengths, panel=PANEL):
    strings = [RoofString(number=n, panel_count=length) for n, length in enumerate(lengths, 1)]
    return plan_face(1, outline, panel, strings)


def distance(a, b):
    return max(a.left_m - b.right_m, b.left_m - a.right_m, a.bottom_m - b.top_m, b.bottom_m - a.top_m)


@pytest.mark.parametrize(
    ("outline", "room"),
    [
        (Outline(5.68, 4.62), 10),  # 0.3 + 5 x 1 + 4 x 0.02 + 0.3 across, 0.3 + 2 x 2 + 0.02 + 0.3 up
        (Outline(5.679, 4.62), 8),
        (tight(6, 3), 6),
        (tight(6, 3, orientation="best"), 9),
        (tight(0.9, 9, orientation="best"), 0),
        (tight(4, 4, (0, 0, 4, 4)), 0),
        (tight(4.5, 4, (0, 0, 0.5, 4)), 8),  # the grid moves right
        (tight(4.5, 4, (0, 0, 0.5, 2), (4, 2, 0.5, 2)), 8),  # the two rows shift opposite ways
        (tight(2, 4.5, (0, 0, 1, 0.5), (1, 4, 1, 0.5)), 4),  # and so do two columns
        (tight(3, 4.5, (0, 2, 3, 0.5)), 6),  # a walkway between the rows
        (tight(50, 50), 1250),
    ],
)
def test_room_counted_by_hand(outline, room):
    assert panel_room(outline, PANEL) == room


def test_an_unknown_size_gives_no_room_figure():
    assert panel_room(None, PANEL) is None
    assert panel_room(tight(5, 5), replace(PANEL, width_mm=None)) is None


@st.composite
def outlines(draw):
    width, length = draw(st.floats(1, 14)), draw(st.floats(1, 9))
    boxes = st.builds(
        Rectangle, st.floats(0, width), st.floats(0, length), st.floats(0.01, 3), st.floats(0.01, 3)
    )
    orientation = draw(st.sampled_from(["best", "portrait", "landscape"]))
    obstacles = tuple(draw(st.lists(boxes, max_size=8)))
    return Outline(width, length, draw(st.floats(0, 0.49)), draw(st.floats(0, 100)), orientation, obstacles)


@given(outlines(), st.floats(700, 1300), st.floats(1300, 2400), st.lists(st.integers(0, 15), max_size=3))
def test_nothing_overlaps_or_leaves_the_face(outline, width, length, lengths):
    plan = planned(outline, *lengths, panel=PanelSpec(width_mm=width, length_mm=length))
    panels = [panel for string in plan.strings for panel in string.panels]
    places = [*panels, *plan.free_places]
    gap, margin = outline.gap_mm / 1000 - 2e-6, outline.margin_m - 2e-6
    assert (len(panels), len(places)) == (min(sum(lengths), plan.room), plan.room)
    assert all(distance(a, b) >= gap for a, b in combinations(places, 2))
    for place in places:
        assert all(distance(place, obstacle) >= gap for obstacle in outline.obstacles)
        edges = place.left_m, place.bottom_m, outline.width_m - place.right_m, outline.length_m - place.top_m
        assert min(edges) >= margin
    assert codec.load(FacePlan, codec.dump(plan)) == plan


@given(outlines())
def test_an_obstacle_never_adds_room(outline):
    assert panel_room(outline, PANEL) <= panel_room(replace(outline, obstacles=outline.obstacles[1:]), PANEL)


def test_a_few_panels_form_a_block_clear_of_the_chimney():
    panels = planned(tight(12, 6, (3, 2, 1, 2)), 8).strings[0].panels
    assert (len({panel.left_m for panel in panels}), len({panel.bottom_m for panel in panels})) == (4, 2)
    assert max(panel.right_m for panel in panels) - min(panel.left_m for panel in panels) == 4


def test_places_far_apart_are_still_filled():
    plan = planned(tight(11, 2, (1, 0, 4, 2), (6, 0, 4, 2)), 2)
    assert (len(plan.strings[0].panels), len(plan.free_places)) == (2, 1)


@pytest.mark.parametrize("obstacles", [[], [(3, 2, 1, 2)], [(2, 0, 2, 2)]])
@pytest.mark.parametrize("lengths", [(7,), (5, 6), (9, 9), (7, 6, 6)])
def test_each_panel_of_a_string_touches_the_next(obstacles, lengths):
    for string in planned(tight(7, 6, *obstacles), *lengths).strings:
        assert len(string.panels) == string.panel_count
        assert all(distance(a, b) == 0 for a, b in pairwise(string.panels))


def test_strings_are_numbered_through_the_design_and_overflow_is_named():
    strings = Layout(InverterSpec(), (StringGroup(1, 3, parallel=2), StringGroup(2, 4, face=2)))
    micros = Layout(InverterSpec(kind="micro"), (StringGroup(1, 1, face=2), StringGroup(2, 1, face=2)), 2)
    design, faces = Design(PANEL, (strings, micros)), [tight(6, 2), tight(6, 2)]
    found = [(p.face, s.number, s.mppt, len(s.panels)) for p in plan_roof(faces, design) for s in p.strings]
    assert found == [(1, 1, 1, 3), (1, 2, 1, 3), (2, 3, 2, 4), (2, 4, None, 2)]
    (warning,) = fit_warnings(faces, design)
    assert "8 panels on face 2, which has room for 6" in str(warning)


@pytest.mark.parametrize(
    ("room", "counts", "is_short"),
    [([20, 20], (7, 6), False), ([2, 20], (2, 16), False), ([2, 3], (2, 3), True), ([0, 0], (0, 0), True)],
)
def test_panels_that_spill_to_a_poorer_face_are_counted_at_its_yield(room, counts, is_short):
    size = size_on_roof(4000, [1000, 500], room, 400, 1, 1)  # a panel gives 400 or 200 kWh
    assert (size.counts, size.is_short) == (counts, is_short)
