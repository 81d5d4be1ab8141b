"""An off-grid system's appliances, sizes and year."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from catalog.templatetags.figures import number
from pvcommon.messages import Plural, Text
from sizing.models.offgrid import WHEN
from sizing.report.facts import Facts
from sizing.report.pdf.blocks import Block, bullets, chart, paragraph, section, subheading, table
from sizing.report.pdf.energy import month_table


def appliances_section(facts: Facts) -> Block:
    head = [_("Appliance"), _("When"), _("How many"), _("Power"), _("Use a day"), _("Energy a day")]
    rows = [
        [
            one.name,
            dict(WHEN)[one.when],
            number(one.count),
            f"{number(one.power_w)} W",
            f"{number(one.hours)} h",
            f"{number(one.count * one.power_w * one.hours, 0)} Wh",
        ]
        for one in facts.result["case"].appliances
    ]
    return section(_("What it powers"), table(head, rows, "1lrrrr"))


def sizes_section(facts: Facts) -> Block:
    result = facts.result
    system, floors = result["system"], result["floors"]
    strings = Plural(
        "{n} string, with {series} in series.",
        "{n} strings in parallel, each with {series} in series.",
        system.parallel_strings,
        series=system.panels_in_series,
    )
    array = Text(
        "{kwp:.2f} kWp. The darkest month, {month}, brings {light:.2f} kWh/m² a day.",
        kwp=system.kwp,
        month=str(result["darkest_month"]),
        light=floors.darkest_kwh_m2_day,
    )
    battery = Text(
        "{kwh} kWh at {volts} V, drawn down by {depth}% at most. Days of autonomy asked for: {days}.",
        kwh=system.battery_kwh,
        volts=system.battery_v,
        depth=result["choices"].depth_of_discharge_pct,
        days=result["choices"].autonomy_days,
    )
    inverter = Text(
        "{rating}. Everything at once takes {all:,.0f} W.",
        rating=result["inverter_rating"],
        all=floors.simultaneous_w,
    )
    rows = [
        (_("Panels"), f"{system.panel_count} × {result['case'].panel.name}. {strings}"),
        (_("Array"), array),
        (_("Battery"), battery),
        (_("Charge controller"), result["controller_rating"]),
        (_("Inverter"), inverter),
    ]
    advice = [_("The rules give least sizes: buy the next size up that is sold."), *result["found"].advice]
    return section(_("Equipment"), table([], rows, "l1"), bullets(advice))


def year_sections(facts: Facts) -> Iterator[Block]:
    result = facts.result
    year, charts = result["year"], result["charts"]
    balance = Text(
        "Over the year {missing:,.1f} kWh is missing, and {unused:,.0f} kWh goes unused while the battery "
        "is full.",
        missing=year.unserved_kwh,
        unused=year.unused_kwh,
    )
    months = month_table(year.monthly_pv_kwh, year.monthly_load_kwh)
    yield section(_("Monthly yield"), paragraph(balance), months, is_whole=True)
    yield section(
        _("Days with an empty battery"),
        paragraph(_("A day counts if the appliances go without power at any hour of it.")),
        chart(charts["empty_days"], _("Days with an empty battery in each month"), 100),
        subheading(_("The battery through the year")),
        chart(charts["charge"], _("The battery's lowest charge on each day of the year"), 120),
        is_whole=True,
    )
    if charts["options"]:
        smallest = Text(
            "The smallest system that meets the target of {pct}%: {system}.",
            pct=result["choices"].reliability_pct,
            system=result["smallest_headline"],
        )
        title = _("Panels against battery")
        yield section(title, paragraph(smallest), chart(charts["options"], title, 130), is_whole=True)
