"""Lenient reading for all formats: a cell that is no number is a gap, which is filled or refused later."""

import re

import numpy as np

from pvcommon.codec import Floats
from pvcommon.columns import to_floats
from pvcommon.tables import Rows, Table, column
from sizing.weather.record import Series


def floats(rows: Rows, index: int) -> Floats:
    return np.clip(to_floats(column(rows, index), strict=False), -1e12, 1e12)


def number(row: list[str], index: int) -> float:
    return float(floats([row], index)[0])


def named_columns(table: Table, patterns: dict[str, str]) -> Series:
    found = {name: table.find(pattern) for name, pattern in patterns.items()}
    return {name: floats(table.rows, index) for name, index in found.items() if index is not None}


def labelled(rows: Rows, label: str) -> float:
    """The number in a line such as `Latitude (decimal degrees): 52.2`, or NaN."""
    pattern = rf"\b(?:{label})(?: ?[(\[][^)\]]{{0,30}}[)\]])?[:= ]+([-−+]?\d+(?:[.,]\d+)?)(?:[ °]*([SW])\b)?"
    for row in rows:
        if match := re.search(pattern, " ".join(row)[:1000], re.IGNORECASE):
            return -abs(number([match[1]], 0)) if match[2] else number([match[1]], 0)
    return np.nan
