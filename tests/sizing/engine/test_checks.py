from dataclasses import fields, replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.specs import InverterSpec, MpptSpec, PanelSpec
from sizing.engine.checks import Rules, check_design
from sizing.engine.system import Design, Layout, StringGroup
from sizing.engine.temperatures import ZONES, DesignTemperatures
from tests.cases import INVERTER_C, PANEL_C, PANEL_M

BIG = InverterSpec(ac_rated_w=10000, dc_max_v=1000, mppt_min_v=200, mppt_max_v=900, start_v=200)


def run(*strings, panel=PANEL_C, inverter=INVERTER_C, at=ZONES["III"], **rules):
    groups = tuple(StringGroup(*string) for string in strings)
    return check_design(Design(panel, (Layout(inverter, groups),)), Rules(at, **rules))


def find(report, code, mppt=1):
    return next(check for check in report.checks if check.code == code and check.mppt == mppt)


def with_trackers(*trackers, **figures):
    mppts = tuple(MpptSpec(i_max_a=i_max, i_sc_max_a=i_sc, string_inputs=2) for i_max, i_sc in trackers)
    return replace(BIG, mppts=mppts, **figures)


def test_case_b():
    panel = PanelSpec(
        p_mp_w=330, v_oc_v=40.66, v_mp_v=33.98, i_sc_a=10.2, i_mp_a=9.71, beta_voc_pct=-16.3 / 40.66
    )
    inverter = with_trackers((16, None), (16, None), ac_rated_w=4500, mppt_min_v=150, mppt_max_v=800)
    report = run((1, 15), panel=panel, inverter=inverter, at=DesignTemperatures(-25, -25, 75))
    volts = [find(report, code).value for code in ("voc_cold", "vmp_cold", "vmp_hot")]
    assert volts == pytest.approx([732.15, 631.95, 387.45])
    assert report.verdict == "pass"
    assert {check.code for check in report.unchecked} == {"system_voltage", "pv_power"}
    assert str(report.summary) != "all checks pass"


@pytest.mark.parametrize(("panels", "verdict"), [(6, "warn"), (7, "pass"), (10, "warn"), (11, "fail")])
def test_case_c_verdicts(panels, verdict):
    report = run((1, panels))
    assert (report.verdict, report.min_panels, report.max_panels) == (verdict, 7, 10)


def test_case_c_figures():
    one = run((1, 1)).strings[0]
    assert (one.voc_cold_v, one.vmp_cold_v, one.vmp_hot_v) == pytest.approx(
        (43.005, 32.992, 25.035), abs=1e-3
    )
    assert find(run((1, 6)), "vmp_hot").value == pytest.approx(150.2, abs=0.05)
    message = str(find(run((1, 11)), "voc_cold").message)
    assert message == "11 panels reach 473 V at -20 °C; the inverter takes 450 V. Use 7 to 10."
    ten = run((1, 10)).strings[0]
    assert ten.limit_reached_at_c == pytest.approx(25 - (45 - 37.89) / 0.11367)
    assert ten.from_nominal_pct == pytest.approx(-16.25)


def test_a_string_exactly_at_the_limit_passes():
    inverter = replace(INVERTER_C, dc_max_v=430.0515)
    assert find(run((1, 10), inverter=inverter), "voc_cold").verdict == "pass"
    assert run((1, 10), inverter=replace(inverter, dc_max_v=430.05)).verdict == "fail"


def test_the_panels_own_system_voltage_binds():
    report = run((1, 14), panel=replace(PANEL_C, max_system_v=600), inverter=with_trackers((13, 16)))
    assert (find(report, "system_voltage").verdict, report.verdict, report.max_panels) == ("fail", "fail", 13)


@pytest.mark.parametrize("strings", [[(1, 8, 2)], [(1, 8), (1, 8)]])
def test_parallel_currents_add_up_however_they_are_listed(strings):
    report = run(*strings, panel=PANEL_M, inverter=with_trackers((13, 30)))
    assert find(report, "operating_current").verdict == "warn"
    short = find(report, "short_circuit_current")
    assert (short.verdict, short.value) == ("fail", pytest.approx(34.6, abs=0.05))


def test_each_mppt_has_its_own_limit():
    report = run((1, 8), (2, 8), panel=PANEL_M, inverter=with_trackers((25, 40), (12.5, 16)))
    assert [find(report, "short_circuit_current", mppt).verdict for mppt in (1, 2)] == ["pass", "fail"]


