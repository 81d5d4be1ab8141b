"""EnergyPlus weather: means over the hour that ends at the stamp, in local standard time."""

from dataclasses import replace

import numpy as np

from pvcommon.codec import Floats
from pvcommon.tables import Rows, find_table
from sizing.weather.readers import pvgis
from sizing.weather.readers.cells import floats, labelled, number
from sizing.weather.record import Record, compose_times

_COLUMNS = {"temp_air": 6, "ghi": 13, "dni": 14, "dhi": 15, "wind_speed": 21}


def read(rows: Rows) -> Record | None:
    table = find_table(rows, lambda names: names[0] == "location" and len(names) >= 9)
    if not table or not any(row[0][:1].isdigit() and len(row) > 15 for row in table.rows[:30]):
        return None
    site, notes = table.header, table.rows[:8]
    body = [row for row in table.rows if row[0][:1].isdigit()]
    month, day, hour, minute = (floats(body, index) for index in range(1, 5))
    zone = number(site, 8)
    record = Record(
        source="epw",
        times=compose_times(month, day, hour - 1 + _middles(hour, minute), floats(body, 0)),
        series={name: floats(body, index) for name, index in _COLUMNS.items()},
        utc_offset_hours=float(np.nan_to_num(zone)),
        clock="unknown" if np.isnan(zone) else "stated",
        latitude=number(site, 6),
        longitude=number(site, 7),
        elevation_m=number(site, 9),
    )
    offset = labelled(notes, pvgis.OFFSET_LABEL)
    if np.isnan(offset) and [cell.lower() for cell in site[3:5]] != ["unknown", "ecmwf/era"]:
        return record
    # PVGIS writes UTC rows whatever zone the header names, and counts its offset from the hour's end.
    return pvgis.as_snapshots(replace(record, times=record.times - np.timedelta64(30, "m")), offset + 1)


def _middles(hour: Floats, minute: Floats) -> Floats | float:
    """Where in its hour each row's interval has its middle. Hourly files write the minute as 0 or 60."""
    per_hour = round(len(hour) / (1 + np.count_nonzero(np.diff(hour))))
    if per_hour <= 1:
        return 0.5
    ends = minute / 60 if (minute == 60).any() else minute / 60 + 1 / per_hour
    return ends - 0.5 / per_hour
