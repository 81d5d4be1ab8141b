"""Every check with its value and its limit."""

from collections.abc import Iterable, Iterator

from django.utils.translation import gettext as _

from catalog.templatetags.figures import number
from pvcommon.messages import Text
from sizing.engine.checks import Check
from sizing.report.facts import Facts
from sizing.report.findings import check_name
from sizing.report.pdf.blocks import Block, badge, paragraph, section, subheading, table, titled


def checks_section(facts: Facts) -> Block:
    result, project = facts.result, facts.project
    temperatures = project.temperatures
    basis = Text(
        "Strings are checked at {open} °C when open, and from {cold} to {hot} °C at work.",
        open=temperatures.voc_cold_c,
        cold=temperatures.vmp_cold_c,
        hot=temperatures.vmp_hot_c,
    )
    zone = Text("These are the figures for zone {zone} of PN-EN 12831, not record lows.", zone=project.zone)
    tables = [_checks(result["report"].checks)] if project.is_off_grid else _inverters(facts)
    return section(_("Checks"), paragraph(basis, *([zone] if project.zone else [])), *tables)


def _inverters(facts: Facts) -> Iterator[Block]:
    rows = facts.result["wiring"]
    for place, row in enumerate(rows, 1):
        layout = row["layout"]
        name = f"{layout.units} × {layout.inverter.name}"
        yield subheading(Text("Inverter {n:d}: {name}", n=place, name=name) if len(rows) > 1 else name)
        head = ["MPPT", _("Face"), _("Strings × panels"), _("Working voltage"), _("Open, in frost")]
        yield table(head, map(_string, row["strings"]), "11222")
        yield _checks(row["checks"])
    if rest := [check for check in facts.result["report"].checks if check.inverter is None]:
        yield subheading(_("The whole system"))
        yield _checks(rest)


def _string(row: dict) -> list[str]:
    span = row["range"]
    working = f"{number(span.vmp_hot_v, 0)} – {_figure(span.vmp_cold_v, 'V', 0)}"
    return [
        str(span.mppt),
        str(row["face"]),
        f"{span.parallel} × {span.panels}",
        "–" if span.vmp_hot_v is None else working,
        _figure(span.voc_cold_v, "V", 0),
    ]


def _checks(checks: Iterable[Check]) -> Block:
    rows = [
        [
            badge(check.verdict),
            titled(check_name(check), check.message),
            _figure(check.value, check.unit),
            _figure(check.limit, check.unit),
        ]
        for check in checks
    ]
    return table([_("Verdict"), _("Check"), _("Value"), _("Limit")], rows, "l1rr")


def _figure(value: float | None, unit: str, decimals: int = 2) -> str:
    return "–" if value is None else f"{number(round(value, decimals))}\u00a0{unit}".strip()
