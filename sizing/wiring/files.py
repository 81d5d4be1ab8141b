"""The diagram and the bill of materials as files."""

from django.http import HttpResponse
from django.utils.formats import get_format
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from catalog.downloads import download
from pvcommon.messages import format_number
from pvcommon.spreadsheets import Cells, write_csv, write_xlsx
from sizing.engine.wiring.materials import list_materials
from sizing.models import Project
from sizing.wiring.answers import diagram_svg, wiring_for


def diagram_file(project: Project) -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename="single-line-diagram.svg")
    return HttpResponse(
        diagram_svg(project), "image/svg+xml; charset=utf-8", headers={"Content-Disposition": disposition}
    )


def _local_csv(rows: Cells) -> bytes:
    """Where the comma is the decimal mark, a spreadsheet splits columns at semicolons."""
    if get_format("DECIMAL_SEPARATOR") != ",":
        return write_csv(rows)
    local = ([format_number(c, "g") if isinstance(c, float) else c for c in row] for row in rows)
    return write_csv(local, ";")


def materials_file(project: Project, extension: str) -> HttpResponse:
    wiring = wiring_for(project)
    rows = [
        (_("Item"), _("Specification"), _("Quantity"), _("Unit")),
        *([] if wiring.verdict == "pass" else [(_("Verdict"), wiring.summary, "", "")]),
        *((_("Caution"), caution, "", "") for caution in wiring.cautions),
        *((row.item, row.specification, row.quantity, row.unit) for row in list_materials(wiring)),
    ]
    title = _("Bill of materials")
    content = _local_csv(rows) if extension == "csv" else write_xlsx({title: rows})
    return download(content, f"{title} {project}", extension)
