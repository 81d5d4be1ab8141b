"""PVGIS typical years, as CSV or JSON: satellite snapshots in UTC, taken a little after each stamp."""

import json
from dataclasses import replace

import numpy as np

from pvcommon.messages import InputError, Text
from pvcommon.tables import Rows, Table, find_table
from pvcommon.timestamps import to_timestamps
from sizing.weather.readers.cells import labelled, named_columns
from sizing.weather.record import Record

USUAL_OFFSET_HOURS = 0.17
OFFSET_LABEL = "irradiance.time.offset"

_COLUMNS = {"ghi": "g h", "dni": "gb n", "dhi": "gd h", "temp_air": "t2m", "wind_speed": "ws10m"}


def read(rows: Rows) -> Record | None:
    table = find_table(rows, lambda names: "time utc" in names and {"g h", "gb n"} & set(names))
    return _record(table) if table else None


def read_json(text: str) -> Record:
    try:
        document = json.loads(text)
        hours = document["outputs"]["tmy_hourly"]
        site = [[name, str(value)] for name, value in document["inputs"]["location"].items()]
        header = list(hours[0].keys())[:50]
        rows = [[str(hour.get(name, "")) for name in header] for hour in hours]
    except (ValueError, RecursionError) as error:
        raise InputError(Text("The JSON in this file is damaged or cut short.")) from error
    except (LookupError, TypeError, AttributeError) as error:
        raise InputError(Text("This JSON is not a PVGIS typical year. Use PVGIS’s TMY tool.")) from error
    return _record(Table(site, header, rows))


def as_snapshots(on_the_hour: Record, offset_hours: float) -> Record:
    """The offset differs from place to place. Where a file omits it, the sun refines the usual one."""
    stated = abs(offset_hours) <= 1
    seconds = round((offset_hours if stated else USUAL_OFFSET_HOURS) * 3600)
    return replace(
        on_the_hour,
        source="pvgis",
        times=on_the_hour.times + np.timedelta64(seconds, "s"),
        utc_offset_hours=0.0,
        clock="stated" if stated else "approximate",
        sampling="snapshot",
    )


def _record(table: Table) -> Record:
    record = Record(
        source="pvgis",
        times=to_timestamps(table.column(table.find("time.*") or 0), strict=False).wall,
        series=named_columns(table, _COLUMNS),
        latitude=labelled(table.above, "latitude"),
        longitude=labelled(table.above, "longitude"),
        elevation_m=labelled(table.above, "elevation"),
    )
    return as_snapshots(record, labelled(table.above, OFFSET_LABEL))
