"""What the money calculation is asked, and what it answers."""

from dataclasses import dataclass
from typing import Literal

from catalog.specs import BatterySpec
from pvcommon.codec import Floats
from pvcommon.messages import Text
from sizing.engine.assessment import Case
from sizing.engine.battery import POWER_KW_PER_KWH, ROUND_TRIP_PCT, Storage
from sizing.engine.money.ratio_costs import RatioCosts
from sizing.engine.money.terms import Terms

Bound = Literal["roof", "law", "range"]


@dataclass(frozen=True, kw_only=True)
class HomeBattery:
    """With no energy it is no battery, and only says how those of the size search behave."""

    usable_kwh: float = 0.0
    power_kw: float = 0.0
    round_trip_pct: float = ROUND_TRIP_PCT
    reserve_pct: float = 0.0
    product: BatterySpec | None = None  # None for a plain size
    units: int = 1

    def resized(self, usable_kwh: Floats) -> Storage:
        kw_per_kwh = self.power_kw / self.usable_kwh if self.usable_kwh else POWER_KW_PER_KWH
        return Storage(usable_kwh, usable_kwh * kw_per_kwh, self.round_trip_pct, self.reserve_pct)


@dataclass(frozen=True, kw_only=True)
class MoneyCase:
    case: Case
    terms: Terms
    battery: HomeBattery = HomeBattery()
    room: tuple[int | None, ...] = ()  # panels on each face, where that is known
    max_kwp: float | None = None  # the largest system that the scheme admits
    yield_spread_pct: float = 0.0

    @property
    def has_hybrid(self) -> bool:
        return any(layout.inverter.kind == "hybrid" for layout in self.case.design.layouts)


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """Yearly figures start at year 0, the day of purchase."""

    investment: float  # after subsidies
    npv: float
    payback_years: float | None  # None if it does not pay back within the period
    cost_per_kwh: float
    savings: tuple[float, ...]
    outlays: tuple[float, ...]

    @property
    def cash_flows(self) -> tuple[float, ...]:
        return tuple(saved - spent for saved, spent in zip(self.savings, self.outlays, strict=True))


@dataclass(frozen=True, kw_only=True)
class YearlyBill:
    """With VAT, for new panels at today's prices, once credit carries over from the year before."""

    before: float
    charges: float
    credited: float
    paid_out: float
    forfeited: float  # net-billing deposit that expires with no refund
    monthly_before: tuple[float, ...]
    monthly_after: tuple[float, ...]

    @property
    def after(self) -> float:
        return self.charges - self.credited - self.paid_out

    @property
    def saving(self) -> float:
        return self.before - self.after


@dataclass(frozen=True, kw_only=True)
class Balance:
    consumed_kwh: float
    produced_kwh: float
    imported_kwh: float
    exported_kwh: float
    curtailed_kwh: float
    battery_loss_kwh: float

    @property
    def own_use_kwh(self) -> float:
        return self.consumed_kwh - self.imported_kwh

    @property
    def self_sufficiency(self) -> float:
        return self.own_use_kwh / self.consumed_kwh

    @property
    def self_consumption(self) -> float:
        """The share of production that the house or its battery takes."""
        return (self.own_use_kwh + self.battery_loss_kwh) / (self.produced_kwh or 1)


@dataclass(frozen=True, kw_only=True)
class Size:
    panel_counts: tuple[int, ...]  # on each face
    kwp: float
    battery_kwh: float
    npv: float
    fits_roof: bool

    @property
    def panel_count(self) -> int:
        return sum(self.panel_counts)


@dataclass(frozen=True, kw_only=True)
class SizeMap:
    panel_counts: tuple[int, ...]
    kwp: tuple[float, ...]
    battery_kwh: tuple[float, ...]
    npv: tuple[tuple[float, ...], ...]  # a row for each battery
    best: Size
    best_without_battery: Size
    best_with_battery: Size
    covering: Size | None  # the fewest panels that yield a year's consumption; None if that is absurdly many
    present: Size
    bound: Bound  # what ends the range of arrays
    is_room_known: bool


@dataclass(frozen=True, kw_only=True)
class Money:
    currency: str
    years: int
    battery: HomeBattery | None
    bill: YearlyBill
    balance: Balance
    expected: Outcome
    low: Outcome
    high: Outcome
    sizes: SizeMap | None  # None if the roof holds no panel
    ratio_costs: RatioCosts
    warnings: tuple[Text, ...] = ()
