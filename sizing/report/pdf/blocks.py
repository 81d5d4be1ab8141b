"""The kinds of content that `report.typ` can set."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.utils.translation import gettext as _

from sizing.charts.figure import Figure
from sizing.report.pdf.plot import Plot

Block = dict[str, Any]

TEXT_WIDTH_PT = 493
HALF_WIDTH_PT = 238


def section(title: Any, *blocks: Block | None, is_whole: bool = False) -> Block:
    """One that `is_whole` starts a new page rather than break across two."""
    return {"kind": "section", "title": title, "blocks": list(filter(None, blocks)), "is_whole": is_whole}


def subheading(text: Any) -> Block:
    return {"kind": "subheading", "text": text}


def paragraph(*sentences: Any, is_small: bool = False) -> Block:
    return {"kind": "paragraph", "text": " ".join(map(str, sentences)), "is_small": is_small}


def bullets(items: Iterable[Any]) -> Block | None:
    texts = list(dict.fromkeys(map(str, items)))
    return {"kind": "bullets", "items": texts} if texts else None


def notice(text: Any) -> Block:
    return {"kind": "notice", "text": text}


def beside(*blocks: Block) -> Block:
    return {"kind": "beside", "blocks": blocks}


def table(head: Sequence[Any], rows: Iterable[Sequence[Any]], columns: str) -> Block:
    """A column is `l` or `r`, as wide as its content, or shares what is left: a digit, or `n` for numbers."""
    return {"kind": "table", "head": head, "rows": list(rows), "columns": list(columns)}


def titled(title: Any, *notes: Any) -> Block:
    """A cell with small print under its text."""
    return {"kind": "titled", "title": title, "notes": [note for note in notes if note]}


def badge(verdict: str) -> Block:
    words = {"pass": _("Pass"), "warn": _("Warning"), "fail": _("Fail"), "unknown": _("Unknown")}
    return {"kind": "badge", "verdict": verdict, "text": words[verdict]}


def picture(svg: str, description: Any, legend: Sequence[Any] = ()) -> Block:
    return {"kind": "picture", "svg": svg, "description": description, "legend": legend}


def chart(figure: Figure, description: Any, height: float = 160, width: float = TEXT_WIDTH_PT) -> Block:
    plot = Plot(figure, width, height)
    return picture(plot.svg(), description, plot.legend())
