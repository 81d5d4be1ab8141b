"""The diagram and the bill of materials as files."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from catalog.downloads import download
from pvcommon.spreadsheets import write_csv, write_xlsx
from sizing.models import Project
from sizing.wiring.answers import diagram_svg, materials_for


def diagram_file(project: Project) -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename="single-line-diagram.svg")
    return HttpResponse(
        diagram_svg(project), "image/svg+xml; charset=utf-8", headers={"Content-Disposition": disposition}
    )


def materials_file(project: Project, extension: str) -> HttpResponse:
    rows = [
        (_("Item"), _("Specification"), _("Quantity"), _("Unit")),
        *((row.item, row.specification, row.quantity, row.unit) for row in materials_for(project)),
    ]
    title = _("Bill of materials")
    content = write_csv(rows) if extension == "csv" else write_xlsx({title: rows})
    return download(content, f"{title} {project}", extension)
