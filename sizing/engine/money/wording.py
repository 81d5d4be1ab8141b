"""The money result in sentences."""

from collections.abc import Iterator

from pvcommon.messages import Plural, Text
from sizing.engine.battery import storage_notes
from sizing.engine.checks import check_design
from sizing.engine.money.values import Money, MoneyCase, SizeMap


def amount(value: float, currency: str) -> Text:
    """To three figures at most, which is more than the assumptions bear."""
    return Text("{value:,.0f} {currency}", value=float(f"{value:.3g}"), currency=currency)


def headline(money: Money) -> Text:
    outcome = money.expected
    cost, saving = (amount(value, money.currency) for value in (outcome.investment, money.bill.saving))
    if outcome.payback_years is None:
        return Plural(
            "It costs about {cost} and saves {saving} a year: it does not pay back within {n} year",
            "It costs about {cost} and saves {saving} a year: it does not pay back within {n} years",
            money.years,
            cost=cost,
            saving=saving,
        )
    return Text(
        "It costs about {cost}, saves {saving} a year and pays back in {years:.1f} years",
        cost=cost,
        saving=saving,
        years=outcome.payback_years,
    )


def size_name(panel_count: int, kwp: float, battery_kwh: float) -> Text:
    figures = {"kwp": round(kwp, 2), "kwh": round(battery_kwh, 2)}
    if battery_kwh:
        return Plural(
            "{n} panel ({kwp} kWp) with a battery of {kwh} kWh",
            "{n} panels ({kwp} kWp) with a battery of {kwh} kWh",
            panel_count,
            **figures,
        )
    return Plural(
        "{n} panel ({kwp} kWp) with no battery",
        "{n} panels ({kwp} kWp) with no battery",
        panel_count,
        **figures,
    )


def size_advice(money: Money) -> list[Text]:
    sizes = money.sizes
    if sizes is None:
        return [Text("The roof has no room for this panel, so there are no sizes to compare.")]
    best = size_name(sizes.best.panel_count, sizes.best.kwp, sizes.best.battery_kwh)
    worth = amount(abs(sizes.best.npv), money.currency)
    if sizes.best.npv <= 0:
        loss = Text(
            "No size pays at these prices, with a battery or without. The least loss is {worth}, on {best}.",
            worth=worth,
            best=best,
        )
        return [loss]
    first = Text(
        "The best size by money is {best}, with a net present value of {worth}.", best=best, worth=worth
    )
    return [first, _battery_advice(sizes, money.currency), *_edges(sizes)]


def _battery_advice(sizes: SizeMap, currency: str) -> Text:
    gain = sizes.best_with_battery.npv - sizes.best_without_battery.npv
    gap = amount(abs(gain), currency)
    if gain > 0:
        return Text("A battery pays: it adds {gap} to the best system without one.", gap=gap)
    return Text("A battery does not pay: the best system with one is worth {gap} less.", gap=gap)


def _edges(sizes: SizeMap) -> Iterator[Text]:
    if sizes.best.panel_count == sizes.panel_counts[-1]:
        yield {
            "roof": Text("That fills the roof."),
            "law": Text("That is the largest micro-installation."),
            "range": Text("That is the largest array tried, so more panels may pay if the roof holds them."),
        }[sizes.bound]
    if sizes.best.battery_kwh == sizes.battery_kwh[-1]:
        yield Text("No larger battery was tried.")


def warnings_for(asked: MoneyCase) -> Iterator[Text]:
    design, battery = asked.case.design, asked.battery
    if check_design(design, asked.case.rules).verdict == "fail":
        yield Text("This design fails its string checks. Do not build it, whatever it would save.")
    if battery.usable_kwh and not asked.has_hybrid:
        yield Text(
            "The chosen inverter is not a hybrid, so it cannot take this battery. Choose a hybrid, or a "
            "battery with an inverter of its own, and count that in the battery's fixed cost."
        )
    elif battery.usable_kwh:
        yield Text("The battery's voltage and compatibility are not checked. See the inverter maker's list.")
    if battery.product:
        yield from storage_notes(battery.product)
    if asked.max_kwp is not None and round(design.kwp, 6) > asked.max_kwp:
        yield Text(
            "Over {kwp} kWp this is no micro-installation, so a household's export scheme may not apply.",
            kwp=asked.max_kwp,
        )
