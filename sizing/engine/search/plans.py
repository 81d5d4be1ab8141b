"""One inverter model for given counts: a string inverter alone, or as many microinverters as it takes."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from pvcommon.messages import Plural, Text
from sizing.engine.checks.power import pv_power_check, single_phase_w
from sizing.engine.checks.verdicts import within
from sizing.engine.search.capacity import MAX_RATIO, MIN_RATIO, Capacity
from sizing.engine.search.stringings import Effort, Strings, stringings
from sizing.engine.search.values import Brief, Counts
from sizing.engine.system import Layout, StringGroup

Wiring = tuple[tuple[str, Layout], ...]  # each layout with its inverter's id


@dataclass(frozen=True)
class Plan:
    """Equipment and panel counts, whose wirings are listed only if the plan could reach the ranking."""

    capacities: tuple[Capacity, ...]
    counts: Counts
    inverter_w: float
    wirings: Callable[[], Iterator[Wiring]]
    warns: bool = False  # every wiring has a warning on a tracker


def phase_refusal(brief: Brief, watts: float) -> Text | None:
    """A design does not say which unit is on which phase, so all single-phase units count as on one."""
    limit = brief.rules.single_phase_max_w
    if limit is None or within(watts, limit):
        return None
    return Text(
        "It could put {watts} W on one phase, and the grid allows {limit} W.", watts=watts, limit=limit
    )


def micro_layouts(capacity: Capacity, counts: Counts) -> list[Layout]:
    """A unit sits under its own panels, so each face has full units and at most one part-filled."""
    inputs = sorted(number for _, numbers, _ in capacity.kinds for number in numbers) or [1]
    full = max(1, min(capacity.most_strings, capacity.panel_range.stop - 1))
    return [
        Layout(capacity.inverter, tuple(StringGroup(mppt, 1, 1, face) for mppt in inputs[:panels]), units)
        for face, count in enumerate(counts, 1)
        for panels, units in ((full, count // full), (count % full, 1))
        if panels and units
    ]


def _units(capacity: Capacity, counts: Counts) -> int:
    return sum(layout.units for layout in micro_layouts(capacity, counts)) if capacity.is_micro else 1


def size_refusal(brief: Brief, capacity: Capacity, counts: Counts) -> Text | None:
    units = _units(capacity, counts)
    on_one = 1 if capacity.is_micro else sum(counts)
    if on_one >= capacity.panel_range.stop:
        check = pv_power_check(brief.watts(on_one), capacity.inverter)
        if check.verdict == "fail":
            return check.message
        ratio = brief.watts(on_one) / capacity.rated_w
        return Text("It is too small: Rs would be {rs:.2f}, over {most:.2f}.", rs=ratio, most=MAX_RATIO)
    ratio = brief.watts(sum(counts)) / (units * capacity.rated_w)
    if not within(MIN_RATIO, ratio):
        return Text("It is too large: Rs would be {rs:.2f}, under {least:.2f}.", rs=ratio, least=MIN_RATIO)
    return phase_refusal(brief, units * single_phase_w(capacity.inverter))


def first_stringing(capacity: Capacity, counts: Counts, effort: Effort) -> Strings | None:
    found = (next(stringings(capacity, counts, effort, clean=clean), None) for clean in (True, False))
    return next(filter(None, found), None)


def fits(brief: Brief, capacity: Capacity, counts: Counts, effort: Effort) -> bool:
    if size_refusal(brief, capacity, counts):
        return False
    return capacity.is_micro or first_stringing(capacity, counts, effort) is not None


def misfit(brief: Brief, capacity: Capacity) -> Text:
    """Why the asked counts do not fit."""
    if not brief.has_room(brief.counts):
        return Text("The roof has no room for this number of panels.")
    return size_refusal(brief, capacity, brief.counts) or Plural(
        "The panels do not divide into strings of {fewest} to {most} on its {n} usable MPPT "
        "(strings in all: at most {strings}).",
        "The panels do not divide into strings of {fewest} to {most} on its {n} usable MPPTs "
        "(strings in all: at most {strings}).",
        sum(len(numbers) for _, numbers, _ in capacity.kinds),
        fewest=capacity.lengths[0],
        most=capacity.lengths[-1],
        strings=capacity.most_strings,
    )


def _wirings(capacity: Capacity, counts: Counts, effort: Effort, clean: bool) -> Iterator[Wiring]:
    if capacity.is_micro:
        yield tuple((capacity.id, layout) for layout in micro_layouts(capacity, counts))
        return
    for strings in stringings(capacity, counts, effort, clean=clean):
        yield ((capacity.id, Layout(capacity.inverter, strings)),)


def single_plans(brief: Brief, capacity: Capacity, effort: Effort) -> Iterator[Plan]:
    for counts in brief.variants:
        if not size_refusal(brief, capacity, counts):
            watts = _units(capacity, counts) * capacity.rated_w
            for clean in (True,) if capacity.is_micro else (True, False):
                wirings = partial(_wirings, capacity, counts, effort, clean)
                yield Plan((capacity,), counts, watts, wirings, warns=not clean)
