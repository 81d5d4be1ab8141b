"""Net present value over array size and battery size."""

from bisect import bisect_left
from collections.abc import Iterable

import numpy as np

from pvcommon.codec import Floats
from sizing.engine.money.arrays import Arrays, Counts
from sizing.engine.money.lifetime import House
from sizing.engine.money.values import Bound, MoneyCase, Size, SizeMap

ARRAY_SIZES, BATTERY_SIZES = 20, 8
CLOSER_SIZES = 8
MOST_PANELS = 5000
_BATTERY_STEPS_KWH = (0.5, 1, 2, 2.5, 5, 10, 20, 50, 100)


def search_sizes(house: House, arrays: Arrays, asked: MoneyCase) -> SizeMap | None:
    consumed = float(house.load_kwh.sum())
    covering = _covering(arrays, consumed)
    top, bound = _largest(arrays, covering, asked.max_kwp)
    if top < 1:
        return None
    batteries = _batteries(consumed, asked.battery.usable_kwh)
    columns: dict[int, Floats] = {}

    def add(totals: Iterable[int]) -> None:
        if new := sorted({total for total in totals if 1 <= total <= top} - set(columns)):
            npv = house.npv(arrays.systems([arrays.counts(total) for total in new], batteries))
            columns.update(zip(new, npv.reshape(len(batteries), -1).T, strict=True))

    def size(counts: Counts, battery_kwh: float) -> Size:
        total = sum(counts)
        if total in columns and counts == arrays.counts(total):
            npv = columns[total][batteries.index(battery_kwh)]
        else:
            npv = house.npv(arrays.systems([counts], [battery_kwh]))[0]
        figures = {"kwp": total * arrays.panel_kwp, "battery_kwh": battery_kwh, "npv": float(npv)}
        return Size(panel_counts=counts, fits_roof=arrays.fits(counts), **figures)

    def best_of(rows: range) -> Size:
        total, row = max(
            ((n, row) for n in sorted(columns) for row in rows), key=lambda at: columns[at[0]][at[1]]
        )
        return size(arrays.counts(total), batteries[row])

    add([*_spread(1, top, ARRAY_SIZES), sum(arrays.present), covering or 0])
    totals: list[int] = []
    while len(totals) < len(columns):  # until both optima have their next-door sizes beside them
        totals, without, with_one = sorted(columns), best_of(range(1)), best_of(range(1, len(batteries)))
        add([*_around(without.panel_count, totals), *_around(with_one.panel_count, totals)])
    return SizeMap(
        panel_counts=tuple(totals),
        kwp=tuple(total * arrays.panel_kwp for total in totals),
        battery_kwh=tuple(batteries),
        npv=tuple(map(tuple, np.transpose([columns[total] for total in totals]).tolist())),
        best=max(without, with_one, key=lambda found: found.npv),
        best_without_battery=without,
        best_with_battery=with_one,
        covering=size(arrays.counts(covering), 0.0) if covering else None,
        present=size(arrays.present, asked.battery.usable_kwh),
        bound=bound,
        is_room_known=arrays.room is not None,
    )


def _covering(arrays: Arrays, consumed_kwh: float) -> int | None:
    def yields(total: int) -> float:
        return float(arrays.hourly_kwh(arrays.counts(total)).sum())

    total = 1 + bisect_left(range(1, MOST_PANELS + 1), consumed_kwh, key=yields)
    return total if total <= MOST_PANELS else None


def _largest(arrays: Arrays, covering: int | None, max_kwp: float | None) -> tuple[int, Bound]:
    """A measured roof is searched to its edge. Otherwise the range ends well past what the house uses."""
    present = sum(arrays.present)
    limits: list[tuple[int, Bound]] = [(max(3 * (covering or 0), present + present // 2, 8), "range")]
    if arrays.room is not None:
        limits = [(arrays.room, "roof")]
    if max_kwp is not None:
        limits.append((int(round(max_kwp / arrays.panel_kwp, 6)), "law"))
    return min(*limits, (MOST_PANELS, "range"))


def _batteries(consumed_kwh: float, own_kwh: float) -> list[float]:
    """From none to about a day's consumption, and the project's own."""
    wanted = consumed_kwh / 365 / (BATTERY_SIZES - 1)
    step = next((step for step in _BATTERY_STEPS_KWH if step >= wanted), _BATTERY_STEPS_KWH[-1])
    return sorted({float(step * n) for n in range(BATTERY_SIZES)} | {own_kwh})


def _spread(first: int, last: int, count: int) -> list[int]:
    return np.linspace(first, last, count).round().astype(int).tolist()


def _around(best: int, totals: list[int]) -> list[int]:
    at = totals.index(best)
    return _spread(totals[max(at - 1, 0)], totals[min(at + 1, len(totals) - 1)], CLOSER_SIZES + 2)
