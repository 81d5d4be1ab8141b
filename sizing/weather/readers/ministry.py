"""The Polish ministry's typical years: 46 or 47 columns of hourly means, centred on the UTC hour."""

import re

from pvcommon.tables import HEADER_SEARCH_ROWS, Rows
from sizing.weather.readers.cells import floats, labelled
from sizing.weather.record import Record, compose_times
from sizing.weather.sources import SOURCES

_COLUMNS = {"temp_air": 4, "wind_speed": 7, "ghi": 9, "bhi": 10, "dhi": 11}
_DEGREES = r"({degrees})(?:([.,]\d+)|[° ]+([0-5]?\d)\b)[°'′ ]*"
_LATITUDE, _LONGITUDE = _DEGREES.format(degrees="49|5[0-4]"), _DEGREES.format(degrees="1[4-9]|2[0-4]")
_SITE = re.compile(rf"\b{_LATITUDE}N?[ ,;]*E? ?{_LONGITUDE}")


def read(rows: Rows) -> Record | None:
    first = next((i for i, row in enumerate(rows[:HEADER_SEARCH_ROWS]) if _is_data(row)), None)
    if first is None or any("ghi" in cell.lower() for row in rows[:first] for cell in row):
        return None
    month, day, hour = (floats(rows[first:], index) for index in (1, 2, 3))
    latitude, longitude = _site(rows[:first])
    return Record(
        source="polish-ministry",
        times=compose_times(month, day, hour),
        series={name: floats(rows[first:], index) for name, index in _COLUMNS.items()},
        latitude=latitude,
        longitude=longitude,
        warnings=(SOURCES["polish-ministry"].note,),
    )


def _is_data(row: list[str]) -> bool:
    return sum(map(bool, row)) in (46, 47) and all(cell[:1].isdigit() for cell in row[:4])


def _site(header: Rows) -> tuple[float, float]:
    """Coordinates within Poland, in degrees and minutes or as decimals."""
    match = _SITE.search(" ".join(" ".join(row) for row in header)[:2000])
    if not match:
        return labelled(header, "latitude"), labelled(header, "longitude")
    return _degrees(*match.group(1, 2, 3)), _degrees(*match.group(4, 5, 6))


def _degrees(whole: str, fraction: str | None, minutes: str | None) -> float:
    return round(float(whole + (fraction or "").replace(",", ".")) + int(minutes or 0) / 60, 4)
