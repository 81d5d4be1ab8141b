from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sizing.engine.system import Layout, StringGroup
from sizing.engine.wiring.fuses import size_fuses
from sizing.engine.wiring.materials import list_materials
from sizing.engine.wiring.rules import size_wiring
from sizing.engine.wiring.values import Lightning
from tests.sizing.engine.wiring.plants import MICRO, ONE_PHASE, PANEL, PLANTS, TEN, THREE_PHASE, plant

DC_AMPS = {1.5: 24, 2.5: 33, 4: 44, 6: 57, 10: 79, 16: 107}
AC_AMPS = {
    1: {1.5: 16.5, 2.5: 23, 4: 30, 6: 38, 10: 52, 16: 69},
    3: {1.5: 15, 2.5: 20, 4: 27, 6: 34, 10: 46, 16: 62},
}


def wired(*layouts, **more):
    return size_wiring(plant(*layouts, **more))


def line(wiring, code):
    (found,) = (line for line in wiring.lines if line.code == code)
    return found


def notices(wiring):
    return " ".join(map(str, wiring.notices))


@pytest.mark.parametrize(
    ("i_sc", "rating", "strings", "is_needed", "amps", "verdict"),
    [
        (10, 20, 4, True, 15, "pass"),
        (10, 20, 2, False, None, "pass"),
        (10, 40, 4, False, None, "pass"),
        (20, 20, 4, True, None, "fail"),
    ],
)
def test_case_i(i_sc, rating, strings, is_needed, amps, verdict):
    fuses = size_fuses(replace(PANEL, i_sc_a=i_sc, max_fuse_a=rating), strings)
    assert (fuses.is_needed, fuses.rating_a, fuses.line.verdict) == (is_needed, amps, verdict)
    assert ("13.75 to 20 A" in str(fuses.line.working)) == (amps is not None)


@pytest.mark.parametrize(("i_sc", "strings"), [(10, 3), (18, 2)])
def test_reverse_current_above_the_panels_rating_warns_where_the_rule_asks_for_no_fuse(i_sc, strings):
    fuses = size_fuses(replace(PANEL, i_sc_a=i_sc), strings)
    assert (fuses.is_needed, fuses.line.verdict) == (False, "warn")


def test_the_rear_side_counts_for_fuses():
    assert size_fuses(replace(PANEL, bifacial=True), 3).rating_a == 16  # 27.5 A > 27 A; at least 15.125 A


@pytest.mark.parametrize(
    ("cables", "mm2", "drop"),
    [
        ({"conductor_c": 20}, 4, 0.4165),  # 2 × 9 A × 15 m × 5.09 Ω/km of 330 V
        ({}, 4, 0.4983),
        ({"dc_length_m": 40}, 6, 0.8850),
        ({"dc_length_m": 5, "dc_min_mm2": 1.5}, 1.5, 0.4471),
        ({"dc_length_m": 200}, None, 1.6185),
    ],
)
def test_dc_cable(cables, mm2, drop):
    wiring = wired(cables=cables)
    assert (wiring.dc[0].cable.mm2, wiring.dc[0].cable.drop_pct) == (mm2, pytest.approx(drop, abs=1e-4))
    assert wiring.verdict == ("pass" if mm2 else "fail")


def test_a_shared_run_carries_every_string():
    circuit = size_wiring(PLANTS["joined"]).dc[0]
    assert (circuit.cable.mm2, circuit.lead.mm2) == (10, 4)
    assert circuit.cable.drop_pct == pytest.approx(0.7636, abs=1e-4)


def test_past_the_joint_of_separate_runs_the_link_carries_every_string():
    circuit = size_wiring(PLANTS["fused"]).dc[0]
    assert (circuit.cable.mm2, circuit.link.mm2) == (4, 6)  # 15 A and 50 A


def test_an_unfused_cable_carries_what_the_other_strings_feed_back():
    wiring = wired(panel=replace(PANEL, max_fuse_a=40), strings=[StringGroup(1, 10, 5)])
    assert wiring.dc[0].cable.mm2 == 6  # 50 A


