"""Export prices as a typical day for each month.

A year's prices did not fall on the weather year's sunny days, so single hours would add only noise.
"""

import csv
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from sizing.engine.money.terms import PriceTable

_DATA = Path(__file__).parent / "data"


@dataclass(frozen=True, kw_only=True)
class Prices:
    per_kwh: PriceTable
    first_month: str = ""  # YYYY-MM, where the source names years
    last_month: str = ""
    is_monthly: bool = False
    currency: str = ""  # where the source names it

    @property
    def mean_per_kwh(self) -> float:
        return sum(map(sum, self.per_kwh)) / (12 * 24)


def _rows(name: str) -> list[list[str]]:
    return list(csv.reader((_DATA / name).read_text(encoding="utf-8").splitlines()))[1:]


@cache
def polish_hourly() -> Prices:
    """Means of RCE, which PSE publishes, with negative prices as zero."""
    table = tuple(tuple(float(cell) / 1000 for cell in row[1:]) for row in _rows("rce_by_month_and_hour.csv"))
    return Prices(per_kwh=table, first_month="2024-10", last_month="2025-09", currency="PLN")


@cache
def polish_monthly() -> Prices:
    """RCEm, which PSE publishes."""
    rows = _rows("rcem.csv")
    table = tuple((float(price) / 1000,) * 24 for _, price in sorted(rows, key=lambda row: row[0][5:]))
    return Prices(
        per_kwh=table, first_month=rows[0][0], last_month=rows[-1][0], is_monthly=True, currency="PLN"
    )
