"""Everything that a project's money page says, from one frozen set of inputs."""

from collections.abc import Callable
from dataclasses import replace

from sizing.consumption.load import build_load
from sizing.engine.efficiency import main_curve
from sizing.engine.money import finance
from sizing.engine.money.arrays import Arrays
from sizing.engine.money.lifetime import House, Months, Systems, yearly
from sizing.engine.money.ratio_costs import ratio_costs
from sizing.engine.money.size_search import search_sizes
from sizing.engine.money.terms import NET_BILLING, Costs
from sizing.engine.money.values import Balance, Money, MoneyCase, Outcome, YearlyBill
from sizing.engine.money.wording import warnings_for
from sizing.engine.sweep import sweep_ratios
from sizing.weather.year import Weather


def appraise(
    weather: Weather, asked: MoneyCase, progress: Callable[[float], None] = lambda share: None
) -> Money:
    case, terms = asked.case, asked.terms
    house = House(build_load(case.demand, weather, case.timezone).hourly_kwh, case.timezone, terms)
    arrays = Arrays(weather, asked)
    system = arrays.systems([arrays.present], [asked.battery.usable_kwh])
    year = house.year(system)
    low, expected, high = (_outcome(house, system, asked.yield_spread_pct, luck) for luck in (-1, 0, 1))
    progress(0.3)
    sweep = sweep_ratios(weather, case.arrays, case.options, main_curve(case.design))
    return Money(
        currency=terms.currency,
        years=terms.costs.years,
        battery=asked.battery if asked.battery.usable_kwh else None,
        bill=_bill(house, year, case.design.kwp),
        balance=_balance(house, year),
        expected=expected,
        low=low,
        high=high,
        sizes=search_sizes(house, arrays, asked),
        ratio_costs=ratio_costs(sweep, case.design, terms.costs),
        warnings=tuple(warnings_for(asked)),
    )


def _costs_with(costs: Costs, luck: int) -> Costs:
    factor = 1 - luck * costs.cost_spread_pct / 100
    return replace(
        costs,
        cost_per_kwp=costs.cost_per_kwp * factor,
        fixed_cost=costs.fixed_cost * factor,
        battery_cost_per_kwh=costs.battery_cost_per_kwh * factor,
        battery_fixed_cost=costs.battery_fixed_cost * factor,
        price_growth_pct=costs.price_growth_pct + luck * costs.growth_spread_pct,
    )


def _outcome(house: House, system: Systems, yield_spread_pct: float, luck: int) -> Outcome:
    """With `luck` -1 the yield, the cost and the growth of prices all turn out badly; with 1, all well."""
    costs = _costs_with(house.terms.costs, luck)
    life = house.life(replace(system, pv_kwh=system.pv_kwh * (1 + luck * yield_spread_pct / 100)))
    saved = finance.from_year_one(house.savings(life, system.sizes.kwp, costs))[0]
    spent = finance.outlays(system.sizes, costs)[0]
    return Outcome(
        investment=float(spent[0]),
        npv=float(finance.present_value(saved - spent, costs)),
        payback_years=finance.payback_years(saved - spent),
        cost_per_kwh=float(finance.cost_per_kwh(spent, yearly(life.delivered_kwh)[0], costs)),
        savings=tuple(saved.tolist()),
        outlays=tuple(spent.tolist()),
    )


def _bill(house: House, year: Months, kwp: float) -> YearlyBill:
    before = house.settled_bills(house.without_pv(), 0.0).due[-12:]
    after = house.settled_bills(year, kwp)
    forfeited = 0.0
    if after.ledger and house.terms.exports.scheme in NET_BILLING:
        forfeited = float((after.ledger.expired - after.paid_out)[0, -12:].sum())
    return YearlyBill(
        before=float(before.sum()),
        charges=float(after.charges[0, -12:].sum()),
        credited=float(after.credited[0, -12:].sum()),
        paid_out=float(after.paid_out[0, -12:].sum()),
        forfeited=forfeited,
        monthly_before=tuple(before.tolist()),
        monthly_after=tuple(after.due[0, -12:].tolist()),
    )


def _balance(house: House, year: Months) -> Balance:
    return Balance(
        consumed_kwh=float(house.load_kwh.sum()),
        produced_kwh=float(year.produced_kwh.sum()),
        imported_kwh=float((year.day_kwh + year.cheap_kwh).sum()),
        exported_kwh=float(year.export_kwh.sum()),
        curtailed_kwh=float(year.curtailed_kwh.sum()),
        battery_loss_kwh=float(year.battery_loss_kwh.sum()),
    )
