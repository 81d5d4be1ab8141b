"""NSRDB and SAM CSV: two lines about the site, then rows stamped with the moment that they stand for."""

import re

import numpy as np

from pvcommon.tables import Rows, find_table, fold
from sizing.weather.readers import plain
from sizing.weather.readers.cells import named_columns
from sizing.weather.record import Record

_SITE = {
    "latitude": "lat(itude)?",
    "longitude": "lon(g|gitude)?|lng",
    "zone": "tz|time ?zone",
    "elevation": "el|elev|(site )?elevation|altitude",
}


def read(rows: Rows) -> Record | None:
    table = find_table(rows, lambda names: {"month", "day", "hour"} <= set(names))
    about = table and find_table(
        table.above, lambda names: {"latitude", "lat"} & set(names) and len(names) > 2
    )
    if not table or not about or not about.rows:
        return None
    site = {name: float(values[0]) for name, values in named_columns(about, _SITE).items()}
    times = plain.times_from_parts(table)
    if times is None or np.isnan(site.get("zone", np.nan)):
        return None
    if table.find("minute") is None:
        times = times + np.timedelta64(30, "m")
    satellite = any(re.match("nsrdb|psm", fold(cell)) for cell in about.rows[0])
    return Record(
        source="nsrdb" if satellite else "sam",
        times=times,
        series=plain.series_of(table, times),
        utc_offset_hours=site["zone"],
        sampling="snapshot" if satellite else "mean",
        latitude=site["latitude"],
        longitude=site.get("longitude", np.nan),
        elevation_m=site.get("elevation", np.nan),
    )
