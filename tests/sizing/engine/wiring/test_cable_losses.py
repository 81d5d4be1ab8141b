from dataclasses import replace

import pytest

from sizing.engine.dc import Roof
from sizing.engine.wiring.losses import CableLosses
from tests.sizing.engine.wiring.plants import PANEL, PLANTS, plant
from tests.sizing.engine.years import FLAT, LOSSLESS, one_hour


def losses(built, irradiance=1000):
    return CableLosses(Roof(one_hour(irradiance), LOSSLESS), [FLAT], built.design, built.cables)


@pytest.mark.parametrize("sun", [1, 0.5])
def test_loss_is_the_current_squared_times_the_resistance(sun):
    found, watts, ohm_per_m = losses(plant(), 1000 * sun), 3000 * sun, 1.1965 / 1000
    assert found.dc_pct == pytest.approx(
        100 * (9 * sun) ** 2 * 30 * 5.09 * ohm_per_m / (2970 * sun), rel=1e-3
    )
    assert found.ac_pct == pytest.approx(100 * (watts / 230) ** 2 * 20 * 8.21 * ohm_per_m / watts, rel=1e-3)


def test_three_phases_carry_the_clipped_power():
    assert losses(PLANTS["fused"]).ac_pct == pytest.approx(100 * 3 * 14.493**2 * 0.09823 / 10_000, rel=1e-3)


def test_microinverters_lose_only_on_their_branches():
    found = losses(PLANTS["micro"])
    assert (found.dc_pct, found.ac_pct) == (0, pytest.approx(100 * 13.043**2 * 0.19647 / 3000, rel=1e-3))


def test_an_unknown_cable_has_no_figure():
    assert losses(plant(panel=replace(PANEL, i_mp_a=None))).dc_pct is None
