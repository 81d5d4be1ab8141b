from dataclasses import replace
from itertools import combinations_with_replacement, product

import pytest
from hypothesis import event, given, settings
from hypothesis import strategies as st

from catalog.specs import InverterSpec, MpptSpec
from pvcommon import codec
from sizing.engine.checks import Rules, check_design
from sizing.engine.search import Brief, Filters, Findings, find_designs
from sizing.engine.search.capacity import Capacity
from sizing.engine.search.designer import CUT_SHORT
from sizing.engine.search.stringings import Effort, stringings
from sizing.engine.simulation import Simulator
from sizing.engine.system import Design, Face, Layout, StringGroup
from sizing.engine.temperatures import ZONES
from tests.cases import INVERTER_C, PANEL_C
from tests.sizing.engine.years import poznan

RULES = Rules(ZONES["III"])
POLISH = replace(RULES, single_phase_max_w=3680)
ONE = MpptSpec(i_max_a=13, i_sc_max_a=16, string_inputs=1)
TWO = MpptSpec(i_max_a=25, i_sc_max_a=30, string_inputs=2)
MICRO = InverterSpec(kind="micro", phases=1, ac_rated_w=480, dc_max_v=60, mppt_min_v=16, mppts=(ONE, ONE))


def inverter(watts, *mppts, **figures):
    """Takes strings of 7 to 10 of panel C without a warning."""
    return replace(INVERTER_C, ac_rated_w=watts, mppts=mppts or (ONE,), **figures)


def brief(counts, **more):
    faces = tuple(Face(35, 150 + 15 * n) for n in range(len(counts)))
    return Brief(**{"faces": faces, "counts": counts, "panel": PANEL_C, "rules": RULES, **more})


def search(counts, inverters, **more):
    return find_designs(poznan(), brief(counts, **more), inverters)


def wired(found):
    return [
        (layout.units, [(g.mppt, g.panels, g.parallel, g.face) for g in layout.strings])
        for layout in found.design.layouts
    ]


def maybe(*values):
    return st.sampled_from([*values * 4, None])


trackers = st.builds(
    MpptSpec, i_max_a=maybe(9, 13, 25), i_sc_max_a=maybe(35, 16, 22, 10), string_inputs=maybe(1, 2, 3)
)
string_inverters = st.builds(
    InverterSpec,
    kind=st.sampled_from(["string", "string", "hybrid", "optimizer"]),
    phases=maybe(3, 1),
    ac_rated_w=maybe(1500, 2500, 4000, 6000),
    pv_max_wp=maybe(3000, 9000),
    dc_max_v=maybe(300, 450, 1100),
    mppt_min_v=maybe(60, 175),
    mppt_max_v=maybe(280, 800),
    start_v=maybe(50, 150),
    i_sc_total_max_a=maybe(25, 60),
    panel_i_sc_max_a=maybe(20, 15, 8),
    mppts=st.lists(trackers, min_size=1, max_size=4).map(tuple),
)
micros = st.builds(
    replace,
    st.just(MICRO),
    dc_max_v=maybe(40, 60),
    pv_max_wp=maybe(300, 900),
    mppts=st.tuples(trackers, trackers),
)
panels = st.builds(
    replace,
    st.just(PANEL_C),
    bifacial=st.booleans(),
    max_system_v=maybe(400, 1000),
    beta_voc_pct=maybe(-0.09, -0.3, -0.4),
)


@settings(max_examples=250)
@given(
    st.lists(st.sampled_from([8, 12, 0, 3, 5, 7, 9, 11, 14, 17, 22]), min_size=1, max_size=3)
    .map(tuple)
    .filter(any),
    st.lists(string_inverters | micros, min_size=3, max_size=6),
    panels,
)
def test_no_design_fails_or_is_unknown_and_every_inverter_is_accounted_for(counts, specs, panel):
    inverters = {str(n): spec for n, spec in enumerate(specs)}
    findings = search(counts, inverters, panel=panel, rules=POLISH)
    event(f"designs found: {bool(findings.designs)}")
    for found in findings.designs:
        design = found.design
        assert check_design(design, POLISH).verdict in ("pass", "warn")
        assert sum(abs(design.panels_on(face) - n) for face, n in enumerate(counts, 1)) <= 1
        assert sum(u.units * u.inverter.rated_w for u in design.layouts if u.inverter.phases != 3) <= 3680
        assert [layout.inverter for layout in design.layouts] == [inverters[key] for key in found.ids]
    assert {key for found in findings.designs for key in found.ids} ^ set(findings.left_out) == set(inverters)
    assert all(map(str, findings.left_out.values()))
    assert bool(findings.designs) != bool(findings.advice)


