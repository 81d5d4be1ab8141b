"""Which entries of the tables are at STC. A heading says so, and no other entry contradicts it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

from catalog.importers.pdf.layout import Box, Page, between
from catalog.importers.pdf.tables import Table, find_tables
from catalog.importers.pdf.vocabulary import conditions_named
from catalog.specs import PanelSpec
from pvcommon.messages import Text, TooLargeError
from pvcommon.numbers import parse_number

_MAX_ENTRIES = 400
_NAME_COLUMN = 15  # font sizes; a heading may stand over the models' names, left of the figures


@dataclass(frozen=True)
class Entry:
    """A column or row of a table, and every test condition that its nearest heading names."""

    p_mp_w: float
    v_oc_v: float
    v_mp_v: float
    i_sc_a: float
    i_mp_a: float
    conditions: frozenset[str]

    @property
    def spec(self) -> PanelSpec:
        figures: dict[str, Any] = {k: v for k, v in vars(self).items() if k != "conditions"}
        return PanelSpec(**figures)


def find_entries(pages: list[Page]) -> list[Entry]:
    entries = (entry for page in pages for entry in _page_entries(page))
    found = list(islice(entries, _MAX_ENTRIES + 1))
    if len(found) > _MAX_ENTRIES:
        raise TooLargeError(
            Text("This PDF has the tables of too many panels. Upload only this panel's pages.")
        )
    return list(dict.fromkeys(found))


def at_stc(entries: list[Entry], text: str) -> list[Entry]:
    """Those under an STC heading, and those whose NOCT or rear-lit twin shows what they are."""
    chosen = [
        entry
        for entry in _unopposed(entries)
        if entry.conditions == {"stc"}
        or (("stc" in entry.conditions or not entry.conditions) and _has_twin(entry, entries))
    ]
    if all(_is_rating(entry.p_mp_w, text) for entry in chosen):
        return chosen
    # What looked like a heading may have been the footnote of an STC table that could not be read.
    return [entry for entry in chosen if any(_is_noct_of(other, entry) for other in entries)]


def unmarked(entries: list[Entry]) -> list[Entry]:
    """Entries under no heading, if their powers are all round, as ratings are and other powers are not."""
    bare = [entry for entry in _unopposed(entries) if not entry.conditions]
    return bare if all(entry.p_mp_w % 2.5 == 0 for entry in bare) else []


def bnpi_currents(classes: list[Entry], entries: list[Entry]) -> dict[Entry, float]:
    """Isc at BNPI by class. Neighbouring classes are too alike to pair unless each has exactly one."""
    lit = {(e.p_mp_w, e.i_sc_a): e for e in entries if "bnpi" in e.conditions and _is_rear_lit(e, classes)}
    if len(lit) != len(classes):
        return {}
    pairs = list(zip(classes, (lit[key] for key in sorted(lit)), strict=True))
    agree = all(_is_rear_lit(bnpi, [stc]) and 1.06 < bnpi.i_sc_a / stc.i_sc_a < 1.15 for stc, bnpi in pairs)
    return {stc: bnpi.i_sc_a for stc, bnpi in pairs} if agree else {}


def _is_rating(power: float, text: str) -> bool:
    """A rated power is round, or else it is repeated in the model's name."""
    return power % 2.5 == 0 or len(re.findall(rf"(?<![\d.,]){power:g}(?!\d)", text)) > 1


def _unopposed(entries: list[Entry]) -> list[Entry]:
    bright = [entry for entry in entries if not _is_dimmed(entry, entries)]
    front = [entry for entry in bright if not entry.conditions or "stc" in entry.conditions]
    return [entry for entry in bright if not _is_rear_lit(entry, front)]


def _has_twin(entry: Entry, entries: list[Entry]) -> bool:
    marked_noct = "noct" in entry.conditions  # then a rear-lit twin may be at NOCT too
    return any(_is_noct_of(o, entry) or (not marked_noct and _is_rear_lit(o, [entry])) for o in entries)


def _is_noct_of(entry: Entry, stc: Entry) -> bool:
    """800 W/m² gives four fifths of the current, and cells 20 K warmer give about 5% less voltage."""
    return (
        0.71 * stc.p_mp_w < entry.p_mp_w < 0.785 * stc.p_mp_w
        and 0.78 * stc.i_sc_a < entry.i_sc_a < 0.83 * stc.i_sc_a
        and 0.9 * stc.v_oc_v < entry.v_oc_v < 0.965 * stc.v_oc_v
    )


def _is_dimmed(entry: Entry, others: list[Entry]) -> bool:
    return any(
        _is_noct_of(entry, other)
        or (entry.i_sc_a < 0.65 * other.i_sc_a and 0.85 * other.v_oc_v < entry.v_oc_v < other.v_oc_v)
        for other in others
    )


def _is_rear_lit(entry: Entry, others: list[Entry]) -> bool:
    """Light on the back adds current and hardly any voltage. A higher class adds both."""
    for other in others:
        gain = entry.i_sc_a / other.i_sc_a - 1
        if 0.035 < gain < 0.4 and -0.002 < entry.v_oc_v / other.v_oc_v - 1 < 0.002 + 0.06 * gain:
            return True
    return False


def _page_entries(page: Page) -> Iterator[Entry]:
    tables = find_tables(page)
    for table in tables:
        above = _phrases_above(table, tables, page)
        heading = _heading(table, above)
        if table.classes_in_rows and not heading:
            heading = _heading(table, _phrases_above(table, tables, page, _NAME_COLUMN))
        for cells in table.entries():
            figures = {name: parse_number(cell.text) for name, cell in cells.items()}
            if all(figures.values()):
                own = _own_conditions(table, cells["p_mp_w"], above, page)
                yield Entry(**figures, conditions=own or heading)


def _phrases_above(table: Table, tables: list[Table], page: Page, margin: float = 0) -> list[Box]:
    """The phrases over a table, as far as the table before it."""
    boxes = table.boxes
    first = min(boxes, key=lambda box: box.y)
    left, right = min(box.left for box in boxes) - margin * first.size, max(box.right for box in boxes)
    before = [b.y for t in tables for b in t.boxes if b.y < first.y - b.size and b.overlaps(left, right)]
    top = max([first.y - 12 * first.size, *before]) + first.size / 2
    return [box for box in between(page.phrases, top, first.y - first.size / 2) if box.overlaps(left, right)]


def _heading(table: Table, above: list[Box]) -> frozenset[str]:
    if labelled := frozenset().union(*(series.conditions for series in table.series.values())):
        return labelled
    named = [box for box in above if conditions_named(box.text)]
    return conditions_named(" ".join(box.text for box in named if named[-1].y - box.y < box.size))


def _own_conditions(table: Table, power: Box, above: list[Box], page: Page) -> frozenset[str]:
    """What is written at the start of the entry's row, or over its column where every column has a mark."""
    if table.classes_in_rows:
        start = min(box.left for box in table.boxes)
        line = between(page.words, power.y - power.size / 2, power.y + power.size / 2)
        return conditions_named(" ".join(w.text for w in line if start - 8 * power.size < w.right < start))
    powers = table.series["p_mp_w"].cells
    marks = [box for box in above if len(conditions_named(box.text)) == 1 and box.right > powers[0].left]
    marks = sorted((box for box in marks if marks[-1].y - box.y < box.size), key=lambda box: box.x)
    if len(powers) == 1 or len(marks) != len(powers):
        return frozenset()
    return conditions_named(marks[powers.index(power)].text)
