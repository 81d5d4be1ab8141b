"""Every way to wire given panel counts to one string inverter."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations_with_replacement

from sizing.engine.search.capacity import Capacity, Feed
from sizing.engine.search.values import Counts, changed
from sizing.engine.system import StringGroup

STEPS_EACH = 4000
STEPS_IN_ALL = 150_000

Strings = tuple[StringGroup, ...]
_Way = tuple[tuple[Feed, tuple[int, ...]], ...]  # each feed with the face of each of its strings


@dataclass
class Effort:
    """Work is counted, not timed, so that the same question always gets the same answer."""

    steps: int = STEPS_IN_ALL
    cuts: int = 0  # rises whenever a bound stops a search


class _Walk:
    """Fills the faces in turn. Feeds come in one order on a face, so no wiring is met in another order."""

    def __init__(self, capacity: Capacity, feeds: list[Feed], share: bool, effort: Effort) -> None:
        self.feeds, self.share, self.effort, self.steps = feeds, share, effort, STEPS_EACH
        self.shortest = min(feed.panels for feed in feeds)
        self.longest = max(feed.panels for feed in feeds)
        self.inputs = [parallel for _, _, parallel in capacity.kinds]
        self.holds = [
            max((feed.panels * feed.parallel for feed in feeds if feed.kind == kind), default=0)
            for kind in range(len(capacity.kinds))
        ]
        self.dead_ends: set[tuple[Counts, Counts, int, int]] = set()

    def ways(self, left: Counts, free: Counts, strings: int, start: int = 0) -> Iterator[_Way]:
        if not any(left):
            yield ()
            return
        state = left, free, strings, start
        if state in self.dead_ends or self._is_hopeless(left, free):
            return
        face = next(face for face, count in enumerate(left) if count)
        is_dead = True
        for index, feed in enumerate(self.feeds[start:], start):
            if self._is_spent():
                return
            if not free[feed.kind] or feed.parallel > strings or feed.panels > left[face]:
                continue
            for faces, rest in self._takings(feed, face, left):
                onward = changed(free, feed.kind, -1), strings - feed.parallel, index if rest[face] else 0
                for way in self.ways(rest, *onward):
                    is_dead = False
                    yield ((feed, faces), *way)
        if is_dead:
            self.dead_ends.add(state)

    def _is_spent(self) -> bool:
        is_spent = self.steps <= 0 or self.effort.steps <= 0
        self.effort.cuts += is_spent
        return is_spent

    def _is_hopeless(self, left: Counts, free: Counts) -> bool:
        if sum(left) > sum(most * n for most, n in zip(self.holds, free, strict=True)):
            return True
        if any(0 < count < self.shortest for count in left):
            return True
        each = self.longest if self.share else max(self.holds)
        places = sum(n * most for n, most in zip(free, self.inputs, strict=True)) if self.share else sum(free)
        return sum(-(-count // each) for count in left) > places

    def _takings(self, feed: Feed, face: int, left: Counts) -> Iterator[tuple[tuple[int, ...], Counts]]:
        sources = [i for i, count in enumerate(left) if count >= feed.panels] if self.share else [face]
        for others in combinations_with_replacement(sources, feed.parallel - 1):
            if self._is_spent():
                return
            self.steps -= 1
            self.effort.steps -= 1
            rest = list(left)
            for source in (face, *others):
                rest[source] -= feed.panels
            if min(rest) >= 0:
                yield (face, *others), tuple(rest)


def _groups(capacity: Capacity, way: _Way) -> Strings:
    numbers = [iter(numbers) for _, numbers, _ in capacity.kinds]
    groups = []
    for feed, faces in sorted(way, key=lambda part: (part[1], -part[0].panels)):
        mppt = next(numbers[feed.kind])
        groups += [StringGroup(mppt, feed.panels, n, face + 1) for face, n in Counter(faces).items()]
    return tuple(sorted(groups, key=lambda group: group.mppt))


def stringings(capacity: Capacity, counts: Counts, effort: Effort, *, clean: bool) -> Iterator[Strings]:
    """Those without a warning on any tracker, or those with one.

    Faces share a tracker only where the inverter has no such wiring that keeps them apart.
    """
    feeds = [feed for feed in capacity.feeds if feed.is_clean or not clean]
    if not feeds or (not clean and all(feed.is_clean for feed in feeds)):
        return
    free = tuple(len(numbers) for _, numbers, _ in capacity.kinds)
    can_share = sum(map(bool, counts)) > 1 and any(feed.parallel > 1 for feed in feeds)
    seen: set[Strings] = set()
    for share in (False, True)[: 1 + can_share]:
        for way in _Walk(capacity, feeds, share, effort).ways(counts, free, capacity.most_strings):
            if (groups := _groups(capacity, way)) not in seen:
                seen.add(groups)
                if clean or not all(feed.is_clean for feed, _ in way):
                    yield groups
        if seen:
            return
