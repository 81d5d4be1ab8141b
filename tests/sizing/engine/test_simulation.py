from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.specs import MpptSpec, PanelSpec
from pvcommon.codec import dump, load
from pvcommon.messages import InputError
from sizing.engine.efficiency import curve_for
from sizing.engine.inverter import hourly_ac_kwh
from sizing.engine.simulation import Simulation, Simulator, simulate
from sizing.engine.system import Array, Design, Face, Layout, StringGroup, YieldOptions
from tests.sizing.engine.years import FLAT, LOSSLESS, PANEL_M, SOUTH, finer, inverter, one_hour, poznan

IDEAL = {"eff_max_pct": 100, "eff_euro_pct": 100}
TEN = StringGroup(1, 10)


def design(unit, *strings, panel=PANEL_M, units=1):
    return Design(panel, (Layout(unit, strings, units),))


def hour(unit, *strings, temp_cell=25):
    return simulate(one_hour(temp_cell=temp_cell), [FLAT], design(unit, *strings), LOSSLESS)


def year(built, faces=(SOUTH,), **cables):
    return simulate(poznan(), faces, built, YieldOptions(), **cables)


def notes(result):
    return " ".join(map(str, result.notes))


def test_hot_string_under_the_mppt_floor_loses_some_power_not_all():
    result = hour(inverter(mppt_min_v=200, **IDEAL), StringGroup(1, 5), temp_cell=60)
    assert result.energy_kwh == pytest.approx(2.09, abs=0.03)
    assert result.energy_kwh - result.waterfall.kwh("mppt_window") == pytest.approx(2.38, abs=0.005)


def test_two_strings_on_a_20_amp_input():
    result = hour(inverter(12000, amps=20, **IDEAL), StringGroup(1, 10, 2))
    assert result.energy_kwh == pytest.approx(9.09, abs=0.05)
    assert result.energy_kwh - result.waterfall.kwh("current_limit") == pytest.approx(10.8)


def test_limit_of_one_connector_counts_like_the_trackers():
    unit = inverter(12000, mppts=(MpptSpec(i_max_a=40, i_max_per_string_a=10),), **IDEAL)
    assert hour(unit, StringGroup(1, 10, 2)).energy_kwh == pytest.approx(9.09, abs=0.05)


@pytest.mark.parametrize("mppt", [MpptSpec(i_max_a=20), MpptSpec(i_max_per_string_a=10)])
def test_strings_from_two_faces_share_their_trackers_limit(mppt):
    built = design(inverter(12000, mppts=(mppt,), **IDEAL), TEN, StringGroup(1, 10, face=2))
    assert simulate(one_hour(), [FLAT, FLAT], built, LOSSLESS).energy_kwh == pytest.approx(9.09, abs=0.05)


def test_string_above_the_window_is_held_at_its_top():
    assert 300 * 12.965 < hour(inverter(6000, mppt_max_v=300, **IDEAL), TEN).energy_kwh * 1000 < 300 * 13.847


@pytest.mark.parametrize("limit", ["mppt_min_v", "start_v"])
def test_string_that_never_reaches_the_inverters_voltage_gives_nothing(limit):
    assert hour(inverter(**{limit: 120}), StringGroup(1, 2)).energy_kwh == 0


def test_unequal_strings_on_one_tracker_have_their_own_loss():
    result = hour(inverter(12000, **IDEAL), TEN, StringGroup(1, 7))
    assert 14 * 0.54 < result.energy_kwh < 15 * 0.54
    assert result.waterfall.kwh("unlike_strings") == pytest.approx(result.energy_kwh - 17 * 0.54)


def test_two_trackers_are_clipped_once_on_their_sum():
    panel = replace(PANEL_M, p_mp_w=500)
    for first, second in ((6, 6), (9, 3)):
        built = design(inverter(eff_max_pct=96), StringGroup(1, first), StringGroup(2, second), panel=panel)
        assert simulate(one_hour(), [FLAT], built, LOSSLESS).energy_kwh == pytest.approx(5)


def test_rated_watts_clip_and_the_result_says_so():
    result = hour(inverter(ac_max_va=5500), StringGroup(1, 12))
    assert result.energy_kwh == pytest.approx(5)
    assert "5,000 W defines Rs and is where output clips, not the maximum of 5,500 VA" in notes(result)


def test_va_alone_and_a_bare_panel_are_accepted_with_the_assumptions():
    built = design(inverter(None, ac_max_va=4000), TEN, panel=PanelSpec(p_mp_w=540))
    result, lower_quartile = year(built), inverter(eff_max_pct=97.6, eff_euro_pct=97)
    assert result.hourly_ac_kwh == pytest.approx(
        hourly_ac_kwh(poznan(), [Array(SOUTH, 5.4)], YieldOptions(), 4, curve_for(lower_quartile))
    )
    for words in (
        "only 4,000 VA",
        "no NOCT: 45",
        "no power coefficient: -0.37",
        "no I-V curve",
        "cautious peak of 97.6%",
    ):
        assert words in notes(result)


