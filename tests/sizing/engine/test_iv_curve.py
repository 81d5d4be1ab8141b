from dataclasses import replace

import numpy as np
import pvlib
import pytest

from catalog.specs import PanelSpec
from sizing.engine.iv_curve import fit_diode
from tests.sizing.engine.years import PANEL_M


def test_curves_pass_through_the_datasheet_points_of_real_panels():
    for _, row in pvlib.pvsystem.retrieve_sam("CECMod").T.iloc[::150].iterrows():
        panel = PanelSpec(
            v_oc_v=row.V_oc_ref, v_mp_v=row.V_mp_ref, i_sc_a=row.I_sc_ref, i_mp_a=row.I_mp_ref,
            beta_voc_pct=100 * row.beta_oc / row.V_oc_ref,
        )  # fmt: skip
        curves = fit_diode(panel).curves(np.array([1000.0, 1000.0]), np.array([25.0, 65.0]))
        assert curves.voltage(0.0) == pytest.approx([row.V_oc_ref, row.V_oc_ref + 40 * row.beta_oc], rel=1e-3)
        assert curves.current(row.V_mp_ref)[0] == pytest.approx(row.I_mp_ref, rel=0.02)
        assert curves.maximum_power_point()[0][0] == pytest.approx(row.V_mp_ref, rel=0.03)


def test_very_square_curve_still_fits():
    diode = fit_diode(replace(PANEL_M, v_mp_v=43.5, i_mp_a=13.5))
    assert diode.curves(np.array([1000.0]), np.array([25.0])).current(43.5) == pytest.approx(13.5, rel=0.005)


@pytest.mark.parametrize("change", [{"v_oc_v": None}, {"i_mp_a": 14.0}, {"v_mp_v": 49.5}, {"v_mp_v": 4.1}])
def test_missing_or_impossible_figures_give_no_curve(change):
    assert fit_diode(replace(PANEL_M, **change)) is None
