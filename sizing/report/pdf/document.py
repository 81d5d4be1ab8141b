"""The whole report, in the order in which it is read."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from django.utils import timezone
from django.utils.formats import date_format
from django.utils.text import Truncator
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from pvcommon.messages import Plural, Text
from sizing.report.facts import Facts
from sizing.report.pdf import energy, offgrid, wiring
from sizing.report.pdf.blocks import Block, badge, chart
from sizing.report.pdf.checks import checks_section
from sizing.report.pdf.money import money_section
from sizing.report.pdf.roof import roof_section
from sizing.report.pdf.sources import sources_section
from sizing.report.summary import summarise

FIRST_PAGE_FINDINGS = 5


def document(facts: Facts) -> dict[str, Any]:
    project, company = facts.project, facts.company
    return {
        "language": (get_language() or "en")[:2],
        "project": str(project),
        "header": [Truncator(name).chars(60) for name in (company.name, str(project))],
        "date": date_format(timezone.localdate()),
        "company": {
            "name": company.name,
            "lines": company.contact.splitlines(),
            "logo": list(bytes(company.logo)),
        },
        "first_page": _first_page(facts),
        "sections": list(_off_grid(facts) if project.is_off_grid else _on_grid(facts)),
        "sign_off": {
            "text": _(
                "This report shows its working, but a qualified designer signs a design off. Confirm every "
                "limit against the datasheet of the unit in hand."
            ),
            "lines": [_("Designer"), _("Date"), _("Signature")],
        },
    }


def _first_page(facts: Facts) -> dict[str, Any]:
    summary, project, client = summarise(facts), facts.project, facts.client
    shown, more = summary.findings[:FIRST_PAGE_FINDINGS], len(summary.findings) - FIRST_PAGE_FINDINGS
    position = Text(
        "{latitude:.3f}°, {longitude:.3f}°", latitude=project.latitude, longitude=project.longitude
    )
    parties = [
        (_("Prepared for"), [client.name, *client.address.splitlines()]),
        (_("Project"), [project.name]),
        (_("Site"), [project.place, position]),
    ]
    return vars(summary) | {
        "parties": [(name, list(filter(None, lines))) for name, lines in parties if any(lines)],
        "verdict": asdict(summary.verdict),
        "findings": [asdict(finding) | {"badge": badge(finding.verdict)} for finding in shown],
        "more": Plural(
            "{n} more is listed on the next pages.", "{n} more are listed on the next pages.", more
        )
        if more > 0
        else "",
        "is_estimate": facts.result["weather"].origin.is_estimate,
        "chart_title": _("Month by month"),
        "chart": chart(facts.result["charts"]["months"], _("Monthly production and consumption"), 160),
    }


def _on_grid(facts: Facts) -> Iterator[Block]:
    yield roof_section(facts)
    yield checks_section(facts)
    yield energy.ratio_section(facts)
    yield energy.yield_section(facts)
    yield energy.losses_section(facts)
    if facts.money:
        yield money_section(facts.money)
    yield from wiring.wiring_sections(facts.wiring)
    yield sources_section(facts)


def _off_grid(facts: Facts) -> Iterator[Block]:
    yield offgrid.appliances_section(facts)
    yield offgrid.sizes_section(facts)
    yield roof_section(facts)
    yield checks_section(facts)
    yield from offgrid.year_sections(facts)
    yield from wiring.wiring_sections(facts.wiring)
    yield sources_section(facts)
