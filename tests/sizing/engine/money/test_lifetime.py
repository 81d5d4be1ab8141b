from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from sizing.consumption.load import build_load
from sizing.engine.battery import Storage
from sizing.engine.demand import Demand
from sizing.engine.inverter import hourly_ac_kwh
from sizing.engine.money.finance import Sizes
from sizing.engine.money.lifetime import House, Metered, Systems
from sizing.engine.money.prices import polish_hourly, polish_monthly
from sizing.engine.money.terms import Costs, Exports, Rate, Tariff, Terms
from sizing.engine.system import Array, Face, YieldOptions
from sizing.weather.synthesis import built_in_year
from sizing.weather.year import REFERENCE_YEAR

ZONE = "Europe/Warsaw"
LOCAL = pd.date_range(str(REFERENCE_YEAR), periods=8760, freq="h", tz="UTC").tz_convert(ZONE)
FLAT = Tariff(day=Rate(0.6, 0.4))
G12 = Tariff(day=Rate(1), cheap=Rate(0.25), cheap_hours_winter=(13, 14), cheap_hours_summer=(15, 16))
COSTS = Costs(cost_per_kwp=3000, years=10)
NO_EXPORT = Exports(scheme="zero_export")


def house(load, tariff=FLAT, exports=NO_EXPORT, costs=COSTS):
    return House(np.array(load, float), ZONE, Terms("PLN", tariff, exports, costs))


def systems(pv, kwp=(5.0,), battery=(0.0,)):
    kwp, battery = np.array(kwp), np.array(battery)
    return Systems(Sizes(kwp, kwp, battery), np.atleast_2d(np.array(pv, float)), Storage(battery))


def mean_price(load, tariff):
    home = house(load, tariff)
    return home.settled_bills(home.without_pv(), 0.0).due[-12:].sum() / load.sum()


def test_a_weekend_load_is_billed_at_weekend_rates():
    weekends = LOCAL.day_name().isin(["Saturday", "Sunday"])
    assert mean_price(weekends, replace(G12, cheap_weekends=True)) == pytest.approx(0.25)
    assert mean_price(~weekends & (LOCAL.hour == 9), replace(G12, cheap_weekends=True)) == pytest.approx(1)
    assert mean_price(weekends & (LOCAL.hour == 9), G12) == pytest.approx(1)


@pytest.mark.parametrize(("month", "hour", "price"), [(3, 13, 0.25), (4, 13, 1), (9, 16, 0.25), (10, 16, 1)])
def test_cheap_hours_follow_the_season_and_the_local_clock(month, hour, price):
    assert mean_price((LOCAL.month == month) & (LOCAL.hour == hour), G12) == pytest.approx(price)


def test_exports_are_netted_hourly_and_earn_the_price_of_their_local_hour():
    prices = tuple(tuple(0.5 if hour == 12 else -0.5 for hour in range(24)) for _ in range(12))
    home = house(np.ones(8760), exports=Exports(scheme="net_billing_hourly", prices=prices))
    year = home.year(systems(3 * LOCAL.hour.isin([12, 13])))
    assert year.export_kwh.sum() == pytest.approx(4 * 365)
    assert year.export_value.sum() == pytest.approx(365)
    assert year.day_kwh.sum() == pytest.approx(22 * 365)


@pytest.mark.parametrize(
    ("exports", "sent", "lost"),
    [(Exports(scheme="feed_in", export_cap_pct=60), 3, 1), (NO_EXPORT, 0, 4)],
)
def test_export_limits(exports, sent, lost):
    year = house(np.ones(8760), exports=exports).year(systems(5 * (LOCAL.hour == 12)))
    assert (year.export_kwh.sum(), year.curtailed_kwh.sum()) == pytest.approx((sent * 365, lost * 365))


def test_savings_grow_with_prices_and_shrink_with_age():
    costs = replace(COSTS, price_growth_pct=10, degradation_pct=1)
    home, system = house(np.ones(8760), costs=costs), systems(LOCAL.hour == 12)
    assert home.savings(home.life(system), system.sizes.kwp, costs)[0, :3] == pytest.approx(
        [365, 397.485, 432.861165]
    )


@pytest.mark.parametrize(
    "exports",
    [NO_EXPORT, Exports(scheme="net_billing_hourly", prices=polish_hourly().per_kwh, refund_pct=30)],
)
def test_interpolated_degradation_matches_simulating_every_year(exports):
    weather, costs = built_in_year(52.2, 21), Costs(cost_per_kwp=3000, degradation_pct=0.8)
    per_kwp = hourly_ac_kwh(weather, [Array(Face(35, 180), 1)], YieldOptions(), 1)
    home = house(build_load(Demand(4000), weather, ZONE).hourly_kwh, exports=exports, costs=costs)
    kwp = np.array([2.0, 5, 5, 10])
    batch = systems(np.outer(kwp, per_kwp), kwp, (2.0, 0, 6, 14))
    years = [home.year(batch, 0.992**age) for age in range(25)]
    names = ("day_kwh", "cheap_kwh", "export_kwh", "export_value")
    exact = Metered(*(np.hstack([getattr(year, name) for year in years]) for name in names))
    assert home.savings(home.life(batch), kwp, costs) == pytest.approx(
        home.savings(exact, kwp, costs), rel=0.001
    )


def test_built_in_prices_are_in_calendar_order():
    assert (polish_monthly().per_kwh[0][5], polish_monthly().per_kwh[9][5]) == pytest.approx(
        (0.55196, 0.33027)
    )
    assert polish_hourly().per_kwh[3][13] == pytest.approx(0.096)
