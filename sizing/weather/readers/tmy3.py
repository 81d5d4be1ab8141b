"""TMY3: means over the hour that ends at the stamp, in local standard time."""

import numpy as np

from pvcommon.tables import Rows, find_table
from pvcommon.timestamps import to_timestamps
from sizing.weather.readers.cells import named_columns, number
from sizing.weather.record import Record

_COLUMNS = {
    "ghi": "ghi w m ?2",
    "dni": "dni w m ?2",
    "dhi": "dhi w m ?2",
    "temp_air": "dry bulb c",
    "wind_speed": "wspd m s",
}


def read(rows: Rows) -> Record | None:
    table = find_table(rows, lambda names: names[:2] == ["date mm dd yyyy", "time hh mm"])
    if not table or not table.above or np.isnan(number(site := table.above[-1], 3)):
        return None
    ends = to_timestamps(table.column(0), table.column(1), strict=False).wall
    return Record(
        source="tmy3",
        times=ends - np.timedelta64(30, "m"),
        series=named_columns(table, _COLUMNS),
        utc_offset_hours=number(site, 3),
        latitude=number(site, 4),
        longitude=number(site, 5),
        elevation_m=number(site, 6),
    )
