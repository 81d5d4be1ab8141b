"""Cables and protection, the single-line diagram and the materials."""

import re
from collections.abc import Iterator

from django.utils.translation import gettext as _

from catalog.templatetags.figures import number
from pvcommon.messages import Text
from sizing.engine.wiring.diagram import draw
from sizing.engine.wiring.materials import list_materials
from sizing.engine.wiring.values import Wiring
from sizing.report.pdf.blocks import Block, badge, bullets, paragraph, section, table, titled
from sizing.report.pdf.svg import FONT

MOST_ROWS_KEPT_WHOLE = 20


def wiring_sections(wiring: Wiring) -> Iterator[Block]:
    title = _("Single-line diagram")
    svg = re.sub(r'(<\w+ [^<>]*?font-family=")[^"]*', rf"\g<1>{FONT}", draw(wiring))
    yield {"kind": "diagram", "svg": svg, "title": title}
    lines = [
        [badge(line.verdict), titled(line.title, line.rule), titled(line.result, line.working)]
        for line in wiring.lines
    ]
    yield section(
        _("Cables and protection"),
        paragraph(Text("{summary}.", summary=wiring.summary)),
        table([_("Verdict"), _("Rule"), _("Result")], lines, "l11"),
        bullets(wiring.notices),
    )
    rows = [(one.item, one.specification, number(one.quantity), one.unit) for one in list_materials(wiring)]
    materials = table([_("Item"), _("Specification"), _("Quantity"), ""], rows, "23rl")
    yield section(_("Materials"), materials, is_whole=len(rows) <= MOST_ROWS_KEPT_WHOLE)