def test_unequal_strings_drop_like_the_shortest_and_surge_like_the_longest():
    wiring = wired(strings=[TEN, StringGroup(1, 20)])
    assert wiring.dc[0].cable.drop_pct == pytest.approx(0.4983, abs=1e-4)
    assert line(wiring, "dc_surge").value == 960


@pytest.mark.parametrize(
    ("inverter", "cables", "breaker", "mm2", "drop"),
    [
        (ONE_PHASE, {}, 16, 2.5, 1.1959),
        (ONE_PHASE, {"ac_length_m": 30}, 16, 6, 1.4814),
        (THREE_PHASE, {"ac_min_mm2": 1.5}, 16, 2.5, 0.6809),  # 1.5 mm² carries only 15 A on three phases
        (THREE_PHASE, {"grid_v": 120}, 32, 6, 1.0328),
        (replace(THREE_PHASE, ac_max_a=55), {}, None, None, 0.3548),  # 63 A would not protect 62 A
        (ONE_PHASE, {"ac_length_m": 200}, 16, None, 3.6124),
    ],
)
def test_ac_circuit(inverter, cables, breaker, mm2, drop):
    wiring = wired(inverter=inverter, cables=cables)
    (circuit,) = wiring.ac
    assert (circuit.breaker_a, circuit.cable.mm2) == (breaker, mm2)
    assert circuit.cable.drop_pct == pytest.approx(drop, abs=2e-4)
    assert wiring.verdict == ("pass" if mm2 else "fail")
    assert ("is assumed" in str(line(wiring, "ac_breaker").working)) == (inverter.ac_max_a is None)


@given(
    st.floats(1, 80),
    st.sampled_from([1, 3]),
    st.floats(1, 22),
    st.integers(1, 12),
    st.floats(1, 150),
    st.booleans(),
)
def test_whatever_is_sized_is_protected(amps, phases, i_sc, parallel, metres, joined):
    wiring = wired(
        panel=replace(PANEL, i_sc_a=i_sc, i_mp_a=0.9 * i_sc),
        inverter=replace(ONE_PHASE, ac_max_a=amps, phases=phases),
        strings=[StringGroup(1, 10, parallel)],
        cables={"dc_length_m": metres, "ac_length_m": metres, "strings_joined": joined, "dc_min_mm2": 1.5},
    )
    (dc,), (ac,) = wiring.dc, wiring.ac
    if ac.cable.mm2:
        assert amps - 1e-9 <= ac.breaker_a <= AC_AMPS[phases][ac.cable.mm2]
    if dc.cable.mm2:
        assert DC_AMPS[dc.cable.mm2] >= 1.25 * i_sc * (parallel if joined else 1)
    if own := (dc.lead or dc.cable).mm2:
        assert DC_AMPS[own] >= (dc.fusing.rating_a or 1.25 * i_sc * (parallel - 1))
    assert wiring.verdict == "fail" or (ac.cable.mm2 and dc.cable.mm2)


@pytest.mark.parametrize(
    ("more", "codes"),
    [
        ({"panel": replace(PANEL, i_sc_a=None)}, {"dc_cable"}),
        ({"panel": replace(PANEL, v_mp_v=None)}, {"dc_cable"}),
        ({"panel": replace(PANEL, beta_voc_pct=0)}, {"dc_surge"}),
        ({"panel": replace(PANEL, max_fuse_a=None), "strings": [StringGroup(1, 10, 3)]}, {"string_fuses"}),
        (
            {"panel": replace(PANEL, max_fuse_a=None), "strings": [StringGroup(1, 10, 12)]},
            {"string_fuses", "dc_cable", "dc_link"},
        ),
        ({"inverter": replace(ONE_PHASE, phases=None)}, {"ac_cable", "ac_breaker"}),
        ({"inverter": replace(ONE_PHASE, kind="optimizer")}, {"dc_cable", "string_fuses", "dc_surge"}),
        ({"panel": replace(PANEL, has_optimizer=True)}, {"dc_cable", "string_fuses", "dc_surge"}),
    ],
)
def test_a_missing_figure_never_passes(more, codes):
    wiring = wired(**more)
    assert (wiring.verdict, {line.code for line in wiring.problems}) == ("unknown", codes)


