"""The as-built check."""

import datetime as dt
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from pvcommon.codec import Floats
from pvcommon.messages import InputError, Plural, Text
from sizing.consumption.production.values import Log, Track
from sizing.consumption.production.vocabulary import PRODUCTION
from sizing.consumption.series.values import DAY
from sizing.engine.asbuilt.cells import CELL_HOURS, CELLS_A_DAY, Calendar, Cells, by_day
from sizing.engine.asbuilt.doubts import doubts
from sizing.engine.asbuilt.periods import Days, Period
from sizing.engine.asbuilt.sunlight import Sunlight, measure_sunlight
from sizing.engine.asbuilt.typical import Variation, seasonal
from sizing.engine.assessment import Case
from sizing.engine.simulation import Simulation
from sizing.weather.sources import SOURCES
from sizing.weather.year import Weather

FORECAST_TOLERANCE = 0.3  # the widest at which measurements say more about a year than the design does


@dataclass(frozen=True, kw_only=True)
class Outlook:
    demand_kwh: float
    yearly_kwh: float
    is_measured: bool  # else the yearly energy is the design's own
    more_panels: int | None  # None if the panels make nothing
    more_panels_as_designed: int


@dataclass(frozen=True, kw_only=True)
class AsBuilt:
    total: Period
    last_day: dt.date
    days: tuple[Period, ...]  # without those known only as a share of a longer reading
    months: tuple[Period, ...]
    years: tuple[Period, ...]
    peak_kw: float | None
    power_coefficient: float | None  # the highest measured power over STC power
    design_performance_ratio: float
    outlook: Outlook
    warnings: tuple[Text, ...]


def check_production(logs: Sequence[Log], case: Case, weather: Weather, simulation: Simulation) -> AsBuilt:
    """`logs` come newest first: of two with the same step, the newer counts."""
    tracks = [track for log in logs for track in log.tracks]
    if not any(track.kind == PRODUCTION for track in tracks):
        raise InputError(
            Text("These files hold only weather. Add the inverter's production for the same days.")
        )
    calendar = _whole_years(tracks, case.timezone)
    typical = seasonal(simulation.hourly_ac_kwh)[calendar.typical_hour] * CELL_HOURS
    sun = measure_sunlight(tracks, calendar, case, weather, simulation)
    shape = np.where(sun.is_known, sun.expected_kwh, typical)
    made = Cells([track for track in tracks if track.kind == PRODUCTION], calendar, shape)
    notes = _leave_out_before_start(made)
    variation = Variation.of(simulation.hourly_ac_kwh, case.longitude)
    frame = _daily_sums(calendar, made, typical, sun, variation)
    days = Days(frame, case.design.kwp, variation.persistence, SOURCES[weather.source].uncertainty_pct)
    seen = np.flatnonzero(by_day(made.cover))
    total = days.period(slice(seen[0], seen[-1] + 1)) if seen.size else None
    if total is None:
        raise InputError(Text("The readings cover no daylight, so there is nothing to compare."))
    is_shared = by_day((made.length_s > 1.5 * DAY) * typical) > 0.05 * frame["whole"].to_numpy()
    single = tuple(filter(None, (days.period(slice(day, day + 1)) for day in seen if not is_shared[day])))
    peak_kw = max(filter(None, (log.summary.peak_kw for log in logs)), default=None)
    return AsBuilt(
        total=total,
        last_day=calendar.dates[seen[-1]].date(),
        days=single,
        months=days.by("M"),
        years=days.by("Y"),
        peak_kw=peak_kw,
        power_coefficient=peak_kw and peak_kw / case.design.kwp,
        design_performance_ratio=simulation.performance_ratio,
        outlook=_outlook(total, case, simulation.energy_kwh),
        warnings=notes
        + doubts(total, single, made, typical, bool(sun.is_known.any()), (peak_kw or 0) / case.design.kwp),
    )


def _leave_out_before_start(made: Cells) -> tuple[Text, ...]:
    """Portals list the days before a system was switched on as zeros."""
    before = made.cover[: np.argmax(by_day(made.amount) > 1e-6) * CELLS_A_DAY]
    days = int((by_day(before) > CELLS_A_DAY / 2).sum())
    before[:] = 0
    note = Plural(
        "{n} day of zeros at the start was left out, as being before the system was switched on.",
        "{n} days of zeros at the start were left out, as being before the system was switched on.",
        days,
    )
    return (note,) if days else ()


def _whole_years(tracks: Sequence[Track], timezone: str) -> Calendar:
    first = np.datetime64(int(min(track.day.min() for track in tracks)), "D").astype("M8[Y]")
    end = np.datetime64(max(track.last_day for track in tracks), "D").astype("M8[Y]") + 1
    first_day, end_day = (int(year.astype("M8[D]").astype(int)) for year in (first, end))
    return Calendar(first_day, end_day - first_day, timezone)


def _daily_sums(
    calendar: Calendar, made: Cells, typical: Floats, sun: Sunlight, variation: Variation
) -> pd.DataFrame:
    lit = made.cover * sun.is_known
    cells = {
        "measured": made.amount,
        "whole": typical,
        "expected": typical * made.cover,
        "unlit": typical * (made.cover - lit),
        "plane": sun.expected_kwh * lit * sun.is_in_plane,
        "horizontal": sun.expected_kwh * lit * ~sun.is_in_plane,
        "lit_measured": made.amount * sun.is_known,
        "sun_kwh_m2": sun.kwh_m2 * lit,
    }
    frame = pd.DataFrame({name: by_day(values) for name, values in cells.items()}, calendar.dates)
    noons = calendar.typical_hour[CELLS_A_DAY // 2 :: CELLS_A_DAY]
    frame["deviation"] = frame["unlit"] * variation.day_share[noons // 24]
    # Many logs leave the nights out, so a day counts by the share of its daylight that was measured.
    frame["hours"] = 24 * frame["expected"] / frame["whole"].clip(lower=1e-9)
    return frame


def _outlook(total: Period, case: Case, design_kwh: float) -> Outlook:
    is_measured = total.tolerance.total <= FORECAST_TOLERANCE
    yearly_kwh = design_kwh * (total.ratio if is_measured else 1)
    demand_kwh, panels = case.demand.annual_kwh, case.design.panel_count

    def more(kwh: float) -> int:
        return max(math.ceil(round(demand_kwh / kwh * panels, 6)) - panels, 0)

    return Outlook(
        demand_kwh=demand_kwh,
        yearly_kwh=yearly_kwh,
        is_measured=is_measured,
        more_panels=more(yearly_kwh) if yearly_kwh > 0.05 * design_kwh else None,
        more_panels_as_designed=more(design_kwh),
    )
