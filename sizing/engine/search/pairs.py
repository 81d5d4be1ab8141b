"""Two string inverters, for an array that none takes alone."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import islice, product

from sizing.engine.checks.power import single_phase_w
from sizing.engine.search.capacity import Capacity
from sizing.engine.search.plans import Plan, Wiring, first_stringing, phase_refusal
from sizing.engine.search.stringings import Effort
from sizing.engine.search.values import Brief, Counts, changed
from sizing.engine.system import Layout

NEIGHBOURS = 2  # partners tried on either side of the ideal size, in the brand and in the whole catalog
SPLITS_TRIED = 60
SPLITS_KEPT = 2


def _partners(brief: Brief, capacities: Sequence[Capacity]) -> Iterator[tuple[Capacity, Capacity]]:
    """Each model with itself, and with those that best make up the power: all pairs would be quadratic."""
    by_size = sorted(capacities, key=lambda capacity: capacity.rated_w)
    brands = defaultdict(list)
    for capacity in by_size:
        brands[capacity.inverter.manufacturer].append(capacity)
    ideal_w = brief.watts(sum(brief.counts)) / min(brief.rules.ratio_band[1], 1.1)
    for first in by_size:
        yield first, first
        for others in (brands[first.inverter.manufacturer], by_size):
            at = bisect(others, ideal_w - first.rated_w, key=lambda capacity: capacity.rated_w)
            for second in others[max(at - NEIGHBOURS, 0) : at + NEIGHBOURS]:
                yield (
                    (first, second)
                    if (first.rated_w, first.id) > (second.rated_w, second.id)
                    else (second, first)
                )


def _parts(counts: Counts, total: int) -> Iterator[Counts]:
    """The ways to take `total` panels as whole faces, with part of one more."""
    for whole in product(*({0, count} for count in counts)):
        short = total - sum(whole)
        if short == 0:
            yield whole
        elif short > 0:
            yield from (changed(whole, i, short) for i, n in enumerate(counts) if not whole[i] and short < n)


class _Splitter:
    def __init__(self, effort: Effort) -> None:
        self.strings = cache(partial(first_stringing, effort=effort))
        self.parts = cache(lambda counts, total: list(islice(_parts(counts, total), SPLITS_TRIED // 4)))

    def wirings(self, first: Capacity, second: Capacity, counts: Counts, totals: range) -> Iterator[Wiring]:
        even = sum(counts) * first.rated_w / (first.rated_w + second.rated_w)
        nearest = sorted(totals, key=lambda total: abs(total - even))
        parts = islice((part for total in nearest for part in self.parts(counts, total)), SPLITS_TRIED)
        return islice(filter(None, (self._wire(first, second, counts, part) for part in parts)), SPLITS_KEPT)

    def _wire(self, first: Capacity, second: Capacity, counts: Counts, part: Counts) -> Wiring | None:
        rest = tuple(count - taken for count, taken in zip(counts, part, strict=True))
        if (ones := self.strings(first, part)) and (others := self.strings(second, rest)):
            return (first.id, Layout(first.inverter, ones)), (second.id, Layout(second.inverter, others))
        return None


def _loads(capacity: Capacity) -> tuple[int, int]:
    fewest = max(capacity.panel_range.start, capacity.lengths[0])
    return fewest, min(capacity.panel_range.stop - 1, capacity.most_strings * capacity.lengths[-1])


def pair_plans(brief: Brief, capacities: Sequence[Capacity], effort: Effort) -> Iterator[Plan]:
    splitter, variants = _Splitter(effort), brief.variants
    usable = [
        c for c in capacities if not c.is_micro and not phase_refusal(brief, single_phase_w(c.inverter))
    ]
    for pair in dict.fromkeys(_partners(brief, usable)):
        first, second = pair
        if phase_refusal(brief, single_phase_w(first.inverter) + single_phase_w(second.inverter)):
            continue
        (low, high), (other_low, other_high) = map(_loads, pair)
        for counts in variants:
            totals = range(max(low, sum(counts) - other_high), min(high, sum(counts) - other_low) + 1)
            if totals and sum(map(bool, counts)) <= first.most_strings + second.most_strings:
                wirings = partial(splitter.wirings, first, second, counts, totals)
                yield Plan(pair, counts, first.rated_w + second.rated_w, wirings)
