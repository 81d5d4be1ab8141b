"""Monthly meter totals to money. The last axis is consecutive months; the others are systems."""

from dataclasses import dataclass

import numpy as np

from pvcommon.codec import Floats
from sizing.engine.money.terms import NET_BILLING, Exports, Tariff

CREDIT_MONTHS = 12
SMALL_SYSTEM_KWP = 10


@dataclass(frozen=True, eq=False)
class Metered:
    day_kwh: Floats  # imported
    cheap_kwh: Floats
    export_kwh: Floats
    export_value: Floats  # at the market's or the feed-in price


@dataclass(frozen=True, eq=False)
class Ledger:
    spent: Floats
    expired: Floats  # at the end of the month
    carried: Floats


@dataclass(frozen=True, eq=False)
class Bills:
    """With VAT."""

    charges: Floats  # before any credit
    credited: Floats
    paid_out: Floats  # refunds and feed-in payments
    ledger: Ledger | None = None  # in money for net-billing, in kWh for net-metering

    @property
    def due(self) -> Floats:
        return self.charges - self.credited - self.paid_out


def keep_ledger(arriving: Floats, wanted: Floats) -> Ledger:
    """Credit serves the month of its arrival and the next eleven, the oldest first.

    Credit leaves in the order in which it came, so one running total of what has gone is the whole state.
    """
    arrived = np.cumsum(arriving, axis=-1)
    spent, expired = np.zeros_like(arrived), np.zeros_like(arrived)
    gone = np.zeros(arrived.shape[:-1])
    for month in range(arrived.shape[-1]):
        spent[..., month] = np.clip(arrived[..., month] - gone, 0, wanted[..., month])
        gone = gone + spent[..., month]
        if month + 1 >= CREDIT_MONTHS:
            expired[..., month] = np.maximum(arrived[..., month + 1 - CREDIT_MONTHS] - gone, 0)
            gone = gone + expired[..., month]
    return Ledger(spent, expired, arrived - np.cumsum(spent + expired, axis=-1))


def bill(
    meter: Metered, tariff: Tariff, exports: Exports, kwp: Floats | float, price_index: Floats | float = 1.0
) -> Bills:
    """`price_index` is each month's tariff over today's."""

    def priced(rates: Floats) -> Floats:
        return (meter.day_kwh * rates[0] + meter.cheap_kwh * rates[1]) * price_index

    variable = priced(tariff.whole_gross)
    charges = variable + tariff.gross(tariff.fixed_per_month) * price_index
    nothing = np.zeros_like(charges)
    if exports.scheme in NET_BILLING:
        return _net_billing(charges, priced(tariff.energy_gross), meter.export_value, exports)
    if exports.scheme == "net_metering":
        pct = np.where(np.round(kwp, 6) <= SMALL_SYSTEM_KWP, exports.credit_pct, exports.large_credit_pct)
        imported = meter.day_kwh + meter.cheap_kwh
        ledger = keep_ledger(meter.export_kwh * pct[..., None] / 100, imported)
        return Bills(charges, variable * ledger.spent / np.maximum(imported, 1e-12), nothing, ledger)
    return Bills(charges, nothing, meter.export_value if exports.scheme == "feed_in" else nothing)


def _net_billing(charges: Floats, energy_charge: Floats, value: Floats, exports: Exports) -> Bills:
    deposit = value * exports.deposit_factor
    ledger = keep_ledger(_later(deposit, 1), energy_charge)
    most = _later(deposit if exports.refund_includes_factor else value, CREDIT_MONTHS)
    return Bills(charges, ledger.spent, np.minimum(ledger.expired, most * exports.refund_pct / 100), ledger)


def _later(amounts: Floats, months: int) -> Floats:
    shifted = np.zeros_like(amounts)
    shifted[..., months:] = amounts[..., :-months]
    return shifted
