import numpy as np
import pytest

from sizing.engine.money.finance import Sizes, cost_per_kwh, outlays, payback_years, present_value
from sizing.engine.money.terms import Costs


def spent(battery_kwh=0.0, **costs):
    sizes = Sizes(np.array([5.0]), np.array([4.0]), np.array([battery_kwh]))
    return outlays(sizes, Costs(cost_per_kwp=3000, **costs))[0]


def test_present_value_matches_the_annuity_table():
    flows = np.array([-10_000.0] + [1000] * 25)
    assert present_value(flows, Costs(cost_per_kwp=0, discount_pct=5)) == pytest.approx(4093.94, abs=0.01)


def test_cost_per_kwh_matches_the_capital_recovery_factor():
    costs = Costs(cost_per_kwp=0, discount_pct=5)
    assert cost_per_kwh(spent(), np.full(25, 5000.0), costs) == pytest.approx(3 * 0.070952, abs=1e-5)


@pytest.mark.parametrize(
    ("flows", "years"),
    [([-100, 40, 40, 40], 2.5), ([-100, 40, 40], None), ([0, 5], 0), ([-100, 110, -30, 40], 2.5)],
)
def test_payback(flows, years):
    assert payback_years(np.array(flows, float)) == years


def test_a_replacement_counts_for_its_years_within_the_period():
    flows = spent(inverter_share_pct=20, inverter_life_years=10, fixed_cost=1000)
    assert {year: flow for year, flow in enumerate(flows) if flow} == {0: 15_400, 10: 2400, 20: 1200}


def test_subsidies_are_limited_and_the_battery_one_needs_a_battery():
    offer = {"battery_cost_per_kwh": 1000, "battery_fixed_cost": 2000, "battery_subsidy": 16_000}
    assert spent(subsidy=7000, **offer)[0] == 8000
    assert spent(4, subsidy=7000, subsidy_max_pct=50, **offer)[0] == 8000 + 3000
