"""Files for the browser to save."""

import re

from django.http import HttpResponse
from django.utils.http import content_disposition_header

CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "pdf": "application/pdf",
    "json": "application/json",
}


def download(content: bytes, name: str, extension: str) -> HttpResponse:
    """`name` may be anything that a user typed: only its letters, digits and hyphens are used."""
    stem = "-".join(re.findall(r"\w+", name))[:80] or "pvweb"
    disposition = content_disposition_header(as_attachment=True, filename=f"{stem}.{extension}")
    return HttpResponse(content, CONTENT_TYPES[extension], headers={"Content-Disposition": disposition})
