"""`read_series` finds a file's tables; `Series.intervals` turns one of their channels into energy."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

import numpy as np

from pvcommon.columns import is_no_value
from pvcommon.messages import InputError, Plural, Text
from pvcommon.tables import Table, fold
from sizing.consumption.series import words
from sizing.consumption.series.cells import is_date
from sizing.consumption.series.channels import Meaning, column_names, find_channels
from sizing.consumption.series.energy import to_intervals
from sizing.consumption.series.grid import dated_tables
from sizing.consumption.series.times import Times, date_columns, read_times
from sizing.consumption.series.values import Channel, Intervals, Options, Preview, UnclearError

PREVIEW_ROWS = 6


@dataclass(eq=False)
class Series:
    table: Table
    options: Options
    times: Times = field(init=False)
    channels: list[Channel] = field(default_factory=list)

    @property
    def preview(self) -> Preview:
        names = column_names(self.table)
        dates = date_columns(self.table)
        rows = [[cell[:40] for cell in row[: len(names)]] for row in self.table.rows[:PREVIEW_ROWS]]
        return Preview(names, rows, [names[i] for i in dates], [channel.name for channel in self.channels])

    @contextmanager
    def asking(self) -> Iterator[None]:
        """A question raised in the block gets this table's preview."""
        try:
            yield
        except UnclearError as error:
            error.preview = self.preview
            raise

    @property
    def titles(self) -> list[str]:
        return [cell for row in self.table.above for cell in row if cell]

    def named(self, name: str) -> list[Channel]:
        """The channel of that name, or all those of the column with that name or number."""
        exact = [channel for channel in self.channels if channel.name == name]
        found = exact or [channel for channel in self.channels if fold(channel.name) == fold(name)]
        if not found:
            index = _column(column_names(self.table), name)
            found = [channel for channel in self.channels if channel.column == index]
        if not found:
            raise UnclearError(Text("The column “{name}” holds no numbers.", name=name[:80]))
        return found

    def unit_of(self, channel: Channel) -> str | None:
        if channel.is_converted:
            return channel.unit
        titled = set(filter(None, map(words.unit_in, self.titles)))
        if not words.says_power(channel.header) and titled & words.KWH_PER_UNIT.keys():
            titled &= words.KWH_PER_UNIT.keys()  # a title may also give the contracted power
        return self.options.unit or channel.unit or (titled.pop() if len(titled) == 1 else None)

    def intervals(self, channel: Channel, unit: str, readings: str = "") -> Intervals:
        options = replace(self.options, readings=readings or self.options.readings)
        rows = np.concatenate([other.rows for other in self.channels if other.column == channel.column])
        return to_intervals(channel, self.times, np.unique(self.times.wall_s[rows]), unit, options)

    def unread(self, column: int) -> list[Text]:
        """A note on the rows whose time or value made no sense. Totals and empty cells are expected."""
        read = np.zeros(len(self.table.rows), bool)
        for channel in self.channels:
            read[channel.rows] |= channel.column == column
        cells = self.table.column(column)
        left = [self.table.rows[row] for row in np.flatnonzero(~read) if not is_no_value(cells[row])]
        count = sum(not _is_summary(row) for row in left[:10_000]) + len(left[10_000:])
        if count > max(2, 0.1 * read.sum()):
            raise InputError(
                Text(
                    "{n} rows have a time or a value that cannot be read, such as “{row}”.",
                    n=count,
                    row=" ".join(left[0])[:80],
                )
            )
        note = Plural(
            "{n} row has a time or a value that cannot be read, and was left out.",
            "{n} rows have a time or a value that cannot be read, and were left out.",
            count,
        )
        return [note] if count else []


def read_series(data: bytes, options: Options, meaning: Meaning) -> Iterator[Series]:
    """One `Series` for each sheet with a dated table."""
    for table in dated_tables(data):
        series = Series(table, options)
        with series.asking():
            chosen = _column(column_names(table), options.time_column) if options.time_column else None
            series.times = read_times(table, options, chosen)
            series.channels = find_channels(table, series.times, meaning)
            if not series.channels:
                raise UnclearError(Text("No row has both a readable time and a number."))
        yield series


def _column(names: Sequence[str], wanted: str) -> int:
    for index, name in enumerate(names):
        if wanted in (name, str(index + 1)) or fold(name) == fold(wanted):
            return index
    raise UnclearError(Text("The table has no column “{name}”.", name=wanted[:80]))


def _is_summary(row: list[str]) -> bool:
    text = " ".join(row)
    return words.says_total(text) or words.says_summary(text) or not any(is_date(c) or ":" in c for c in row)
