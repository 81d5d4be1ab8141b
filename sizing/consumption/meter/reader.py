"""Meter files of any operator, in and out."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pvcommon.messages import InputError, Text, TooLargeError
from sizing.consumption.meter.flows import Choices, Flows, read_flows
from sizing.consumption.meter.green_button import is_xml, read_green_button
from sizing.consumption.meter.record import Hours, Summary, to_record
from sizing.consumption.meter.vocabulary import meaning
from sizing.consumption.series.reader import Series, read_series
from sizing.consumption.series.values import UnclearError

MAX_MB = 50
MAX_FILES = 60
MAX_TABLES = 200
DEFAULT_TIMEZONE = "Europe/Warsaw"


def read_meter(files: Sequence[bytes], choices: Choices, *, ask: bool = False) -> tuple[Summary, Hours]:
    """Raises `UnclearError` with a preview where the user must choose, and for any table if told to `ask`."""
    if len(files) > MAX_FILES or sum(map(len, files)) > MAX_MB * 2**20:
        raise TooLargeError(Text("Send at most {n} files and {mb} MB at once.", n=MAX_FILES, mb=MAX_MB))
    tables: list[Flows] = []
    for number, data in enumerate(files, 1):
        try:
            tables += _read_file(data, choices, ask)
        except InputError as error:
            if len(files) > 1:
                error.text = Text("File {number}: {problem}", number=number, problem=error.text)
                error.args = (error.text,)
            raise
        if len(tables) > MAX_TABLES:
            raise TooLargeError(Text("The files hold more than {n} tables.", n=MAX_TABLES))
    return to_record(tables)


def _read_file(data: bytes, choices: Choices, ask: bool) -> list[Flows]:
    if is_xml(data):
        return read_green_button(data, choices.timezone or DEFAULT_TIMEZONE)
    tables = []
    questions: list[tuple[int, UnclearError | None]] = []
    for series in read_series(data, choices, meaning):
        try:
            with series.asking():
                if ask:
                    raise UnclearError(Text("Choose the columns to read."))
                tables.append(_read_table(series, choices))
        except UnclearError as question:
            questions.append((len(series.table.rows), question))
            continue
        questions.append((len(series.table.rows), None))
    # Only the longest sheet must be understood: the others are mostly summaries or tariffs.
    if main := max(questions, key=lambda pair: pair[0])[1]:
        raise main
    if len(tables) < len(questions):
        tables[0].notes.append(Text("A smaller sheet of the workbook was not understood, and was left out."))
    return tables


def _read_table(series: Series, choices: Choices) -> Flows:
    """With no zone given, times are local as written, unless they are all in UTC."""
    offsets = series.times.offset_s[~np.isnan(series.times.wall_s)]
    if choices.timezone or not (offsets == 0).all():
        return read_flows(series, choices)
    series.options = replace(choices, timezone=DEFAULT_TIMEZONE)
    flows = read_flows(series, choices)
    flows.notes.append(
        Text("The times are in UTC and no time zone was given, so {zone} was assumed.", zone=DEFAULT_TIMEZONE)
    )
    return flows
