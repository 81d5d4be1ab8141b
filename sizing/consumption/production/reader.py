"""Production files of any portal, in and out."""

import datetime as dt
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np

from pvcommon.messages import InputError, Text
from sizing.consumption.production.columns import find_production, meaning_of, require_dark_nights
from sizing.consumption.production.energy import peak_kw, read_energy
from sizing.consumption.production.values import NO_COLUMN, Choices, Log, Summary, Track, date_of
from sizing.consumption.production.vocabulary import (
    AIR,
    HORIZONTAL,
    MODULE,
    PLANE,
    PRODUCTION,
    SUNLIGHT,
    meaning,
)
from sizing.consumption.production.weather import read_sunlight, read_temperature
from sizing.consumption.series.files import SHEET_LEFT_OUT, read_files, understood
from sizing.consumption.series.reader import Series, read_series
from sizing.consumption.series.values import DAY, Channel, Intervals, UnclearError, only

USUAL_KWP = 7.0  # stands in for the array until there is a design
_FIRST_YEAR = 1990


@dataclass
class _Table:
    parts: dict[str, Intervals] = field(default_factory=dict)
    columns: list[Text] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)


@dataclass(frozen=True)
class _Reader:
    choices: Choices
    kwp: float
    now_s: float
    ask: bool
    is_one_of_many: bool

    def read_file(self, data: bytes) -> list[Log]:
        if self.is_one_of_many and self.choices.unit:
            # The unit answers a question about one file, and must not spoil those that were clear.
            with suppress(UnclearError):
                return replace(self, choices=replace(self.choices, unit="")).read_file(data)
        tables, is_partial = understood(
            read_series(data, self.choices, meaning), self._read_table, ask=self.ask
        )
        if is_partial:
            tables[0].notes.append(SHEET_LEFT_OUT)
        return list(map(_to_log, tables))

    def _read_table(self, series: Series) -> _Table:
        if len(np.unique(series.times.wall_s[~np.isnan(series.times.wall_s)])) < 2:
            raise UnclearError(Text("At least two rows are needed, to tell how long each one lasts."))
        table = _Table()
        self._read_production(series, table)
        self._read_weather(series, table)
        if not table.parts:
            raise UnclearError(Text("It is not clear which column holds the panels' production."))
        return table

    def _named(self, series: Series, names: Sequence[str]) -> list[Channel]:
        """Among several files, a name may be meant for another one."""
        found: list[Channel] = []
        for name in filter(None, names):
            try:
                found += series.named(name)
            except UnclearError:
                if not self.is_one_of_many:
                    raise
        return list(dict.fromkeys(found))

    def _read_production(self, series: Series, table: _Table) -> None:
        chosen = self._named(series, self.choices.production_columns)
        channels = chosen or list(filter(None, [find_production(series, self.kwp)]))
        if not channels:
            return
        parts = [read_energy(series, channel, self.kwp) for channel in channels]
        if not chosen:
            require_dark_nights(parts[0], channels[0].name)
        table.parts[PRODUCTION] = self._past(_added(parts))
        for channel, part in zip(channels, parts, strict=True):
            table.columns.append(Text("Production: “{name}”, in {unit}", name=channel.name, unit=part.unit))
            table.notes += series.unread(channel.column)
        table.notes += table.parts[PRODUCTION].notes

    def _read_weather(self, series: Series, table: _Table) -> None:
        wanted = {kind: getattr(self.choices, f"{kind}_column") for kind in (PLANE, HORIZONTAL, AIR, MODULE)}
        chosen = {kind: self._named(series, [name]) for kind, name in wanted.items() if name != NO_COLUMN}
        free = [
            c for c in series.channels if c.values.any() and not any(c in some for some in chosen.values())
        ]
        found = {kind: some or [c for c in free if meaning_of(c) == kind] for kind, some in chosen.items()}
        vague = [channel for channel in free if meaning_of(channel) == SUNLIGHT]
        if vague and PLANE in found and not (found[PLANE] or found.get(HORIZONTAL)):
            doubt = Text(
                "“{name}” does not say whether it is measured flat or in the panels' plane.",
                name=vague[0].name,
            )
            if not table.parts:
                raise UnclearError(doubt)
            found[PLANE] = vague
            table.notes += [
                doubt,
                Text("The panels' plane was assumed. If wrong, remove the file and choose the columns."),
            ]
        for kind, channels in found.items():
            if channels and (table.parts or kind in (PLANE, HORIZONTAL) or chosen[kind]):
                read = (read_temperature if kind in (AIR, MODULE) else read_sunlight)(series, channels[0])
                if read.kwh.size:
                    table.parts[kind] = self._past(read)
                    table.columns.append(_weather_column(kind, channels[0].name))

    def _past(self, read: Intervals) -> Intervals:
        """Portals list the rest of the year as zeros, and today or this month as if it were over."""
        if read.start_s.size and read.start_s.min() < (_FIRST_YEAR - 1970) * 365 * DAY:
            raise InputError(
                Text("A reading is dated before {year:d}. Look for a wrong date.", year=_FIRST_YEAR)
            )
        note = Text("Readings for periods that are not over yet were left out.")
        past = only(read, read.start_s + read.length_s <= self.now_s, note)
        if not past.kwh.size:
            raise InputError(Text("Every reading is for a period that is not over yet."))
        return past


def read_production(
    files: Sequence[bytes], choices: Choices, *, kwp: float | None, now: dt.datetime, ask: bool = False
) -> list[list[Log]]:
    """For each file, a log for each sheet. `now` is on the site's clock."""
    now_s = now.replace(tzinfo=dt.UTC).timestamp()
    return read_files(files, _Reader(choices, kwp or USUAL_KWP, now_s, ask, len(files) > 1).read_file)


def _added(parts: list[Intervals]) -> Intervals:
    """Several inverters' sum, for the times at which each of them has a reading."""
    total = parts[0]
    for part in parts[1:]:
        _, here, there = np.intersect1d(total.start_s, part.start_s, return_indices=True)
        alike = total.length_s[here] == part.length_s[there]
        here, there = here[alike], there[alike]
        if 2 * here.size < min(total.kwh.size, part.kwh.size):
            raise UnclearError(Text("The chosen columns have different times, so they cannot be added up."))
        kwh = total.kwh[here] + part.kwh[there]
        total = replace(total, start_s=total.start_s[here], length_s=total.length_s[here], kwh=kwh)
    return total


def _weather_column(kind: str, name: str) -> Text:
    return {
        PLANE: Text("Irradiance in the panels' plane: “{name}”", name=name),
        HORIZONTAL: Text("Horizontal irradiance: “{name}”", name=name),
        AIR: Text("Air temperature: “{name}”", name=name),
        MODULE: Text("Panel temperature: “{name}”", name=name),
    }[kind]


def _to_log(table: _Table) -> Log:
    tracks = tuple(Track.of(kind, part) for kind, part in table.parts.items())
    made = table.parts.get(PRODUCTION)
    summary = Summary(
        first_day=date_of(min(track.day.min() for track in tracks)),
        last_day=date_of(max(track.last_day for track in tracks)),
        step_minutes=round(float(np.median(tracks[0].length_s)) / 60, 2),
        production_kwh=round(float(made.kwh.sum()), 4) if made else None,
        peak_kw=peak_kw(made) if made else None,
        readings=sum(track.day.size for track in tracks),
        columns=tuple(table.columns),
        warnings=tuple(dict.fromkeys(table.notes)),
    )
    return Log(summary, tracks)
