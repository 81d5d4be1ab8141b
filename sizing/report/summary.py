"""What a homeowner reads first, on page one of the report and behind their link."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from catalog.templatetags.figures import number, percent
from pvcommon.messages import Plural, Text
from sizing.engine.money.wording import amount
from sizing.report.facts import Facts
from sizing.report.findings import Finding, findings, verdict


@dataclass(frozen=True)
class Summary:
    title: str
    headline: Text
    verdict: Finding
    findings: list[Finding]
    outlook: Text
    stats: list[tuple[str, str, str]]  # label, figure, unit
    equipment: list[tuple[str, str]]
    weather: Text


def summarise(facts: Facts) -> Summary:
    result, off_grid, found = facts.result, facts.project.is_off_grid, findings(facts)
    return Summary(
        _("Your off-grid solar system") if off_grid else _("Your solar power system"),
        result["headline"],
        verdict(facts, found),
        found,
        _reliability(result) if off_grid else _payback(facts),
        _off_grid_stats(result) if off_grid else _grid_stats(facts),
        list(_off_grid_equipment(result) if off_grid else _grid_equipment(facts)),
        _weather(result["weather"].origin),
    )


def _weather(origin: Any) -> Text:
    figures = {"source": origin.label, "pct": origin.uncertainty_pct}
    if origin.is_estimate:
        return Text(
            "The weather is an estimate ({source}), not measured hours: yields may be off by about ±{pct}%.",
            **figures,
        )
    return Text("Yields are for a typical year ({source}) and uncertain by about ±{pct}%.", **figures)


def _payback(facts: Facts) -> Text:
    if facts.money is None:
        return Text("Savings are not shown, because prices and costs have not been entered.")
    money = facts.money["money"]
    if money.expected.npv <= 0 and money.expected.payback_years is not None:
        return Text(
            "{summary}, but the money would do better elsewhere at {rate}% a year.",
            summary=facts.money["headline"],
            rate=facts.money["asked"].terms.costs.discount_pct,
        )
    return Text("{summary}.", summary=facts.money["headline"])


def _reliability(result: dict[str, Any]) -> Text:
    if days := result["year"].empty_days:
        return Plural(
            "In a typical year the battery runs empty on {n} day.",
            "In a typical year the battery runs empty on {n} days.",
            days,
        )
    return Text("In a typical year the battery never runs empty.")


def _grid_stats(facts: Facts) -> list[tuple[str, str, str]]:
    simulation = facts.result["simulation"]
    stats = [
        (_("Yearly yield"), number(round(simulation.energy_kwh, -1), 0), "kWh"),
        (_("Of your consumption"), percent(facts.result["covered_share"]), ""),
    ]
    if facts.money is None:
        return [*stats, (_("From each kWp"), number(simulation.specific_kwh_per_kwp, 0), "kWh")]
    money = facts.money["money"]
    years = money.expected.payback_years
    return [
        *stats,
        (
            _("Yearly saving"),
            number(amount(money.bill.saving, money.currency).params["value"], 0),
            money.currency,
        ),
        (_("Payback, years"), f"> {money.years}" if years is None else number(years, 1), ""),
    ]


def _off_grid_stats(result: dict[str, Any]) -> list[tuple[str, str, str]]:
    return [
        (_("Daily use"), number(result["floors"].daily_kwh, 2), "kWh"),
        (_("Array"), number(result["system"].kwp, 2), "kWp"),
        (_("Battery"), number(result["system"].battery_kwh), "kWh"),
        (_("Days with full power"), number(365 - result["year"].empty_days), "/ 365"),
    ]


def _grid_equipment(facts: Facts) -> Iterator[tuple[str, str]]:
    design = facts.result["design"]
    yield _("Panels"), f"{design.panel_count} × {design.panel.name}, {number(design.panel.p_mp_w)} W"
    inverters: Counter[str] = Counter()
    for layout in design.layouts:
        inverters[layout.inverter.name] += layout.units
    yield _("Inverter"), "; ".join(f"{units} × {name}" for name, units in inverters.items())
    if facts.money and (battery := facts.money["money"].battery):
        product = f" ({battery.units} × {battery.product.name})" if battery.product else ""
        yield _("Battery"), f"{number(battery.usable_kwh)} kWh{product}"
    yield _("Yearly consumption"), f"{number(facts.result['case'].demand.annual_kwh, 0)} kWh"


def _off_grid_equipment(result: dict[str, Any]) -> Iterator[tuple[str, str]]:
    system = result["system"]
    battery = Text(
        "{kwh} kWh: {ah:,.0f} Ah at {volts} V",
        kwh=system.battery_kwh,
        ah=system.battery_ah,
        volts=system.battery_v,
    )
    yield _("Panels"), f"{system.panel_count} × {result['case'].panel.name}"
    yield _("Battery"), str(battery)
    yield _("Charge controller"), str(result["controller_rating"])
    yield _("Inverter"), str(result["inverter_rating"])
