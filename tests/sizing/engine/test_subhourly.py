from dataclasses import replace

import numpy as np
import pytest

from scripts.fit_subhourly import SENSOR, Graz, los_angeles_cases, modelled_plane
from sizing.engine.sky import Sky
from sizing.engine.subhourly import Spread
from sizing.engine.sweep import sweep_ratios
from sizing.engine.system import Array, Face, YieldOptions
from tests.sizing.engine.years import SOUTH, finer, poznan


def extra_clipping(weather, face=SOUTH):
    on, off = (sweep_ratios(weather, [Array(face, 1)], YieldOptions(subhourly=x)) for x in (True, False))
    return np.subtract(on.clipping_pct, off.clipping_pct)


def test_hourly_means_find_the_minutes_clipping_on_days_outside_the_fit(samples):
    graz = Graz(samples, half=1)
    cases = [graz.measured_plane(), graz.measured_plane(15)]
    cases += [modelled_plane(graz.weather, face) for face in (SENSOR, Face(35, 90), Face(35, 270))]
    assert max(case.miss for case in cases) < 0.4


def test_hours_and_quarter_hours_agree_at_another_site(samples):
    assert max(case.miss for case in los_angeles_cases(samples).values()) < 0.4


def test_spread_conserves_energy():
    sky = Sky(poznan())
    spread = sky.spread()
    assert spread.bright * spread.rise == pytest.approx((1 - spread.bright) * spread.fall, abs=1e-6)
    assert (spread.fall <= sky.dni).all()


@pytest.mark.parametrize(("limit", "hidden"), [(300, 0), (500, 75), (600, 150), (1000, 50), (1300, 0)])
def test_quarter_of_an_hour_at_1200_and_the_rest_at_400(limit, hidden):
    spread, power, one = Spread(*np.array([[0.25], [600], [200]]), 1.0), np.array([600.0]), np.ones(1)
    assert spread.hidden_excess(power, one, limit) == pytest.approx([hidden])
    assert spread.total_hidden_excess(power, one, np.array([limit])) == pytest.approx([hidden])


def test_it_only_ever_adds_clipping_and_none_on_a_large_inverter():
    extra = extra_clipping(poznan())
    assert extra[:60].max() == 0
    assert extra.min() >= 0
    assert extra[-1] > 0.5


def test_a_face_that_the_beam_never_reaches_has_no_spread():
    assert extra_clipping(poznan(), Face(60, 0)).max() == 0


def test_snapshots_and_short_steps_get_less():
    full = extra_clipping(replace(poznan(), sampling="mean"))
    assert extra_clipping(replace(poznan(), sampling="snapshot")) == pytest.approx(full / 2)
    assert 0 < extra_clipping(finer(poznan(), 15))[-1] < full[-1] * 0.7