@pytest.mark.parametrize(
    ("most", "branches", "verdict"), [(None, [(10, 2, 16)], "unknown"), (7, [(7, 2, 16), (6, 1, 10)], "pass")]
)
def test_microinverters_share_branches(most, branches, verdict):
    wiring = wired(inverter=MICRO, strings=[StringGroup(1, 1)], units=20, cables={"micros_per_branch": most})
    assert [(c.units, c.count, c.breaker_a) for c in wiring.ac] == branches
    assert (wiring.dc, wiring.verdict) == ((), verdict)


@pytest.mark.parametrize(("beta", "volts"), [(-0.3, 480), (-0.5, 490)])
def test_ucpv_is_the_larger_voltage(beta, volts):
    assert line(wired(panel=replace(PANEL, beta_voc_pct=beta)), "dc_surge").value == volts


@pytest.mark.parametrize(
    ("lightning", "metres", "verdict", "kind"),
    [
        (None, None, "pass", "2"),
        (Lightning(distance_m=0.264), 0.264, "pass", "2"),
        (Lightning(), 0.264, "unknown", "1+2"),
        (
            Lightning(protection_class="I", down_conductors=1, gap="masonry", distance_m=1.5),
            1.6,
            "warn",
            "1+2",
        ),
        (
            Lightning(protection_class="II", down_conductors=4, length_m=20, distance_m=0),
            0.528,
            "warn",
            "1+2",
        ),
    ],
)
def test_separation_decides_the_surge_type(lightning, metres, verdict, kind):
    wiring = wired(lightning=lightning)
    assert (line(wiring, "separation").value, wiring.verdict) == (pytest.approx(metres), verdict)
    assert str(line(wiring, "dc_surge").result).startswith(f"Type {kind},")


@pytest.mark.parametrize(
    ("phrase", "at_limit", "above"),
    [
        ("three phases", (3680, 10), (3700, 10)),
        ("fire-safety", (3000, 26), (3000, 27)),
        ("no longer", (3000, 200), (3000, 201)),
    ],
)
def test_polish_thresholds(phrase, at_limit, above):
    def said(watts, panels, in_poland=True):
        layout = Layout(replace(THREE_PHASE, ac_rated_w=watts), (StringGroup(1, panels),))
        return phrase in notices(wired(layout, panel=replace(PANEL, p_mp_w=250), in_poland=in_poland))

    assert (said(*at_limit), said(*above), said(*above, in_poland=False)) == (False, True, False)


def test_off_grid_has_no_ac_lines_and_says_what_is_left_out():
    wiring = size_wiring(PLANTS["off-grid"])
    assert [line.code for line in wiring.lines] == [
        "dc_cable",
        "dc_link",
        "string_fuses",
        "dc_surge",
        "separation",
    ]
    assert "Not sized here: the cables and fuses of the battery" in notices(wiring)


def test_lines_name_their_inverter_and_trackers():
    titles = [str(line.title) for line in size_wiring(PLANTS["two inverters"]).lines]
    assert {"DC cable, inverter 1", "DC cable, inverter 2, MPPT 2", "AC breaker, inverter 2"} <= set(titles)


@pytest.mark.parametrize(
    ("joined", "cable"), [(False, ("H1Z2Z2-K 4 mm²", 240)), (True, ("H1Z2Z2-K 10 mm²", 60))]
)
def test_materials_count_every_unit_string_and_pole(joined, cable):
    wiring = wired(strings=[StringGroup(1, 10, 4)], units=2, cables={"strings_joined": joined})
    rows = {str(row.item): (str(row.specification), row.quantity) for row in list_materials(wiring)}
    assert rows["DC cable"] == cable
    assert rows["Panel"] == ("P 300, 300 W", 80)
    assert rows["String fuse with holder"] == ("gPV 15 A, ≥ 480 V", 16)
    assert rows["DC isolator"] == ("≥ 480 V, ≥ 50.0 A", 2)
    assert rows["AC cable"] == ("Cu 3×2.5 mm²", 20)
    assert rows["AC breaker"] == ("16 A, 1P", 2)
