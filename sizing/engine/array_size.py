"""How large an array covers a year's consumption."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

DEFAULT_SELF_CONSUMPTION_SHARE = 0.3
DEFAULT_EXPORT_CREDIT_SHARE = 0.8
SMALLEST_INVERTER_SHARE = 0.85


@dataclass(frozen=True)
class ArraySize:
    required_kwp: float
    panel_count: int
    installed_kwp: float
    inverter_min_w: float
    inverter_max_w: float


def size_array(
    annual_consumption_kwh: float,
    specific_yield_kwh_per_kwp: float,
    panel_p_mp_w: float,
    self_consumption_share: float = DEFAULT_SELF_CONSUMPTION_SHARE,
    export_credit_share: float = DEFAULT_EXPORT_CREDIT_SHARE,
) -> ArraySize:
    """Energy counts in full when it is used at once, and by the credited share when it is exported."""
    useful_share = self_consumption_share + (1 - self_consumption_share) * export_credit_share
    required_kwp = annual_consumption_kwh / (specific_yield_kwh_per_kwp * useful_share)
    # Without the rounding, float noise on an exact fit would add a panel.
    panel_count = max(1, math.ceil(round(required_kwp * 1000 / panel_p_mp_w, 9)))
    installed_w = panel_count * panel_p_mp_w
    return ArraySize(
        required_kwp, panel_count, installed_w / 1000, SMALLEST_INVERTER_SHARE * installed_w, installed_w
    )


def share_out(panel_count: int, room: Sequence[int]) -> tuple[int, ...]:
    """As evenly as each face's room allows. Panels that fit nowhere are left out."""
    counts = [0] * len(room)
    for _ in range(min(panel_count, sum(room))):
        open_faces = (face for face, most in enumerate(room) if counts[face] < most)
        counts[min(open_faces, key=counts.__getitem__)] += 1
    return tuple(counts)


@dataclass(frozen=True)
class RoofSize:
    counts: tuple[int, ...]
    specific_yield_kwh_per_kwp: float
    needed: ArraySize

    @property
    def panel_count(self) -> int:
        return sum(self.counts)

    @property
    def is_short(self) -> bool:
        return self.panel_count < self.needed.panel_count


def size_on_roof(
    annual_consumption_kwh: float,
    yields_kwh_per_kwp: Sequence[float],
    room: Sequence[int],
    panel_p_mp_w: float,
    self_consumption_share: float = DEFAULT_SELF_CONSUMPTION_SHARE,
    export_credit_share: float = DEFAULT_EXPORT_CREDIT_SHARE,
) -> RoofSize:
    """The fewest panels that cover the consumption where they come to lie, or all that the roof holds."""
    counts, mean = (0,) * len(room), fmean(yields_kwh_per_kwp)
    while True:
        needed = size_array(
            annual_consumption_kwh, mean, panel_p_mp_w, self_consumption_share, export_credit_share
        )
        if sum(counts) >= min(needed.panel_count, sum(room)):
            return RoofSize(counts, mean, needed)
        counts = share_out(sum(counts) + 1, room)
        mean = fmean(yields_kwh_per_kwp, counts)
