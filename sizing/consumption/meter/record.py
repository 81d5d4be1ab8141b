"""All that is kept of meter files: dates and figures, and no text of theirs."""

import datetime as dt
from dataclasses import dataclass

import numpy as np

from pvcommon.codec import Floats
from pvcommon.messages import InputError, Plural, Text
from sizing.consumption.meter.flows import Flows
from sizing.consumption.meter.timeline import Timeline
from sizing.consumption.series.clock import may_be_clock_change
from sizing.consumption.series.spread import CELL_S
from sizing.consumption.series.values import DAY, HOUR

YEAR_DAYS = 365
MAX_YEARS = 20
MAX_MEAN_KW = 1000
POOR_BELOW_DAYS = 28
LISTED_GAPS = 5


@dataclass(frozen=True)
class Gap:
    start: dt.datetime
    hours: float


@dataclass(frozen=True)
class Summary:
    first_day: dt.date
    last_day: dt.date
    import_kwh: float
    export_kwh: float
    step_minutes: float
    unit: str
    measured_days: float  # within the latest twelve months
    missing_hours: float
    longest_gaps: tuple[Gap, ...]
    warnings: tuple[Text, ...]

    @property
    def step_days(self) -> float:
        return self.step_minutes * 60 / DAY

    @property
    def is_poor_basis(self) -> bool:
        return self.measured_days < POOR_BELOW_DAYS


@dataclass(frozen=True, eq=False)
class Hours:
    """The latest twelve months or less, as days by the 24 hours of the local clock."""

    last_day: dt.date
    import_kwh: Floats  # NaN in a gap
    is_coarse: Floats  # 1 where the hour is only a share of a longer reading


def to_record(tables: list[Flows]) -> tuple[Summary, Hours]:
    taken, given = _timelines(tables)
    seen = np.flatnonzero(taken.cover)
    first, last = (int(cell * CELL_S // DAY) for cell in seen[[0, -1]])
    window = slice(max(first, last + 1 - YEAR_DAYS), last + 1)
    cover = taken.hourly(taken.cover)[window] * CELL_S / HOUR
    kwh = taken.hourly(taken.kwh)[window] / np.where(cover >= 0.5, cover, np.nan)
    if not np.nansum(kwh) > 1e-6:
        raise InputError(Text("The latest twelve months hold less than half an hour of consumption."))
    if np.nanmean(kwh) > MAX_MEAN_KW:
        raise InputError(
            Text("The readings average over {kw} kW, which is no house. Check the unit.", kw=MAX_MEAN_KW)
        )
    first_day, last_day = (_moment(taken.first_s + day * DAY).date() for day in (first, last))
    hours = Hours(last_day, kwh.round(6), np.sign(taken.hourly(taken.is_coarse)[window]))
    gaps, finest = _gaps(taken, seen), min((p for one in tables for p in one.imports), key=lambda p: p.step_s)
    measured_days, export_kwh = float(cover.sum() / 24), round(float(given.kwh.sum()), 4)
    notes = [
        *_basis_notes(measured_days, last - first + 1, export_kwh),
        *_quality_notes(hours, taken, gaps),
        *(note for one in tables for note in one.notes),
        *(note for one in tables for part in one.imports + one.exports for note in part.notes),
    ]
    return Summary(
        first_day=first_day,
        last_day=last_day,
        import_kwh=round(float(taken.kwh.sum()), 4),
        export_kwh=export_kwh,
        step_minutes=round(finest.step_s / 60, 2),
        unit=finest.unit,
        measured_days=round(measured_days, 2),
        missing_hours=round(sum(gap.hours for gap in gaps), 2),
        longest_gaps=tuple(sorted(gaps, key=lambda gap: -gap.hours)[:LISTED_GAPS]),
        warnings=tuple(dict.fromkeys(notes)),
    ), hours


def _timelines(tables: list[Flows]) -> tuple[Timeline, Timeline]:
    parts = [part for one in tables for part in one.imports + one.exports]
    if not any(part.kwh.any() for one in tables for part in one.imports):
        raise InputError(
            Text("This holds only energy fed into the grid. Add the file with the energy taken from it.")
            if any(part.kwh.any() for part in parts)
            else Text("Every reading of energy taken from the grid is zero or empty.")
        )
    if max(part.kwh.max() for part in parts) > 1e9:
        raise InputError(Text("A reading is over a billion kWh. Check the column and the unit."))
    first_s = min(part.start_s.min() for part in parts) // DAY * DAY
    days = int(np.ceil((max((part.start_s + part.length_s).max() for part in parts) - first_s) / DAY))
    if days > MAX_YEARS * 366:
        raise InputError(Text("The readings span more than {n} years. Look for a wrong date.", n=MAX_YEARS))
    return (
        Timeline.of([one.imports for one in tables], first_s, days),
        Timeline.of([one.exports for one in tables], first_s, days),
    )


def _moment(wall_s: float) -> dt.datetime:
    return dt.datetime(1970, 1, 1) + dt.timedelta(seconds=wall_s)


def _gaps(line: Timeline, seen: np.ndarray) -> list[Gap]:
    """Between the first reading and the last. The hour that spring skips is none."""
    before = np.flatnonzero(np.diff(seen) > 1)
    start_s, length_s = line.first_s + (seen[before] + 1) * CELL_S, (np.diff(seen)[before] - 1) * CELL_S
    real = ~(may_be_clock_change(start_s) & (length_s <= HOUR))
    return [Gap(_moment(s), float(n / HOUR)) for s, n in zip(start_s[real], length_s[real], strict=True)]


def _basis_notes(measured_days: float, span_days: int, export_kwh: float) -> list[Text]:
    notes = []
    if measured_days < POOR_BELOW_DAYS:
        notes.append(
            Text(
                "Only {hours:.0f} hours were measured, which is a poor basis for a year. Upload a longer "
                "period, or enter the yearly total from your bills.",
                hours=measured_days * 24,
            )
        )
    elif measured_days < YEAR_DAYS - POOR_BELOW_DAYS:
        notes.append(
            Text(
                "{days:.0f} days of the year were measured. The rest follows a usual household's seasons, "
                "which is wrong for electric heating or cooling: compare the total with your bills.",
                days=measured_days,
            )
        )
    if export_kwh:
        notes.append(
            Text(
                "This house already exports ({kwh:,.1f} kWh), so its import is not its consumption: what it "
                "uses straight from its own panels never passes the meter.",
                kwh=export_kwh,
            )
        )
    if span_days > YEAR_DAYS + 1:
        notes.append(Text("The readings span more than a year. The latest twelve months are used."))
    return notes


def _quality_notes(hours: Hours, line: Timeline, gaps: list[Gap]) -> list[Text]:
    idle = int((hours.import_kwh == 0).all(axis=1).sum())
    notes = {
        Text(
            "{hours} hours between the first reading and the last are missing.",
            hours=round(sum(g.hours for g in gaps), 1),
        ): gaps,
        Text(
            "Readings longer than an hour were shared out by a standard household's day."
        ): hours.is_coarse.mean() > 0.01,
        Plural(
            "{n} day shows no use at all, and counts as such.",
            "{n} days show no use at all, and count as such.",
            idle,
        ): idle,
        Text("The files overlap. Each moment was counted once."): line.overlaps,
        Text(
            "The files differ where they overlap, and were not added up. Are they of one meter?"
        ): line.disagrees,
    }
    return [note for note, applies in notes.items() if applies]
