"""What the figures rest on, and where it came from."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from pvcommon.messages import Text
from sizing.models import Project
from sizing.models.economics import Economics
from sizing.money.sources import assumption_rows
from sizing.report.facts import Facts
from sizing.report.pdf.blocks import Block, bullets, section, subheading, table, titled


def sources_section(facts: Facts) -> Block:
    prices = [subheading(_("Prices and costs")), _prices(facts.project)] if facts.money else []
    return section(
        _("Assumptions and sources"),
        bullets(_assumptions(facts)),
        subheading(_("Datasheet figures")),
        _datasheets(facts.project),
        *prices,
    )


def _assumptions(facts: Facts) -> Iterator[Any]:
    result, project = facts.result, facts.project
    weather = result["weather"]
    yield Text(
        "Weather: {source} at {latitude:.2f}°, {longitude:.2f}°, with {kwh:,.0f} kWh/m² a year on the "
        "level. {note}",
        source=f"{weather.origin.label} ({weather.file_name})" if weather.file_name else weather.origin.label,
        latitude=weather.latitude,
        longitude=weather.longitude,
        kwh=weather.ghi_kwh_m2,
        note=weather.origin.note,
    )
    yield from result["weather_warnings"]
    yield Text(
        "The year is simulated with pvlib and the Perez sky. Mounting: {mounting}. DC losses: {pct}%.",
        mounting=project.get_mounting_display(),
        pct=project.dc_loss_pct,
    )
    if project.is_off_grid:
        yield _efficiencies(result)
    else:
        yield _consumption(project)
        yield from result["simulation"].notes
    yield from result["found"].warnings


def _consumption(project: Project) -> str:
    return {
        "yearly": _("Consumption is a yearly figure, spread over the hours by a standard pattern."),
        "monthly": _("Consumption follows twelve monthly figures, with a standard pattern within each."),
        "meter": _("Consumption follows the readings of the house's meter."),
        "estimate": _("Consumption is estimated from the residents and the heating, not read from bills."),
    }[project.consumption_method]


def _efficiencies(result: dict[str, Any]) -> Text:
    choices = result["choices"]
    return Text(
        "Efficiencies: {controller:.0%} for the controller, {battery}% for the battery and {inverter}% "
        "for the "
        "inverter, which also uses {idle} W itself. The battery is new and kept from frost.",
        controller=result["controller_efficiency"],
        battery=choices.round_trip_pct,
        inverter=choices.inverter_efficiency_pct,
        idle=choices.inverter_idle_w,
    )


def _datasheets(project: Project) -> Block:
    entries: list[Any] = [project.panel, *(row.inverter for row in project.inverters.all())]
    economics = Economics.of(project)
    if economics.values["battery_kind"] == "catalog":
        entries.append(economics.battery)
    rows = [
        (
            titled(entry.name, entry.sources_conflict and _("Sources conflict")),
            titled(entry.get_provenance_display(), entry.datasheet, entry.transcribed_by),
        )
        for entry in dict.fromkeys(filter(None, entries))
    ]
    return table([_("Product"), _("Source of the figures")], rows, "23")


def _prices(project: Project) -> Block:
    economics = Economics.of(project)
    rows = [
        (
            row.label,
            row.shown,
            _("Entered for this project") if row.name in economics.own else row.source,
            row.as_of,
        )
        for row in assumption_rows(economics)
    ]
    return table([_("Assumption"), _("Value"), _("Source"), _("As of")], rows, "435r") | {"is_small": True}
