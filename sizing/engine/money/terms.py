"""What electricity and equipment cost. Every amount is in one currency."""

import re
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from pvcommon.codec import Floats
from pvcommon.messages import InputError, Text

Scheme = Literal["net_billing_hourly", "net_billing_monthly", "net_metering", "feed_in", "zero_export"]
PriceTable = tuple[tuple[float, ...], ...]  # per kWh: twelve months of 24 local hours

NET_BILLING = ("net_billing_hourly", "net_billing_monthly")
_SPAN = re.compile(r"([01]?\d|2[0-4])(?:[:.]00)? ?[-–—] ?([01]?\d|2[0-4])(?:[:.]00)?", re.ASCII)


@dataclass(frozen=True)
class Rate:
    """Per kWh, before VAT."""

    energy: float
    network: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Tariff:
    """Prices are before VAT. A flat tariff has no `cheap` rate."""

    day: Rate
    cheap: Rate | None = None
    levies_per_kwh: float = 0.0
    fixed_per_month: float = 0.0
    vat_pct: float = 0.0
    cheap_hours_winter: tuple[int, ...] = ()
    cheap_hours_summer: tuple[int, ...] = ()  # April to September
    cheap_weekends: bool = False

    def gross(self, net: float) -> float:
        return net * (1 + self.vat_pct / 100)

    @property
    def energy_gross(self) -> Floats:
        """By zone: day, then cheap."""
        return np.array([self.gross(rate.energy) for rate in (self.day, self.cheap or self.day)])

    @property
    def whole_gross(self) -> Floats:
        rates = (self.day, self.cheap or self.day)
        return np.array([self.gross(rate.energy + rate.network + self.levies_per_kwh) for rate in rates])

    def is_cheap(self, month: NDArray, weekday: NDArray, hour: NDArray) -> NDArray[np.bool_]:
        """January and Monday are 0."""
        in_summer, in_winter = np.isin(hour, self.cheap_hours_summer), np.isin(hour, self.cheap_hours_winter)
        return np.where((month >= 3) & (month <= 8), in_summer, in_winter) | (
            self.cheap_weekends & (weekday >= 5)
        )


@dataclass(frozen=True, kw_only=True)
class Exports:
    """What becomes of the surplus. Each scheme reads only its own fields."""

    scheme: Scheme
    prices: PriceTable = ()
    deposit_factor: float = 1.0
    refund_pct: float = 0.0
    refund_includes_factor: bool = False
    credit_pct: float = 100.0  # net-metering, up to 10 kWp
    large_credit_pct: float = 100.0
    feed_in_per_kwh: float = 0.0
    export_cap_pct: float = 100.0  # of the array's STC power

    def sent_kwh(self, spare_kwh: Floats, kwp: Floats | float) -> Floats:
        """What the scheme lets into the grid of each hour's surplus."""
        share = {"zero_export": 0, "feed_in": self.export_cap_pct / 100}.get(self.scheme)
        return spare_kwh if share is None else np.minimum(spare_kwh, share * kwp)


@dataclass(frozen=True, kw_only=True)
class Costs:
    """Amounts are what the household pays, VAT included. Rates are yearly and include inflation."""

    cost_per_kwp: float  # with an inverter as large as the array
    fixed_cost: float = 0.0
    inverter_share_pct: float = 0.0
    battery_cost_per_kwh: float = 0.0
    battery_fixed_cost: float = 0.0
    subsidy: float = 0.0
    battery_subsidy: float = 0.0
    subsidy_max_pct: float = 100.0
    upkeep_pct: float = 0.0
    inverter_life_years: int = 15
    battery_life_years: int = 15
    years: int = 25
    degradation_pct: float = 0.0
    price_growth_pct: float = 0.0
    export_growth_pct: float = 0.0
    discount_pct: float = 0.0
    cost_spread_pct: float = 0.0
    growth_spread_pct: float = 0.0


@dataclass(frozen=True)
class Terms:
    currency: str
    tariff: Tariff
    exports: Exports
    costs: Costs


def read_hours(text: str) -> tuple[int, ...]:
    """The hours that start within spans such as `22-6, 13-15`."""
    hours: set[int] = set()
    for span in filter(None, map(str.strip, re.split("[,;]", text))):
        match = _SPAN.fullmatch(span)
        if not match or int(match[1]) == int(match[2]):
            raise InputError(Text("Write whole hours from and to, such as 22-6, 13-15."))
        start, end = int(match[1]), int(match[2])
        hours |= {(start + step) % 24 for step in range((end - start) % 24 or 24)}
    return tuple(sorted(hours))
