"""Daily sums, and the comparison over any run of days."""

import datetime as dt
from dataclasses import dataclass

import pandas as pd

from sizing.engine.asbuilt.tolerance import Tolerance, sunlight_kwh, weather_kwh

BELOW, WITHIN, ABOVE, UNKNOWN = "below", "within", "above", "unknown"
TOO_WIDE = 0.4  # a tolerance that would let a dead string pass


@dataclass(frozen=True, kw_only=True)
class Period:
    """Every energy is for the measured time only."""

    start: dt.date
    measured_kwh: float
    expected_kwh: float  # in typical weather
    corrected_kwh: float | None  # in the measured sunlight, and typical weather where that is unknown
    coverage: float  # the share of the period's typical energy that falls in measured time
    sunlight_coverage: float  # the share of the measured time, by the same measure, with irradiance
    performance_ratio: float | None
    mean_power_coefficient: float
    tolerance: Tolerance

    @property
    def reference_kwh(self) -> float:
        return self.expected_kwh if self.corrected_kwh is None else self.corrected_kwh

    @property
    def ratio(self) -> float:
        return self.measured_kwh / self.reference_kwh

    @property
    def verdict(self) -> str:
        if abs(self.ratio - 1) > self.tolerance.total:
            return BELOW if self.ratio < 1 else ABOVE
        return UNKNOWN if self.tolerance.total > TOO_WIDE else WITHIN


class Days:
    """Sums over runs of consecutive days. Columns are in kWh, unless their name says otherwise."""

    def __init__(self, frame: pd.DataFrame, kwp: float, persistence: float, source_pct: float) -> None:
        self._columns = {name: frame[name].to_numpy() for name in frame}
        self.dates = pd.DatetimeIndex(frame.index)
        self._kwp, self._persistence, self._source_pct = kwp, persistence, source_pct

    def period(self, span: slice) -> Period | None:
        """None if next to no daylight was measured."""
        day = {name: values[span] for name, values in self._columns.items()}
        total = {name: float(values.sum()) for name, values in day.items()}
        reference = total["plane"] + total["horizontal"] + total["unlit"]
        if min(total["expected"], reference) < 1e-3 * self._kwp:
            return None
        is_lit = total["sun_kwh_m2"] > 1e-3
        return Period(
            start=self.dates[span.start].date(),
            measured_kwh=total["measured"],
            expected_kwh=total["expected"],
            corrected_kwh=reference if is_lit else None,
            coverage=total["expected"] / total["whole"],
            sunlight_coverage=1 - total["unlit"] / total["expected"],
            performance_ratio=total["lit_measured"] / self._kwp / total["sun_kwh_m2"] if is_lit else None,
            mean_power_coefficient=total["measured"] / self._kwp / total["hours"],
            tolerance=Tolerance(
                weather=weather_kwh(day["deviation"], self._persistence) / reference,
                source=self._source_pct / 100 * total["unlit"] / reference,
                sunlight=sunlight_kwh(day["plane"], day["horizontal"]) / reference,
            ),
        )

    def by(self, unit: str) -> tuple[Period, ...]:
        """Calendar months for "M" and years for "Y"."""
        groups = pd.Series(range(len(self.dates))).groupby(self.dates.to_period(unit))
        return tuple(filter(None, (self.period(slice(days.min(), days.max() + 1)) for _, days in groups)))
