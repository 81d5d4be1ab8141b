"""The report as a PDF. Typst gets it as JSON, so no text is ever read as markup."""

import json
from functools import cache
from importlib.resources import files
from pathlib import Path

import typst

from sizing.models import Project
from sizing.report.current import require_unchanged
from sizing.report.facts import gather
from sizing.report.pdf.document import document

_LAYOUT = Path(__file__).with_name("report.typ")


def report_pdf(project: Project) -> bytes:
    data = json.dumps(document(gather(project)), default=str)
    require_unchanged(project)
    return typst.compile(
        _LAYOUT.read_bytes(), font_paths=_fonts(), ignore_system_fonts=True, sys_inputs={"report": data}
    )


@cache
def _fonts() -> typst.Fonts:
    """Typst's own fonts stand in for signs that Source Sans lacks."""
    folder = files("font_source_sans_pro") / "files"
    return typst.Fonts(include_system_fonts=False, font_paths=[str(folder)])
