"""Tables of Pmax, Voc, Vmp, Isc and Imp, with the classes as columns or as rows."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from catalog.importers.pdf.layout import Box, Page, between, line_from
from catalog.importers.pdf.vocabulary import FIGURE_NAMES, NUMBER, conditions_named, pattern, table_figure

_UNIT = r"(?:wp?|v|a)"
_FIGURES = pattern(rf"/?{NUMBER}{_UNIT}?(?:/{NUMBER}{_UNIT}?){{0,2}}\**/?")
_FILLER = pattern(rf"{_UNIT}|[-/|*]+")
_MAX_LABELS = 300
_MAX_CELLS = 60


@dataclass(frozen=True)
class Series:
    """A label and the numbers that run from it, rightwards or downwards."""

    name: str
    label: Box
    cells: tuple[Box, ...]
    conditions: frozenset[str]


@dataclass(frozen=True)
class Table:
    series: dict[str, Series]
    classes_in_rows: bool

    @cached_property
    def boxes(self) -> list[Box]:
        labels = [series.label for series in self.series.values()]
        return labels + [cell for entry in self.entries() for cell in entry.values()]

    def entries(self) -> Iterator[dict[str, Box]]:
        """The five cells of each column or row that has all five, which a chart's ticks beside it do not."""
        powers = self.series["p_mp_w"].cells
        for power in powers:
            entry = {name: self._nearest(power, series.cells) for name, series in self.series.items()}
            if all(
                self._nearest(cell, powers) is power and self._in_line(cell, power) for cell in entry.values()
            ):
                yield entry

    def _nearest(self, to: Box, cells: tuple[Box, ...]) -> Box:
        return min(cells, key=lambda cell: abs(cell.y - to.y if self.classes_in_rows else cell.x - to.x))

    def _in_line(self, cell: Box, power: Box) -> bool:
        if self.classes_in_rows:
            return abs(cell.y - power.y) < 0.6 * power.size
        # Figures that follow their labels after a colon stand in no column.
        single = all(len(series.cells) == 1 for series in self.series.values())
        return single or abs(cell.x - power.x) < 2 * power.size


def find_tables(page: Page) -> list[Table]:
    labels = [(name, phrase) for phrase in page.phrases if (name := table_figure(phrase.text))][:_MAX_LABELS]
    rows = _distinct([_row(name, label, page) for name, label in labels])
    columns = _distinct([_column(name, label, page) for name, label in labels])
    columns.sort(key=lambda column: column.label.x)
    return [*_tables(rows, classes_in_rows=False), *_tables(columns, classes_in_rows=True)]


def _numbers(word: Box) -> list[Box]:
    """Two for `450/339`, and none for a word that is more than figures and units."""
    if not _FIGURES.fullmatch(word.text):
        return []
    return [word.part(match) for match in re.finditer(NUMBER, word.text)]


def _row(name: str, label: Box, page: Page) -> Series:
    cells: list[Box] = []
    caption = ""
    for word in line_from(label, page.words):
        if word.size < 0.75 * label.size and word.text[0].isdigit():
            continue
        if numbers := _numbers(word):
            cells += numbers
        elif cells and not _FILLER.fullmatch(word.text):
            break
        elif not cells:
            if word.left > label.right and table_figure(word.text) not in (name, None):
                break
            caption += " " + word.text
    found = tuple(cells[:_MAX_CELLS]) if table_figure(caption) == name else ()
    return Series(name, label, found, conditions_named(caption))


def _column(name: str, label: Box, page: Page) -> Series:
    cells: list[Box] = []
    caption = label.text
    for word in between(page.words, label.y + label.size / 2, label.y + 2 * _MAX_CELLS * label.size):
        if word.y - (cells[-1] if cells else label).y > 6 * label.size:
            break
        if not word.overlaps(label.left, label.right):
            continue
        if numbers := _numbers(word):
            cells += numbers
        elif cells and not _FILLER.fullmatch(word.text):
            break
        elif not cells:
            caption += " " + word.text
    found = tuple(cells[:_MAX_CELLS]) if table_figure(caption) == name else ()
    return Series(name, label, found, conditions_named(caption))


def _distinct(found: list[Series]) -> list[Series]:
    """A name and its symbol both lead to the same numbers. The label that starts first has seen more."""
    ordered = sorted(found, key=lambda series: series.label.y + series.label.left, reverse=True)
    kept = {series.cells: series for series in ordered if series.cells}
    return sorted(kept.values(), key=lambda series: series.label.y)


def _tables(found: list[Series], classes_in_rows: bool) -> Iterator[Table]:
    """Neighbours form a table until a figure comes a second time."""
    groups: list[list[Series]] = []
    for series in found:
        group = next((g for g in reversed(groups) if _adjoins(g, series, classes_in_rows)), None)
        if group is None or series.name in {member.name for member in group}:
            groups.append([series])
        else:
            group.append(series)
    for group in groups:
        if len(group) == len(FIGURE_NAMES) and _evenly_spaced(group):
            yield Table({series.name: series for series in group}, classes_in_rows)


def _adjoins(group: list[Series], series: Series, classes_in_rows: bool) -> bool:
    last = group[-1]
    named = frozenset().union(*(member.conditions for member in group))
    if named and series.conditions and named != series.conditions:
        return False
    fewer, more = sorted((len(last.cells), len(series.cells)))
    if fewer == 1 and more > 3:
        return False
    if classes_in_rows:
        return abs(series.cells[0].y - last.cells[0].y) < 0.6 * last.label.size
    beneath = series.label.overlaps(last.label.left, last.cells[0].left)
    return beneath and series.label.y - last.label.y < 9 * last.label.size


def _evenly_spaced(group: list[Series]) -> bool:
    """Rows far apart belong to two tables, each with a row that could not be read."""
    steps = [abs(second.cells[0].y - first.cells[0].y) for first, second in pairwise(group)]
    return max(steps) <= 3.5 * min(steps) + group[0].label.size
