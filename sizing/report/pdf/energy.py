"""The Rs curve, the months and the losses of a system on the grid."""

from itertools import accumulate

from django.utils.translation import gettext as _

from catalog.templatetags.figures import number, percent
from pvcommon.messages import Text, format_number
from sizing.charts.energy import month_names
from sizing.charts.figure import ACCENT, FAIL, SUN
from sizing.report.facts import Facts
from sizing.report.pdf.blocks import Block, chart, paragraph, section, table


def ratio_section(facts: Facts) -> Block:
    result = facts.result
    sweep = result["found"].sweep
    reading = Text(
        "Rs is the panels' power over the inverter's; this design's is {own:.2f}. The yield peaks at "
        "{optimum:.2f} and stays within 1% of that from {low:.2f} to {high:.2f}.",
        own=result["design"].ratio,
        optimum=sweep.optimum,
        low=sweep.band[0],
        high=sweep.band[1],
    )
    caveat = _(
        "The curve scales this inverter's efficiency to every size. It leaves out the voltage and current "
        "limits that the yearly yield counts."
    )
    return section(
        _("Energy against inverter size"),
        paragraph(reading),
        chart(result["charts"]["array_fixed"], _("Yearly energy against Rs, with the array fixed"), 170),
        paragraph(caveat, is_small=True),
        is_whole=True,
    )


def month_table(production_kwh: tuple[float, ...], consumption_kwh: tuple[float, ...]) -> Block:
    rows = [
        [name, *(number(kwh, 0) for kwh in (*months, sum(months)))]
        for name, months in ((_("Production"), production_kwh), (_("Consumption"), consumption_kwh))
    ]
    return table(["kWh", *month_names(), _("Year")], rows, "l" + "n" * 13)


def yield_section(facts: Facts) -> Block:
    result = facts.result
    simulation = result["simulation"]
    year = Text(
        "Each kWp yields {kwh:,.0f} kWh a year, at a performance ratio of {ratio}.",
        kwh=simulation.specific_kwh_per_kwp,
        ratio=percent(simulation.performance_ratio),
    )
    day = Text("On the year's best day, clipping takes {pct:.1f}%.", pct=simulation.clear_day.clipped_pct)
    return section(
        _("Monthly yield"),
        paragraph(year, day),
        month_table(simulation.monthly_kwh, result["found"].monthly_consumption_kwh),
        is_whole=True,
    )


def losses_section(facts: Facts) -> Block:
    simulation = facts.result["simulation"]
    start, steps = (
        simulation.waterfall.start_kwh,
        [s for s in simulation.waterfall.steps if abs(s.kwh) >= 0.05],
    )
    levels = list(accumulate((step.kwh for step in steps), initial=start))

    def bar(one: float, other: float, colour: str) -> Block:
        top = max(levels) or 1
        return {
            "kind": "bar",
            "start": min(one, other) / top,
            "length": abs(one - other) / top,
            "colour": colour,
        }

    changes = [
        [
            step.label,
            bar(before, before + step.kwh, SUN if step.kwh > 0 else FAIL),
            format_number(step.kwh, "+,.1f"),
            format_number(step.kwh / (before or 1), "+.1%"),
        ]
        for step, before in zip(steps, levels, strict=False)
    ]
    rows = [
        [_("Sunlight on the level"), bar(0, start, ACCENT), number(start, 1), ""],
        *changes,
        [_("Delivered"), bar(0, simulation.energy_kwh, ACCENT), number(simulation.energy_kwh, 1), ""],
    ]
    return section(
        _("From sunlight to the socket"),
        table([_("Stage"), "", _("kWh a year"), _("Change")], rows, "l1rr") | {"is_small": True},
        is_whole=True,
    )
