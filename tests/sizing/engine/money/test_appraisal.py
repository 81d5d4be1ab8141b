from dataclasses import replace

import numpy as np
import pytest

from sizing.engine.assessment import Case
from sizing.engine.checks import Rules
from sizing.engine.demand import Demand
from sizing.engine.money.appraisal import appraise
from sizing.engine.money.arrays import Arrays
from sizing.engine.money.terms import Costs, Exports, Rate, Tariff, Terms
from sizing.engine.money.values import HomeBattery, MoneyCase
from sizing.engine.money.wording import headline, size_advice
from sizing.engine.system import Design, Face, Layout, StringGroup, YieldOptions
from sizing.engine.temperatures import ZONES
from sizing.weather.synthesis import built_in_year
from tests.cases import INVERTER_C, PANEL_C

WEATHER = built_in_year(52.2, 21)
CASE = Case(
    latitude=52.2,
    longitude=21,
    timezone="Europe/Warsaw",
    zone="III",
    rules=Rules(ZONES["III"]),
    demand=Demand(3000),
    faces=(Face(35, 180),),
    options=YieldOptions(),
    design=Design(PANEL_C, (Layout(INVERTER_C, (StringGroup(1, 8),)),)),
)


def asked(feed_in=0.0, costs=None, **more):
    costs = Costs(**{"cost_per_kwp": 3000, "battery_cost_per_kwh": 9000, "discount_pct": 5} | (costs or {}))
    terms = Terms("EUR", Tariff(day=Rate(1)), Exports(scheme="feed_in", feed_in_per_kwh=feed_in), costs)
    return MoneyCase(**{"case": CASE, "terms": terms} | more)


def advice(money):
    return " ".join(map(str, size_advice(money)))


def test_when_every_kwh_is_worth_the_same_the_value_is_an_annuity_and_the_roof_fills():
    money = appraise(WEATHER, asked(feed_in=1, room=(10,)))
    energy, sizes = money.balance.produced_kwh, money.sizes
    assert (money.bill.before, money.bill.saving) == pytest.approx((3000, energy))
    assert [money.expected.npv, sizes.present.npv] == pytest.approx([14.093945 * energy - 6000] * 2)
    assert money.expected.payback_years == pytest.approx(6000 / energy)
    assert (sizes.best.panel_count, sizes.best.battery_kwh, max(sizes.panel_counts)) == (10, 0, 10)
    assert sizes.covering.panel_count == np.ceil(3000 / (energy / 8))
    assert not sizes.covering.fits_roof
    assert "fills the roof" in advice(money)
    assert "A battery does not pay" in advice(money)


def test_a_cheap_battery_pays_and_energy_balances():
    battery = HomeBattery(usable_kwh=3.3, power_kw=1)
    spread = {"battery_cost_per_kwh": 300, "cost_spread_pct": 20}
    money = appraise(WEATHER, asked(costs=spread, battery=battery, yield_spread_pct=10))
    kwh = money.balance
    assert kwh.produced_kwh == pytest.approx(kwh.own_use_kwh + kwh.exported_kwh + kwh.battery_loss_kwh)
    assert money.sizes.best.npv == np.max(money.sizes.npv) > money.sizes.best_without_battery.npv
    assert "A battery pays" in advice(money)
    assert "not a hybrid" in str(money.warnings[0])
    assert (money.low.investment, money.high.investment) == pytest.approx((6990 * 1.2, 6990 * 0.8))
    assert money.low.savings[1] < money.expected.savings[1] < money.high.savings[1]


def test_it_says_so_when_nothing_pays():
    money = appraise(WEATHER, asked(costs={"cost_per_kwp": 90_000}, room=(9,)))
    assert "does not pay back within 25 years" in str(headline(money))
    assert "No size pays" in advice(money)


def test_a_large_roof_is_searched_closely_round_the_optimum_and_within_the_law():
    wide, narrow = (appraise(WEATHER, asked(room=(room,), max_kwp=25)).sizes for room in (400, 14))
    assert (wide.kwp[-1], wide.bound) == (25, "law")
    assert wide.best.panel_count == narrow.best.panel_count < 14


def test_both_optima_are_found_to_the_panel():
    sizes = appraise(WEATHER, asked(costs={"battery_cost_per_kwh": 300, "years": 12}, room=(600,))).sizes
    for best in (sizes.best_without_battery, sizes.best_with_battery):
        assert {best.panel_count - 1, best.panel_count + 1} <= set(sizes.panel_counts)


def test_a_roof_with_no_room_has_no_map():
    assert "no room" in advice(appraise(WEATHER, asked(room=(0,))))


def test_panels_spill_onto_a_measured_spare_face_only():
    faces = (Face(35, 180), Face(35, 0), Face(35, 90))
    arrays = Arrays(WEATHER, asked(case=replace(CASE, faces=faces), room=(10, None, 4)))
    assert (arrays.room, arrays.counts(8), arrays.counts(13)) == (14, (8, 0, 0), (10, 0, 3))


def test_a_dearer_inverter_moves_the_economic_optimum_up():
    free, dear = (
        appraise(WEATHER, asked(costs={"inverter_share_pct": pct}, room=(0,))).ratio_costs.array_fixed
        for pct in (0, 40)
    )
    assert 1 < free.optimum < 1.35 < dear.optimum
