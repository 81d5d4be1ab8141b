import numpy as np
import pytest

from catalog.specs import InverterSpec
from catalog.starter import read_table
from pvcommon.messages import InputError
from sizing.engine.efficiency import GENERIC_CURVE, EfficiencyCurve, curve_for, is_assumed


def at(curve, *loads):
    return curve.percent(np.array(loads))


def test_generic_curve_gives_the_published_efficiencies():
    assert at(GENERIC_CURVE, 0.1, 0.5, 1) == pytest.approx([97.682, 98.505, 98.291], abs=1e-3)


@pytest.mark.parametrize(("peak", "euro"), [(98.4, 97.5), (96.7, 94.0), (97.0, 97.0), (100, 99.5)])
def test_curve_meets_both_datasheet_figures(peak, euro):
    curve = curve_for(InverterSpec(eff_max_pct=peak, eff_euro_pct=euro))
    weighted = at(curve, 0.05, 0.1, 0.2, 0.3, 0.5, 1) @ [0.03, 0.06, 0.13, 0.1, 0.48, 0.2]
    assert (at(curve, *np.linspace(0.05, 1, 500)).max(), weighted) == pytest.approx((peak, euro), abs=0.01)


def test_measured_points_come_before_datasheet_figures():
    points = ((30, 0), *((dc, dc * (0.97 - 0.01 * dc / 5000) - 15) for dc in (300, 1000, 2500, 5200)))
    curve = curve_for(InverterSpec(ac_rated_w=5000, efficiency_points=points, eff_max_pct=99))
    assert (curve.k1, curve.k2, curve.k3) == pytest.approx((97, -1, -0.3))


@pytest.mark.parametrize("extra", [{}, {"eff_euro_pct": 99}, {"efficiency_points": ((100, 90), (200, 190))}])
def test_maximum_alone_serves_when_the_rest_is_unusable(extra):
    assert curve_for(InverterSpec(ac_rated_w=1000, eff_max_pct=96, **extra)).peak_pct == pytest.approx(96)


@pytest.mark.parametrize("kinds", [("string", "hybrid"), ("micro",)])
def test_no_figures_give_the_lower_quartile_of_the_starter_catalog(kinds):
    rows = [row for row in read_table("inverters.csv") if row["kind"] in kinds]
    quartile = np.quantile([float(row["eff_max_pct"]) for row in rows if row["eff_max_pct"]], 0.25)
    silent = InverterSpec(kind=kinds[0])
    assert curve_for(silent).peak_pct == pytest.approx(quartile, abs=0.05)
    assert is_assumed(silent)
    assert not is_assumed(InverterSpec(eff_max_pct=97.6, eff_euro_pct=97))


@pytest.mark.parametrize("k", [(0.99, -0.007, -0.001), (105, 0, 0), (float("nan"), 0, 0), (0, 0, 0)])
def test_impossible_curve_is_refused(k):
    with pytest.raises(InputError, match="between 50 and 100"):
        EfficiencyCurve(*k)
