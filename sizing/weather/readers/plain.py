"""Any table with a time and global horizontal irradiance, known by its column names."""

import re
from collections.abc import Sequence

import numpy as np

from pvcommon.codec import Floats
from pvcommon.tables import Rows, Table, find_table, fold
from pvcommon.timestamps import Times, to_timestamps
from sizing.weather.grid import step_minutes
from sizing.weather.readers.cells import floats, labelled, named_columns
from sizing.weather.record import Record, Series, compose_times

_OTHER = r"clear\w*|cs|flag|source|uncert\w*|illum\w*|tilt\w*|poa|incl\w*|dir|direction|dew|cell|module"
_NOT = rf"(?!.*\b({_OTHER})\b)"
_NAMES = {
    "ghi": r"ghi|gh|g h|global\w*|glob ?hor|shortwave radiation|(solar )?(ir)?radiation|(solar )?irradiance"
    r"|allsky sfc sw dwn|naslonecznienie|(natezenie )?promieniowani\w(?! rozpr| bezp)",
    "dni": r"dni|dn|bni|gb n|beam(?! hor)|direct normal",
    "dhi": r"dhi|df|gd h|diffuse|diff ?hor|promieniowanie rozproszone",
    "temp_air": r"temp|temperatur[ea]?|tdry|t2m|t ?amb|t ?air|(air|ambient) temp\w*|dry ?bulb",
    "wind_speed": r"wind|wspd|ws|ws10m|wind ?(speed|vel)|wiatr|predkosc wiatru",
}
_COLUMNS = {name: rf"{_NOT}({pattern})( .*)?" for name, pattern in _NAMES.items()}
_COLUMNS["ghi"] = rf"{_NOT}(.* ghi( .*)?|({_NAMES['ghi']})( .*)?)"
_PARTS = {
    "year": "year|rok|yr",
    "month": "month|miesiac|mo",
    "day": "day|dzien|dy",
    "hour": "(hour|godzina|hr)( utc)?",
    "minute": "minute|minuta|min",
}
_DATE = r"(\w+ )?(date|data|datum|day|dzien)( .*)?"
_TIME = r"(\w+ )?(time|date ?time|timestamp|czas|zeit\w*|hour|godzina|period (end|start))(?! zone)( .*)?|utc"
_UNITS = (  # the columns, the unit in a folded name, then factor and addend
    ("ghi dni dhi", r"\bkwh? ?m", 1000, 0),
    ("temp_air", r" (deg ?)?f$|fahrenheit", 5 / 9, -160 / 9),
    ("temp_air", r" k$|kelvin", 1, -273.15),
    ("wind_speed", r"\bkm ?h", 1 / 3.6, 0),
    ("wind_speed", r"\bmph", 0.44704, 0),
)


def read(rows: Rows) -> Record | None:
    table = find_table(rows, _is_header)
    if not table:
        return None
    times, in_utc = times_from_parts(table), False
    if times is None:
        times, in_utc = _stamps(table)
    return Record(
        source="table",
        times=times,
        series=series_of(table, times),
        clock="utc" if in_utc else "unknown",
        latitude=_coordinate(table, "lat|latitude"),
        longitude=_coordinate(table, "lon|longitude"),
    )


def series_of(table: Table, times: Times) -> Series:
    """The weather columns, in W/m², °C and m/s."""
    found = {name: table.find(pattern) for name, pattern in _COLUMNS.items()}
    return {
        name: _converted(floats(table.rows, index), name, fold(table.header[index]), times)
        for name, index in found.items()
        if index is not None
    }


def times_from_parts(table: Table) -> Times | None:
    parts = named_columns(table, _PARTS)
    if not {"month", "day", "hour"} <= parts.keys():
        return None
    counts_from_one = (parts["hour"] == 24).any() and not (parts["hour"] == 0).any()
    hours = parts["hour"] - int(counts_from_one) + parts.get("minute", 0) / 60
    return compose_times(parts["month"], parts["day"], hours, parts.get("year"))


def _is_header(names: Sequence[str]) -> bool:
    def has(pattern: str) -> bool:
        return any(re.fullmatch(pattern, name) for name in names)

    light = has(_COLUMNS["ghi"]) or (has(_COLUMNS["dni"]) and has(_COLUMNS["dhi"]))
    return light and (has(_DATE) or has(_TIME) or has(_PARTS["hour"]) or not names[0])


def _stamps(table: Table) -> tuple[Times, bool]:
    date, time = table.find(_DATE), table.find(_TIME)
    first = date if date is not None else time or 0
    clocks = table.column(time) if time is not None and time != first else None
    if clocks and len(clocks[0]) > 14:  # a whole timestamp beside a date
        stamps = to_timestamps(clocks, strict=False)
    else:
        stamps = to_timestamps(table.column(first), clocks, strict=False)
    if stamps.utc is not None:
        return stamps.utc, True
    return stamps.wall, bool(re.search(r"\b(utc|gmt)$", fold(table.header[first if time is None else time])))


def _converted(values: Floats, name: str, header: str, times: Times) -> Floats:
    known = np.where(values <= -99, np.nan, values)
    for names, unit, factor, addend in _UNITS:
        if name in names.split() and re.search(unit, header):
            known = known * factor + addend
    if re.search(r"\bk?wh ?m", header):
        return known * 60 / step_minutes(times)
    return known


def _coordinate(table: Table, label: str) -> float:
    """From a column of the table, a line above it, or a small table above it."""
    about = find_table(table.above, lambda names: any(re.fullmatch(label, name) for name in names))
    for place in (table, about):
        if place and place.rows and (index := place.find(label)) is not None and len(place.header) > 2:
            return float(floats(place.rows[:1], index)[0])
    return labelled(table.above, label)
