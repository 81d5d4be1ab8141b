"""What a cell looks like."""

import re

from sizing.consumption.series.words import UNITS

_NAME = r"[^\W\d_]{3,12}\.?"
MONTH = re.compile(rf"(?P<y>20\d\d)[-/](?P<m>\d\d)|(?P<month>\d\d?[-/.]|{_NAME}[ -])(?P<year>20\d\d)")
_DATE = re.compile(
    rf"({_NAME},? )?(\d{{4}}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.] ?\d\d?[-/.] ?(\d{{4}}|\d\d)"
    rf"|\d\d?\.?[ -]{_NAME}[ -]\d{{2,4}}|{_NAME} \d\d?,? \d{{4}}"
    r"|20\d\d(0[1-9]|1[0-2])[0-3]\d(\d{4}|\d{6})?)(?![\d/]|[.,]\d+$)"
)
_SERIAL = re.compile(r"[45]\d{4}([.,]\d+)?|1\d{9}(\d{3})?")
_NUMBER = re.compile(r"[-+−]?[.,]?\d[\d .,'\u00a0\u202f]{0,24}([eE][-+]?\d+)?")
_WITH_UNIT = re.compile(r"(.{0,20}\d) ?([km]?wh?)", re.IGNORECASE)
_UNITS = {unit.lower(): unit for unit in UNITS}
_OBIS = re.compile(r"\d\d?\.\d\d?\.\d")


def is_date(cell: str) -> bool:
    return bool(_DATE.match(cell) or MONTH.fullmatch(cell))


def is_serial(cell: str) -> bool:
    """An Excel day number or a Unix time."""
    return bool(_SERIAL.fullmatch(cell))


def without_unit(cell: str) -> str:
    return match[1] if cell[-1:] in "hHwW" and (match := _WITH_UNIT.fullmatch(cell)) else cell


def unit_after(cell: str) -> str | None:
    return (
        _UNITS.get(match[2].lower())
        if cell[-1:] in "hHwW" and (match := _WITH_UNIT.fullmatch(cell))
        else None
    )


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(without_unit(cell))) and not _OBIS.fullmatch(cell)
