"""Bills, payback and cash flow."""

from typing import Any

from django.utils.translation import gettext as _

from catalog.templatetags.figures import number, percent
from pvcommon.messages import Text
from sizing.report.pdf.blocks import HALF_WIDTH_PT, Block, beside, chart, notice, paragraph, section, table


def money_section(shown: dict[str, Any]) -> Block:
    money, asked = shown["money"], shown["asked"]
    costs = asked.terms.costs
    spread = Text(
        "In the low case the yield is {energy}% lower, the equipment costs {cost}% more and the tariff grows "
        "{growth} points slower, all at once. The high case is the reverse. Net present value is what the "
        "system leaves you by year {years:d}, in today's money, beyond what its price would earn at "
        "{rate}% a "
        "year. These are estimates, not an offer.",
        energy=asked.yield_spread_pct,
        cost=costs.cost_spread_pct,
        growth=costs.growth_spread_pct,
        years=money.years,
        rate=costs.discount_pct,
    )
    return section(
        _("Money"),
        paragraph(Text("{summary}.", summary=shown["headline"])),
        *map(notice, money.warnings),
        beside(
            _year(money),
            chart(shown["charts"]["bills"], _("Monthly bills before and after"), 115, HALF_WIDTH_PT),
        ),
        chart(shown["charts"]["cash"], _("Cash flow in each year, and its running total"), 170),
        _outcomes(money, shown["outcomes"]),
        paragraph(spread, is_small=True),
        is_whole=True,
    )


def _year(money: Any) -> Block:
    rows = [
        (_("Yearly bill before"), f"{number(money.bill.before, 0)} {money.currency}"),
        (_("Yearly bill after"), f"{number(money.bill.after, 0)} {money.currency}"),
        (_("Bought from the grid"), f"{number(money.balance.imported_kwh, 0)} kWh"),
        (_("Exported"), f"{number(money.balance.exported_kwh, 0)} kWh"),
        (_("Self-consumption"), percent(money.balance.self_consumption)),
        (_("Self-sufficiency"), percent(money.balance.self_sufficiency)),
    ]
    return table([_("A year at today's prices"), ""], rows, "1r")


def _outcomes(money: Any, outcomes: Any) -> Block:
    unit = {"currency": money.currency}
    paybacks = (
        f"> {money.years}" if o.payback_years is None else number(o.payback_years, 1) for o in outcomes
    )
    rows: list[list[Any]] = [
        [Text("Price after subsidies, {currency}", **unit), *(number(o.investment, 0) for o in outcomes)],
        [_("Payback, years"), *paybacks],
        [Text("Net present value, {currency}", **unit), *(number(o.npv, 0) for o in outcomes)],
        [Text("Cost of a kWh, {currency}", **unit), *(number(o.cost_per_kwh, 2) for o in outcomes)],
    ]
    return table(["", _("Low case"), _("Expected"), _("High case")], rows, "3nnn")
