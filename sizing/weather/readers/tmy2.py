"""TMY2: fixed columns, hour-ending local standard time, temperature and wind in tenths."""

import re

import numpy as np

from pvcommon.tables import MAX_ROWS
from sizing.weather.readers.cells import floats
from sizing.weather.record import Record, compose_times

_SITE = re.compile(
    r"^ ?\d{5} .{0,40}? (-?\d\d?) +([NS]) +(\d\d?) +(\d\d?)"
    r" +([EW]) +(\d{1,3}) +(\d\d?) +(-?\d{1,4})\s*\n ?\d{8}",
    re.MULTILINE | re.IGNORECASE,
)
_FIELDS = ((2, 4), (4, 6), (6, 8), (16, 20), (22, 26), (28, 32), (66, 70), (94, 97))


def read(text: str) -> Record | None:
    site = _SITE.search(text[:5000])
    if not site:
        return None
    lines = [line.strip() for line in text[site.end(8) :].split("\n", MAX_ROWS)]
    rows = [[line[start:end] for start, end in _FIELDS] for line in lines if len(line) >= _FIELDS[-1][1]]
    month, day, hour, ghi, dni, dhi, temperature, wind = (floats(rows, i) for i in range(len(_FIELDS)))
    return Record(
        source="tmy2",
        times=compose_times(month, day, hour - 0.5),
        series={
            "ghi": ghi,
            "dni": dni,
            "dhi": dhi,
            "temp_air": np.where(temperature == 9999, np.nan, temperature / 10),
            "wind_speed": np.where(wind == 999, np.nan, wind / 10),
        },
        utc_offset_hours=int(site[1]),
        latitude=_degrees(*site.group(2, 3, 4)),
        longitude=_degrees(*site.group(5, 6, 7)),
        elevation_m=float(site[8]),
    )


def _degrees(side: str, degrees: str, minutes: str) -> float:
    return round(int(degrees) + int(minutes) / 60, 4) * (-1 if side in "SWsw" else 1)