@pytest.mark.parametrize(("i_max", "verdict"), [(18, "pass"), (17, "unknown"), (None, "unknown")])
def test_with_no_short_circuit_limit_the_operating_one_can_only_clear_it(i_max, verdict):
    report = run((1, 18), panel=PANEL_M, inverter=with_trackers((i_max, None), dc_max_v=1100))
    assert (find(report, "short_circuit_current").verdict, report.verdict) == (verdict, verdict)


@pytest.mark.parametrize(("figures", "amps"), [({"bifacial": True}, 19.04), ({"i_sc_bnpi_a": 15.2}, 19.0)])
def test_bifacial_panels_count_their_rear_current(figures, amps):
    report = run((1, 8), panel=replace(PANEL_M, **figures), inverter=with_trackers((16, 18)))
    assert find(report, "short_circuit_current").value == pytest.approx(amps, abs=0.005)
    assert report.verdict == "fail"


@pytest.mark.parametrize("limit", [{"i_sc_total_max_a": 34}, {"panel_i_sc_max_a": 13}])
def test_limits_on_the_whole_inverter(limit):
    report = run((1, 9), (2, 9), panel=PANEL_M, inverter=with_trackers((16, 20), (16, 20), **limit))
    assert [(check.code, check.mppt) for check in report.problems] == [("short_circuit_current", None)]
    assert report.verdict == "fail"


@pytest.mark.parametrize("strings", [[(3, 8)], [(1, 8), (1, 9)], [(1, 8, 3)]])
def test_impossible_inputs_fail(strings):
    report = run(*strings, inverter=with_trackers((40, 50), (40, 50)))
    assert [check.code for check in report.problems if check.verdict == "fail"] == ["string_inputs"]


def test_too_much_pv_power_fails():
    assert run((1, 7), inverter=replace(INVERTER_C, pv_max_wp=1749)).verdict == "fail"
    assert run((1, 7), inverter=replace(INVERTER_C, pv_max_wp=1750)).verdict == "pass"


@pytest.mark.parametrize("beta", [None, 0.0, 0.3])
def test_no_usable_coefficient_is_never_a_pass(beta):
    panel = replace(PANEL_C, beta_voc_pct=beta)
    assert (run((1, 7), panel=panel).verdict, run((1, 7), panel=panel).max_panels) == ("unknown", None)
    assert run((1, 12), panel=panel).verdict == "fail"  # 455 V even at 25 °C


def test_a_doubtful_coefficient_reaches_the_cold_check():
    check = find(run((1, 7), panel=replace(PANEL_C, beta_voc_pct=-0.09)), "voc_cold")
    assert check.verdict == "warn"
    assert "-0.09" in str(check.message)


def test_optimiser_systems_get_no_string_voltages():
    report = run((1, 7), inverter=replace(INVERTER_C, kind="optimizer"))
    assert (report.verdict, report.strings, report.max_panels) == ("unknown", (), None)
    assert "not supported" in str(report.problems[0].message)


def test_a_large_single_phase_inverter_warns_where_the_grid_limits_it():
    inverter = with_trackers((16, 20), phases=1, ac_rated_w=4000)
    assert run((1, 16), inverter=inverter).verdict == "pass"
    assert run((1, 16), inverter=inverter, single_phase_max_w=3680).problems[0].code == "phase_limit"


@pytest.mark.parametrize(("units", "verdict"), [(2, "pass"), (3, "warn")])
def test_small_single_phase_units_add_up(units, verdict):
    layout = Layout(replace(INVERTER_C, phases=1), (StringGroup(1, 7),), units)
    assert (
        check_design(Design(PANEL_C, (layout,)), Rules(ZONES["III"], single_phase_max_w=3680)).verdict
        == verdict
    )


def _figures(spec):
    return [field.name for field in fields(spec) if isinstance(getattr(spec, field.name), int | float)]


@given(
    panels=st.integers(1, 14),
    parallel=st.integers(1, 2),
    of_panel=st.sets(st.sampled_from(_figures(PANEL_C)), max_size=3),
    of_inverter=st.sets(st.sampled_from(_figures(INVERTER_C)), max_size=3),
)
def test_dropping_a_figure_never_turns_a_check_into_a_pass(panels, parallel, of_panel, of_inverter):
    whole = run((1, panels, parallel))
    partial = run(
        (1, panels, parallel),
        panel=replace(PANEL_C, **dict.fromkeys(of_panel)),
        inverter=replace(INVERTER_C, **dict.fromkeys(of_inverter)),
    )
    for before, after in zip(whole.checks, partial.checks, strict=True):
        assert after.verdict in (before.verdict, "unknown")
        assert str(after.message)
    if whole.verdict == "fail":
        assert partial.verdict in ("fail", "unknown")
