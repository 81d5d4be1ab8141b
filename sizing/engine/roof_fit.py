"""How many panels a roof face holds, and where.

The search works in whole millimetres on cells: a panel with half the gap all round it. Cells may touch.
"""

import math
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

from catalog.specs import PanelSpec
from sizing.engine.roof_outline import Orientation, Outline


class Box(NamedTuple):
    left: int
    bottom: int
    right: int
    top: int

    def turned(self) -> "Box":
        return Box(self.bottom, self.left, self.top, self.right)


class Run(NamedTuple):
    """Cells side by side, by their left edges."""

    bottom: int
    lefts: range


@dataclass(frozen=True)
class Fit:
    """With `in_columns`, the two axes are swapped throughout, so that its rows run up the slope."""

    orientation: Orientation
    in_columns: bool
    area: Box
    width: int
    height: int
    runs: tuple[Run, ...]

    @property
    def room(self) -> int:
        return _count(self.runs)


def panel_room(outline: Outline | None, panel: PanelSpec | None) -> int | None:
    """None where the face's or the panel's size is unknown."""
    fit = best_fit(outline, panel) if outline and panel else None
    return None if fit is None else fit.room


@lru_cache(maxsize=256)
def best_fit(outline: Outline, panel: PanelSpec) -> Fit | None:
    """Of those that hold the most panels, the tidiest: a grid, else shifted rows, else shifted columns."""
    if panel.width_mm is None or panel.length_mm is None:
        return None
    gap, margin = _up(outline.gap_mm), _up(outline.margin_m * 1000)
    short, long = sorted(_up(side) + gap for side in (panel.width_mm, panel.length_mm))
    right, top = (_down(side * 1000) - margin + gap for side in (outline.width_m, outline.length_m))
    area = Box(margin, margin, right, top)
    obstacles = [
        Box(
            _down(o.left_m * 1e3),
            _down(o.bottom_m * 1e3),
            _up(o.right_m * 1e3) + gap,
            _up(o.top_m * 1e3) + gap,
        )
        for o in outline.obstacles
    ]
    cells: dict[Orientation, tuple[int, int]] = {"portrait": (short, long), "landscape": (long, short)}
    fits = []
    for search, in_columns in ((_Search.grid, False), (_Search.rows, False), (_Search.rows, True)):
        for orientation, cell in cells.items():
            if outline.orientation in ("best", orientation):
                on = _Search(area, obstacles, *cell)
                on = on.turned() if in_columns else on
                fits.append(Fit(orientation, in_columns, on.area, on.width, on.height, search(on)))
    return max(fits, key=lambda fit: fit.room)


def _up(millimetres: float) -> int:
    return math.ceil(round(millimetres, 6))


def _down(millimetres: float) -> int:
    return math.floor(round(millimetres, 6))


def _count(runs: tuple[Run, ...]) -> int:
    return sum(len(run.lefts) for run in runs)


class _Search:
    """Any layout can slide down and left until it touches an edge or an obstacle, so only those are tried."""

    def __init__(self, area: Box, obstacles: list[Box], width: int, height: int) -> None:
        self.area, self.obstacles, self.width, self.height = area, sorted(obstacles), width, height
        self.stretches = cache(self._stretches)

    def turned(self) -> "_Search":
        return _Search(self.area.turned(), [box.turned() for box in self.obstacles], self.height, self.width)

    def grid(self) -> tuple[Run, ...]:
        area = self.area
        lefts = _offsets(area.left, area.right, self.width, [box.right for box in self.obstacles])
        bottoms = _offsets(area.bottom, area.top, self.height, [box.top for box in self.obstacles])
        return max((tuple(self._grid(left, bottom)) for bottom in bottoms for left in lefts), key=_count)

    def _grid(self, left: int, first: int) -> Iterator[Run]:
        for bottom in self._bottoms(first):
            for start, end in self.stretches(bottom):
                yield Run(bottom, self._lefts(start + (left - start) % self.width, end))

    def rows(self) -> tuple[Run, ...]:
        """The best of all layouts in rows, each free to shift sideways and to leave a space below it."""
        starts = {self.area.bottom, *(box.top for box in self.obstacles if box.top > self.area.bottom)}
        bottoms = sorted({bottom for start in starts for bottom in self._bottoms(start)})
        best: list[tuple[int, tuple[Run, ...]]] = [(0, ())] * (len(bottoms) + 1)
        for index, bottom in reversed(list(enumerate(bottoms))):
            row = tuple(Run(bottom, self._lefts(*stretch)) for stretch in self.stretches(bottom))
            count, above = best[bisect_left(bottoms, bottom + self.height)]
            best[index] = max((count + _count(row), row + above), best[index + 1], key=lambda found: found[0])
        return best[0][1]

    def _bottoms(self, first: int) -> range:
        return range(first, self.area.top - self.height + 1, self.height)

    def _lefts(self, start: int, end: int) -> range:
        return range(start, end - self.width + 1, self.width)

    def _stretches(self, bottom: int) -> list[tuple[int, int]]:
        """The parts of a row that no obstacle reaches into."""
        stretches, start = [], self.area.left
        for box in self.obstacles:
            if box.bottom < bottom + self.height and bottom < box.top:
                stretches.append((start, min(box.left, self.area.right)))
                start = max(start, box.right)
        stretches.append((start, self.area.right))
        return [(start, end) for start, end in stretches if end - start >= self.width]


def _offsets(low: int, high: int, pitch: int, edges: list[int]) -> list[int]:
    """Where a grid may start: centred, which wins a tie, or flush with the margin or with an obstacle."""
    flush = [low + (edge - low) % pitch for edge in (low, *edges)]
    return list(dict.fromkeys([low + (high - low) % pitch // 2, *flush]))
