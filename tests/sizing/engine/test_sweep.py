from dataclasses import replace

import numpy as np
import pytest

from pvcommon.codec import dump, load
from pvcommon.messages import InputError
from scripts.validate_yield import compare
from sizing.engine.dc import Roof
from sizing.engine.efficiency import GENERIC_CURVE, EfficiencyCurve
from sizing.engine.inverter import hourly_ac_kwh
from sizing.engine.sweep import Sweep, sweep_ratios
from sizing.engine.system import Array, Face, YieldOptions
from tests.sizing.engine.years import FLAT, LOSSLESS, SOUTH, finer, one_hour, poznan

ARRAYS = [Array(SOUTH, 3), Array(Face(45, 270), 2)]
CURVES = [(100, 0, 0), (96, 1e-13, 0), (90, 5, -1), (85, -2, 1), (110, -70, -2), (100, -24, -1), (60, 0, -8)]


def test_every_reference_roof_matches_sam(samples):
    found = list(compare(samples))
    assert len(found) == 30
    assert [c.reference for c in found if abs(c.yield_error_pct) > 1.5 or c.ratio_error > 0.05] == []


@pytest.mark.parametrize("curve", [GENERIC_CURVE, *(EfficiencyCurve(*k) for k in CURVES)])
def test_running_sums_equal_the_formula_hour_by_hour(curve):
    sweep = sweep_ratios(poznan(), ARRAYS, LOSSLESS, curve)
    dc = Roof(poznan(), LOSSLESS).combined(ARRAYS).dc * 5 / 1000
    dc, rating = dc[dc > 0], 5 / np.array(sweep.ratios)[:, None]
    unclipped = np.maximum(dc * (curve.k1 + curve.k2 * dc / rating + curve.k3 * rating / dc) / 100, 0)
    ac = np.minimum(unclipped, rating).sum(axis=1)
    assert sweep.energy_kwh == pytest.approx(ac, rel=1e-9)
    assert sweep.clipping_pct == pytest.approx(100 * (1 - ac / unclipped.sum(axis=1)), abs=1e-7)


@pytest.mark.parametrize("index", [0, 90, 110, 160])
def test_hourly_series_adds_up_to_the_sweep(index):
    sweep = sweep_ratios(poznan(), ARRAYS, YieldOptions())
    hours = hourly_ac_kwh(poznan(), ARRAYS, YieldOptions(), 5 / sweep.ratios[index])
    assert hours.shape == (8760,)
    assert hours.sum() == pytest.approx(sweep.energy_kwh[index], rel=1e-9)


def test_six_kilowatts_on_a_five_kilowatt_inverter_give_five():
    assert hourly_ac_kwh(one_hour(), [Array(FLAT, 6)], LOSSLESS, 5, EfficiencyCurve(96, 0, 0)).sum() == 5


def test_fixed_inverter_gains_energy_with_every_panel():
    fixed_array = sweep_ratios(poznan(), ARRAYS, YieldOptions())
    sweep = sweep_ratios(poznan(), ARRAYS, YieldOptions(), inverter_kw=1.2)
    assert (np.diff(sweep.energy_kwh) > 0).all()
    assert (sweep.optimum, sweep.band) == (fixed_array.optimum, fixed_array.band)
    assert (
        1.28 < sweep.energy_kwh[sweep.ratios.index(1.33)] / sweep.energy_kwh[sweep.ratios.index(1.0)] < 1.34
    )


def test_shorter_steps_give_the_same_year():
    hourly, fine = (sweep_ratios(year, ARRAYS, LOSSLESS) for year in (poznan(), finer(poznan(), 15)))
    assert fine.energy_kwh == pytest.approx(hourly.energy_kwh, rel=0.01)


def test_sweep_survives_storage():
    sweep = sweep_ratios(poznan(), ARRAYS, YieldOptions())
    assert load(Sweep, dump(sweep)) == sweep
    assert (len(sweep.ratios), sweep.ratios[0], sweep.ratios[-1]) == (161, 0.2, 1.8)


def test_no_light_gives_zeros():
    dark = replace(poznan(), **dict.fromkeys(("ghi", "dni", "dhi"), np.zeros(8760)))
    for year, face in ((dark, SOUTH), (poznan(), Face(35, 180, 100))):
        sweep = sweep_ratios(year, [Array(face, 1)], YieldOptions())
        assert set(sweep.energy_kwh) == set(sweep.clipping_pct) == {0}


def test_no_array_is_refused():
    with pytest.raises(InputError, match="no panels"):
        sweep_ratios(poznan(), [], LOSSLESS)
