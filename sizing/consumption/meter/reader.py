"""Meter files of any operator, in and out."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pvcommon.messages import Text
from sizing.consumption.meter.flows import Choices, Flows, read_flows
from sizing.consumption.meter.green_button import is_xml, read_green_button
from sizing.consumption.meter.record import Hours, Summary, to_record
from sizing.consumption.meter.vocabulary import meaning
from sizing.consumption.series.files import SHEET_LEFT_OUT, read_files, understood
from sizing.consumption.series.reader import Series, read_series

DEFAULT_TIMEZONE = "Europe/Warsaw"


def read_meter(files: Sequence[bytes], choices: Choices, *, ask: bool = False) -> tuple[Summary, Hours]:
    """Raises `UnclearError` with a preview where the user must choose, and for any table if told to `ask`."""
    found = read_files(files, lambda data: _read_file(data, choices, ask))
    return to_record([table for tables in found for table in tables])


def _read_file(data: bytes, choices: Choices, ask: bool) -> list[Flows]:
    if is_xml(data):
        return read_green_button(data, choices.timezone or DEFAULT_TIMEZONE)
    sheets = read_series(data, choices, meaning)
    tables, is_partial = understood(sheets, lambda series: _read_table(series, choices), ask=ask)
    if is_partial:
        tables[0].notes.append(SHEET_LEFT_OUT)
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