def brute_force(spec, counts):
    """Every safe wiring in strings of 3 and up, judged by the string checks alone."""
    faces = range(1, len(counts) + 1)
    on_one = [(0, ())] + [
        (n, on) for n in range(3, 13) for k in (1, 2) for on in combinations_with_replacement(faces, k)
    ]
    for choice in product(on_one, repeat=len(spec.mppts)):
        if all(sum(n * on.count(face) for n, on in choice) == counts[face - 1] for face in faces):
            groups = [
                StringGroup(m, n, on.count(f), f) for m, (n, on) in enumerate(choice, 1) for f in set(on)
            ]
            design = Design(PANEL_C, (Layout(spec, tuple(groups)),))
            if check_design(design, RULES).verdict in ("pass", "warn"):
                yield design


def shape(spec, groups):
    """The same for wirings that differ only in which of two like trackers is used."""
    on = {
        m: sorted((g.face, g.panels, g.parallel) for g in groups if g.mppt == m)
        for m in {g.mppt for g in groups}
    }
    return str(sorted((repr(spec.mppts[m - 1]), strings) for m, strings in on.items()))


@pytest.mark.parametrize("mppts", [(ONE,), (TWO,), (ONE, ONE), (TWO, ONE), (ONE, TWO, ONE)])
@pytest.mark.parametrize(
    "counts", [(2,), (9,), (11,), (14,), (17,), (23,), (7, 7), (12, 5), (16, 0), (6, 6, 9)]
)
def test_the_stringings_and_the_winner_are_those_of_brute_force(mppts, counts):
    spec = inverter(240 * sum(counts), *mppts, mppt_min_v=85, start_v=80)
    legal = list(brute_force(spec, counts))
    capacity = Capacity("", spec, PANEL_C, RULES)
    listed = [
        shape(spec, s) for clean in (True, False) for s in stringings(capacity, counts, Effort(), clean=clean)
    ]
    every = [design.layouts[0].strings for design in legal]
    apart = [groups for groups in every if len({group.mppt for group in groups}) == len(groups)]
    assert len(listed) == len(set(listed))
    assert {shape(spec, s) for s in apart or every} <= set(listed) <= {shape(spec, s) for s in every}
    asked = brief(counts, vary_count=False, allow_pairs=False)
    designs = find_designs(poznan(), asked, {"a": spec}).designs
    assert bool(designs) == bool(legal)
    if passing := [design for design in legal if check_design(design, RULES).verdict == "pass"]:
        simulator = Simulator(poznan(), asked.faces, PANEL_C, asked.options)
        assert designs[0].report.verdict == "pass"
        assert designs[0].energy_kwh >= 0.995 * max(map(simulator.energy_kwh, passing))


def test_skipping_hopeless_designs_does_not_change_the_ranking():
    sizes, efficiencies = range(2500, 7001, 500), (94, 96, 97, 97.4, 98.5)
    inverters = {f"{w}-{e}": inverter(w, TWO, ONE, eff_max_pct=e) for w in sizes for e in efficiencies}
    few, all_of_them = (find_designs(poznan(), brief((9, 7)), inverters, limit=n).designs for n in (4, 50))
    assert len(all_of_them) == 50
    assert few == all_of_them[:4]


@pytest.mark.parametrize(
    ("winner", "loser"),
    [
        (inverter(2000, eff_max_pct=97.5), inverter(2200, eff_max_pct=97.8)),
        (inverter(2000, dc_max_v=400), inverter(2000, dc_max_v=360)),
        (inverter(2000, nominal_v=250), inverter(2000, nominal_v=360)),
        (inverter(2200), inverter(2000, sources_conflict=True)),
        (inverter(2200, eff_max_pct=98), inverter(2000, eff_max_pct=96)),
        (inverter(2000, eff_max_pct=96), inverter(2000, replace(ONE, i_max_a=9), eff_max_pct=98)),
    ],
    ids=["smaller", "margin", "nominal", "conflict", "no tie", "warning"],
)
def test_what_decides_between_two(winner, loser):
    assert [found.key for found in search((8,), {"a": loser, "b": winner}).designs] == ["b", "a"]


