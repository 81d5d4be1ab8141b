from dataclasses import replace

import pytest

from catalog.specs import PanelSpec
from scripts.validate_ratings import ptc_errors
from sizing.engine.panel_curves import panel_curves
from sizing.engine.ratings import Derating, rate, temperature_factor
from tests.cases import PANEL_M

PANEL_D = PanelSpec(p_mp_w=250.496, noct_c=44.8, gamma_pmp_pct=-0.4586, length_mm=1634, width_mm=1000)
PANEL_E = PanelSpec(p_mp_w=300, gamma_pmp_pct=-0.43)


def test_case_d():
    ratings = rate(PANEL_D)
    assert ratings.ptc.power_w == pytest.approx(226.7, abs=0.05)
    assert (ratings.is_good, ratings.ptc.assumed_noct_c) == (True, None)
    assert rate(replace(PANEL_D, noct_c=50, gamma_pmp_pct=-0.5)).is_good is False


def test_case_e():
    assert [temperature_factor(PANEL_E, t) for t in (65, 30)] == pytest.approx([0.828, 0.9785])
    derating = Derating(irradiance_w_m2=500, wiring_factor=0.95, geometry_factor=1.1, blocking_diodes=True)
    assert derating.power_w(PANEL_E) == pytest.approx(150 * 0.828 * 0.95 * 0.9 * 1.1 * 0.924)


def test_the_other_conditions_and_which_rest_on_an_assumed_noct():
    ratings = rate(PANEL_E)
    found = [ratings.noct, ratings.low_light, ratings.hot, ratings.cold]
    assert [rating.power_w for rating in found] == pytest.approx([219.36, 60, 235.5, 156.45])
    assert [rating.assumed_noct_c for rating in found] == [45, None, None, None]


@pytest.mark.parametrize("absent", ["gamma_pmp_pct", "width_mm"])
def test_ptc_is_unknown_without_a_figure_it_needs(absent):
    ratings = rate(replace(PANEL_D, **{absent: None}))
    assert (ratings.ptc.power_w, ratings.is_good) == (None, None)
    assert (ratings.hot.power_w is None) == (absent == "gamma_pmp_pct")


def test_ptc_agrees_with_the_cec_list():
    assert (ptc_errors() <= 0.01).mean() > 0.955


def test_curves_pass_through_the_datasheets_points():
    curves = panel_curves(PANEL_M)
    stc, hot, dim = curves.by_irradiance[0], curves.by_temperature[0], curves.by_irradiance[-1]
    assert (stc.current_a[0], stc.voltage_v[-1], max(stc.power_w)) == pytest.approx((13.847, 49.5, 540), 0.01)
    assert hot.voltage_v[-1] == pytest.approx(49.5 * (1 - 0.00282 * 50), 0.001)
    assert dim.current_a[0] == pytest.approx(13.847 / 5, 0.01)


def test_no_curve_is_made_up():
    assert panel_curves(replace(PANEL_M, beta_voc_pct=None)).by_temperature == ()
    assert panel_curves(replace(PANEL_M, v_mp_v=None)).by_irradiance == ()
