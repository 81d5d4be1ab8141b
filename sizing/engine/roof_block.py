"""Which of a face's places get a panel, and in what order they are wired."""

import heapq
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from itertools import accumulate, groupby, pairwise
from operator import itemgetter

from sizing.engine.roof_fit import Fit

Cell = tuple[int, int]  # bottom, left: sorted cells run row by row
MOST_PLACES = 400


def places(fit: Fit) -> list[Cell]:
    """On a very large face, only those nearest its middle."""
    cells = ((run.bottom, left) for run in fit.runs for left in run.lefts)
    middle = _middle(fit)
    return sorted(heapq.nsmallest(MOST_PLACES, cells, key=lambda cell: math.dist(cell, middle)))


def _middle(fit: Fit) -> tuple[float, float]:
    area = fit.area
    return (area.bottom + area.top - fit.height) / 2, (area.left + area.right - fit.width) / 2


@lru_cache(maxsize=64)
def compact_block(fit: Fit, count: int) -> tuple[Cell, ...]:
    """The `count` places whose frame is the smallest and squarest; of equals, those nearest the middle."""
    cells, middle = places(fit), _middle(fit)
    if not 0 < count < len(cells):
        return tuple(cells[:count])
    blocks = []
    for strip in _strips(cells, fit.width):
        first, last = min(left for _bottom, left in strip), max(left for _bottom, left in strip)
        for start in range(len(strip) - count + 1):
            if start == 0 or strip[start][0] != strip[start - 1][0]:
                bottom, top = strip[start][0], strip[start + count - 1][0]
                width, height = last - first + fit.width, top - bottom + fit.height
                off_centre = math.dist(((bottom + top) / 2, (first + last) / 2), middle)
                blocks.append((width * height * (width + height), off_centre, start, strip))
    *_cost, start, strip = min(blocks, key=itemgetter(0, 1))
    return tuple(strip[start : start + count])


def _strips(cells: list[Cell], pitch: int) -> Iterator[list[Cell]]:
    """The cells between two upright lines, for every left line and every whole number of panels across."""
    lefts = sorted({left for _bottom, left in cells})
    for first in lefts:
        for end in range(first + pitch, lefts[-1] + pitch + 1, pitch):
            yield [cell for cell in cells if first <= cell[1] < end]


def wiring_order(fit: Fit, cells: Sequence[Cell], lengths: Sequence[int]) -> list[Cell]:
    """The route that, cut into strings of these lengths, most often steps to a neighbour."""
    near = {cell: [other for other in cells if _touch(fit, cell, other)] for cell in cells}
    cuts = set(accumulate(lengths))

    def cost(route: list[Cell]) -> tuple[int, float]:
        steps = [step for number, step in enumerate(pairwise(route), 1) if number not in cuts]
        return sum(b not in near[a] for a, b in steps), round(sum(math.dist(a, b) for a, b in steps))

    ends = sorted(cells, key=lambda cell: len(near[cell]))[:8]
    routes = [*_snakes(cells), *(_walk(near, start) for start in ends)]
    return min((way for route in routes for way in (route, route[::-1])), key=cost)


def _touch(fit: Fit, a: Cell, b: Cell) -> bool:
    """Side by side or one above the other; rows may stand a little apart, but corners do not count."""
    up, across = abs(a[0] - b[0]), abs(a[1] - b[1])
    return across == fit.width if up == 0 else up < 1.5 * fit.height and across < fit.width


def _snakes(cells: Sequence[Cell]) -> Iterator[list[Cell]]:
    for axis in (0, 1):
        ordered = sorted(cells, key=itemgetter(axis, 1 - axis))
        lines = [list(line) for _place, line in groupby(ordered, itemgetter(axis))]
        for turn in (0, 1):
            yield [cell for n, line in enumerate(lines) for cell in (line if n % 2 == turn else line[::-1])]


def _walk(near: dict[Cell, list[Cell]], start: Cell) -> list[Cell]:
    """Warnsdorff's rule: go to the neighbour with the fewest ways on, so that none gets cut off."""
    route, free = [start], set(near) - {start}
    while free:
        here = route[-1]
        ranked = [(len(free.intersection(near[cell])), cell) for cell in near[here] if cell in free]
        route.append(min(ranked)[1] if ranked else min(free, key=partial(math.dist, here)))
        free.remove(route[-1])
    return route