def test_panels_own_figures_override_the_options():
    built = design(inverter(), TEN, panel=replace(PANEL_M, noct_c=42))
    other = simulate(poznan(), [SOUTH], built, YieldOptions(noct_c=55, gamma_pmp_pct=-0.5))
    assert other.energy_kwh == year(built).energy_kwh > year(design(inverter(), TEN)).energy_kwh


def test_optimisers_are_not_held_to_string_voltages():
    result = year(design(inverter(kind="optimizer", mppt_min_v=750), TEN))
    assert result.energy_kwh == pytest.approx(year(design(inverter(), TEN)).energy_kwh)
    assert "optimisers" in notes(result)


def test_each_inverter_has_its_own_curve_and_limit():
    micro = design(inverter(400, eff_max_pct=95), StringGroup(1, 1))
    string = design(inverter(6000, eff_max_pct=98), TEN)
    both = Design(PANEL_M, (replace(micro.layouts[0], units=4), *string.layouts))
    assert year(both).energy_kwh == pytest.approx(4 * year(micro).energy_kwh + year(string).energy_kwh)


def test_cable_losses_get_their_lines():
    built = design(inverter(), TEN)
    plain, with_ac = year(built), year(built, ac_cable_loss_pct=1.5)
    assert with_ac.waterfall.kwh("ac_cable") == pytest.approx(-0.015 * plain.energy_kwh)
    assert with_ac.energy_kwh == pytest.approx(0.985 * plain.energy_kwh)
    assert year(built, dc_cable_loss_pct=0).waterfall.kwh("wiring") == 0 > plain.waterfall.kwh("wiring")


groups = st.builds(StringGroup, st.integers(1, 2), st.integers(1, 16), st.integers(1, 2), st.integers(1, 2))


@given(st.lists(groups, min_size=1, max_size=3), st.integers(1000, 9000), st.integers(1, 3))
def test_losses_sum_to_the_yield_of_any_design(strings, watts, units):
    built = design(inverter(watts, 13, mppt_min_v=150, mppt_max_v=550), *strings, units=units)
    options = YieldOptions(horizon=((90, 15), (270, 5)))
    simulator = Simulator(poznan(), [SOUTH, Face(20, 80, 7)], PANEL_M, options, ac_cable_loss_pct=1)
    result = simulator.simulate(built)
    end_kwh = result.waterfall.start_kwh + sum(step.kwh for step in result.waterfall.steps)
    totals = end_kwh, result.hourly_ac_kwh.sum(), sum(result.monthly_kwh)
    assert [*totals, simulator.energy_kwh(built)] == pytest.approx([result.energy_kwh] * 4, abs=1e-6)
    assert all(step.kwh <= 0 for step in result.waterfall.steps if step.code not in ("tilt", "temperature"))
    assert 0 <= result.hourly_ac_kwh.min() <= result.hourly_ac_kwh.max() <= built.inverter_kw


@pytest.mark.parametrize(("minutes", "hours_east"), [(60, 0), (15, 0), (60, 10), (60, -9)])
def test_clear_day_is_centred_on_solar_noon(minutes, hours_east):
    names, home = ("ghi", "dni", "dhi", "temp_air"), poznan()
    moved = {name: np.roll(getattr(home, name), -hours_east) for name in names}
    weather = finer(replace(home, longitude=home.longitude + 15 * hours_east, **moved), minutes)
    day = simulate(weather, [SOUTH], design(inverter(3500), TEN), YieldOptions()).clear_day
    assert np.average(day.hours, weights=day.unclipped_kw) == pytest.approx(12, abs=0.3)
    assert 4 <= day.month <= 8
    assert max(day.ac_kw) == pytest.approx(day.limit_kw) == 3.5
    assert day.clipped_pct > 2


def test_result_survives_storage():
    result = year(design(inverter(4000), TEN))
    stored = load(Simulation, dump(result))
    assert (stored.waterfall, stored.clear_day, stored.notes) == (
        result.waterfall,
        result.clear_day,
        result.notes,
    )
    assert stored.hourly_poa_w_m2.sum() / 1000 == pytest.approx(result.poa_kwh_m2)
    assert 0.72 < stored.performance_ratio < 0.86
    assert stored.waterfall.kwh("clipping_subhourly") < 0


@pytest.mark.parametrize(
    ("built", "cause"),
    [
        (design(inverter()), "no panels"),
        (design(inverter(None), TEN), "rated AC power"),
        (design(inverter(), TEN, panel=PanelSpec()), "panel's rated power"),
        (design(inverter(), StringGroup(1, 10, face=2)), "face 2"),
    ],
)
def test_incomplete_design_is_refused(built, cause):
    with pytest.raises(InputError, match=cause):
        year(built)
