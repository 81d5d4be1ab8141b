import math

import pvlib
import pytest

from catalog import plausibility
from catalog.specs import BatterySpec, InverterSpec, MpptSpec, PanelSpec


@pytest.mark.parametrize(
    ("slip", "field", "named"),
    [
        ({"beta_voc_pct": -0.003}, "beta_voc_pct", "fraction"),
        ({"beta_voc_pct": 0.282}, "beta_voc_pct", "minus sign"),
        ({"beta_voc_pct": 0}, "beta_voc_pct", "zero"),
        ({"beta_voc_pct": -139.59}, "beta_voc_pct", "mV/K"),
        ({"gamma_pmp_pct": 0.35}, "gamma_pmp_pct", "minus sign"),
        ({"alpha_isc_pct": 6.9}, "alpha_isc_pct", "mA/K"),
        ({"v_oc_v": 41.65, "v_mp_v": 49.5}, "v_mp_v", "swapped"),
        ({"i_sc_a": 12.965, "i_mp_a": 13.847}, "i_mp_a", "swapped"),
        ({"v_oc_v": 4.95, "v_mp_v": None}, "p_mp_w", "cannot give"),
        ({"v_oc_v": 149.5}, "v_oc_v", "decimal mark"),
        ({"p_mp_w": 567}, "p_mp_w", "540 W, not 567 W"),
        ({"p_mp_w": 513}, "p_mp_w", "540 W, not 513 W"),
        ({"p_mp_w": 0.54}, "p_mp_w", "In W it is 540"),
        ({"length_mm": 2.28}, "length_mm", "millimetres"),
        ({"length_mm": 228, "width_mm": 1134}, "length_mm", "this small"),
        ({"max_system_v": 15}, "max_system_v", "own Voc"),
        ({"max_fuse_a": 2.5}, "max_fuse_a", "own Isc"),
        ({"i_sc_bnpi_a": 13}, "i_sc_bnpi_a", "never below"),
        ({"bifaciality_pct": 0.8}, "bifaciality_pct", "it is 80"),
        ({"v_oc_v": math.nan}, "v_oc_v", "from 2 to 400 V"),
        ({"i_sc_a": math.inf}, "i_sc_a", "from 0.1 to 40 A"),
    ],
)
def test_a_panel_slip_is_named_on_its_field(panel_figures, slip, field, named):
    assert named in str(plausibility.panel_errors(PanelSpec(**panel_figures | slip))[field])


@pytest.mark.parametrize(
    ("slip", "field", "named"),
    [
        ({"ac_rated_w": 1.5}, "ac_rated_w", "kW"),
        ({"dc_max_v": 400}, "mppt_max_v", "maximum DC voltage (400 V)"),
        ({"mppt_min_v": 450, "mppt_max_v": 175}, "mppt_min_v", "swapped"),
        ({"full_power_min_v": 100}, "full_power_min_v", "below the MPPT minimum"),
        ({"ac_max_va": 150}, "ac_max_va", "rated power"),
        ({"pv_max_wp": 21000}, "pv_max_wp", "zeros"),
        ({"eff_max_pct": 0.98}, "eff_max_pct", "it is 98"),
        ({"eff_max_pct": 97, "eff_euro_pct": 98}, "eff_euro_pct", "swapped"),
        ({"efficiency_points": ((970, 1000),)}, "efficiency_points", "AC cannot exceed"),
        ({"mppts": (MpptSpec(), MpptSpec(i_max_a=16, i_sc_max_a=13))}, "mppts", "MPPT 2: The short-circuit"),
        ({"mppts": (MpptSpec(),) * 65}, "mppts", "at most 64"),
    ],
)
def test_an_inverter_slip_is_named_on_its_field_alone(inverter_figures, slip, field, named):
    errors = plausibility.inverter_errors(InverterSpec(**inverter_figures | slip))
    assert list(errors) == [field]
    assert named in str(errors[field])


def test_battery_slips():
    errors = plausibility.battery_errors(BatterySpec(usable_kwh=9600, min_v=219, max_v=162))
    assert "In kWh it is 9.6" in str(errors["usable_kwh"])
    assert "swapped" in str(errors["min_v"])


def test_absent_figures_are_no_error():
    assert plausibility.panel_errors(PanelSpec()) == plausibility.inverter_errors(InverterSpec()) == {}


def test_a_central_inverter_is_accepted():
    mppts = (MpptSpec(i_max_a=6000, string_inputs=24),)
    spec = InverterSpec(ac_rated_w=3e6, pv_max_wp=6.5e6, dc_max_v=1500, mppt_max_v=1500, mppts=mppts)
    assert plausibility.inverter_errors(spec) == {}


@pytest.mark.parametrize(("beta", "word"), [(-0.09, "small"), (-0.163, "small"), (-0.74, "large")])
def test_an_odd_voc_coefficient_is_accepted_with_a_warning(panel_figures, beta, word):
    spec = PanelSpec(**panel_figures | {"beta_voc_pct": beta})
    assert plausibility.panel_errors(spec) == {}
    assert [f"unusually {word}" in str(warning) for warning in plausibility.panel_warnings(spec)] == [True]
    assert (plausibility.voc_coefficient_warning(spec) is not None) == (word == "small")


def test_every_module_of_the_cec_list_is_accepted_and_few_are_warned_of():
    specs = [
        PanelSpec(
            p_mp_w=m.STC,
            v_oc_v=m.V_oc_ref,
            v_mp_v=m.V_mp_ref,
            i_sc_a=m.I_sc_ref,
            i_mp_a=m.I_mp_ref,
            beta_voc_pct=m.beta_oc / m.V_oc_ref * 100,
            alpha_isc_pct=m.alpha_sc / m.I_sc_ref * 100,
            gamma_pmp_pct=m.gamma_r,
            noct_c=m.T_NOCT,
            cells_in_series=m.N_s,
            length_mm=m.Length * 1000 if m.Length > 0 else None,
            width_mm=m.Width * 1000 if m.Width > 0 else None,
        )
        for m in pvlib.pvsystem.retrieve_sam("CECMod").T.itertuples()
    ]
    assert len(specs) > 20_000
    assert [spec for spec in specs if plausibility.panel_errors(spec)] == []
    assert sum(bool(plausibility.panel_warnings(spec)) for spec in specs) < len(specs) / 200