def test_a_large_inverter_does_not_win_by_a_little_efficiency_unless_the_score_says_so():
    inverters = {"fit": inverter(2000, eff_max_pct=97), "large": inverter(3900, eff_max_pct=98.2)}
    asked = brief((8,), rules=replace(RULES, ratio_band=(0.3, 1.4)))
    assert find_designs(poznan(), asked, inverters).designs[0].key == "fit"
    assert find_designs(poznan(), asked, inverters, score=lambda kwh, kw, kwp: kwh).designs[0].key == "large"


@pytest.mark.parametrize(
    ("asked", "room", "counts"),
    [(9, None, (9,)), (11, None, (10,)), (6, None, (7,)), (6, 6, (6,)), (9, 8, (8,))],
)
def test_the_count_changes_only_for_a_reason(asked, room, counts):
    findings = search((asked,), {"a": inverter(250 * asked)} | {"b": inverter(1500)}, room=(room,))
    assert findings.designs[0].counts == counts
    assert ("as no design with" in str(findings.reason)) == (counts != (asked,))


def test_two_inverters_only_where_one_will_not_do():
    small = {"a": inverter(2400), "b": inverter(4400, ONE, ONE, manufacturer="Other")}
    pair = search((10, 9, 8), small).designs[0]
    assert (pair.ids, pair.counts) == (("b", "a"), (10, 9, 8))
    assert not any(found.is_pair for found in search((10, 9), small).designs)


def test_the_phase_limit_counts_all_single_phase_units():
    inverters = {"half": inverter(2400, phases=1), "micro": MICRO, "unstated": inverter(4800, ONE, ONE)}
    assert len(search((10, 10), inverters).designs) == 2
    findings = search((10, 10), inverters, rules=POLISH)
    assert not findings.designs
    assert "4,800 W on one phase" in str(findings.left_out["micro"])


def test_microinverters_fill_units_face_by_face():
    found = search((5, 2), {"m": MICRO}, vary_count=False).designs[0]
    assert wired(found) == [
        (2, [(1, 1, 1, 1), (2, 1, 1, 1)]),
        (1, [(1, 1, 1, 1)]),
        (1, [(1, 1, 1, 2), (2, 1, 1, 2)]),
    ]
    assert wired(search((3,), {"m": replace(MICRO, pv_max_wp=400)}).designs[0]) == [(3, [(1, 1, 1, 1)])]


@pytest.mark.parametrize(
    ("spec", "words"),
    [
        (inverter(2000, kind="optimizer"), "not supported"),
        (inverter(2000, dc_max_v=None), "maximum DC voltage"),
        (inverter(2000, MpptSpec(i_sc_max_a=10)), "withstands 10 A"),
        (inverter(2000, pv_max_wp=1500), "allows 1,500 Wp"),
        (inverter(9000), "too large"),
        (inverter(2000, dc_max_v=290), "strings of 6 to 6"),
        (inverter(2000, kind="hybrid"), "hybrid filter"),
    ],
)
def test_why_an_inverter_is_left_out(spec, words):
    findings = search((8,), {"a": inverter(2000), "b": spec}, filters=Filters(hybrid=False))
    assert words in str(findings.left_out["b"])
    assert codec.load(Findings, codec.dump(findings)) == findings


def test_when_nothing_fits_the_advice_works():
    inverters = {
        "a": inverter(2400, TWO, mppt_min_v=240),
        "b": inverter(3000, TWO, manufacturer="B", phases=1),
    }
    inverters["a"] = replace(inverters["a"], phases=3)
    advice = search((13,), inverters, filters=Filters(phases=3)).advice
    assert "1 other inverter fits" in str(advice[0].message)
    assert [one.counts for one in advice if one.counts] == [(10,), (16,)]
    assert "Voc coefficient" in str(
        search((8,), inverters, panel=replace(PANEL_C, beta_voc_pct=None)).advice[0].message
    )


def test_a_huge_roof_is_bounded_and_says_so():
    findings = search((45,) * 10, {"a": inverter(100_000, *[TWO] * 24, dc_max_v=1100, mppt_max_v=1000)})
    assert findings.designs[0].counts == (45,) * 10
    assert CUT_SHORT in findings.notes


def test_ties_do_not_depend_on_the_order_of_the_catalog():
    twins = [(name, inverter(1500, model=name)) for name in "abc"]
    for order in (twins, twins[::-1]):
        assert [found.ids for found in search((7,), dict(order)).designs] == [("a",), ("b",), ("c",)]
