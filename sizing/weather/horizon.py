"""Horizon files, as heights by azimuth clockwise from north."""

import json
import re

import numpy as np

from pvcommon.codec import Floats
from pvcommon.columns import to_floats
from pvcommon.decoding import decode
from pvcommon.messages import InputError, Text, TooLargeError
from pvcommon.tables import Rows, column, find_table, read_rows, split_rows
from pvcommon.workbooks import is_workbook

MAX_BYTES = 2**20
MAX_POINTS = 3601

_NUMBER = re.compile(r"[-−+]?[\d.,]*\d([eE][-+]?\d+)?°?")
_NO_HORIZON = Text(
    "No horizon was found. Use a PVGIS horizon file, a list of heights, or columns of azimuth and height."
)


def read_horizon(data: bytes) -> tuple[tuple[float, float], ...]:
    """(azimuth, height) in degrees, sorted. Of two heights for one azimuth the higher is kept."""
    if len(data) > MAX_BYTES:
        raise TooLargeError(Text("A horizon file may be up to {mb} MB.", mb=MAX_BYTES // 2**20))
    azimuths, heights = _points([[cell for cell in row if cell] for row in _rows(data)])
    if len(heights) > MAX_POINTS:
        raise TooLargeError(Text("A horizon may have up to {points} points.", points=MAX_POINTS))
    if len(heights) < 2:
        raise InputError(_NO_HORIZON)
    if not ((heights >= -10) & (heights <= 90)).all():
        raise InputError(Text("Each horizon point needs a height between 0° and 90°."))
    if not ((azimuths >= 0) & (azimuths <= 360)).all():
        raise InputError(
            Text("Azimuths must run from 0° to 360°, clockwise from north: 90° is east and 180° is south.")
        )
    points = sorted(zip((azimuths % 360).tolist(), np.maximum(heights, 0).tolist(), strict=True))
    return tuple(dict(points).items())


def _rows(data: bytes) -> Rows:
    if is_workbook(data):
        return read_rows(data)
    text = decode(data).strip()
    if text.startswith("{"):
        return _json_rows(text)
    lines = [line.strip() for line in text.split("\n") if line.strip()]
    if any(re.match(r"A +H_hor", line) for line in lines):
        return [line.split() for line in lines]
    if _has_decimal_commas_only([line for line in lines if line[0].isdigit()]):
        return [[line] for line in lines]
    return split_rows(text)


def _has_decimal_commas_only(lines: list[str]) -> bool:
    """`12,5` is one height, unless the lines read as azimuths that go round the compass."""
    matches = [match for line in lines if (match := re.fullmatch(r"(\d{1,3})(,\d+)?", line))]
    return 0 < len(matches) == len(lines) and all(int(match[1]) < 90 for match in matches)


def _json_rows(text: str) -> Rows:
    try:
        profile = json.loads(text)["outputs"]["horizon_profile"]
        return [["A", "H_hor"], *([str(point["A"]), str(point["H_hor"])] for point in profile)]
    except (ValueError, LookupError, TypeError, RecursionError) as error:
        raise InputError(_NO_HORIZON) from error


def _points(rows: Rows) -> tuple[Floats, Floats]:
    numeric = [i for i, row in enumerate(rows) if _NUMBER.fullmatch(row[0])]
    if not numeric:
        raise InputError(_NO_HORIZON)
    above, body = rows[: numeric[0]], rows[numeric[0] : numeric[-1] + 1]
    if len(body) == 1:
        body = [[cell] for cell in body[0]]
    first, width = _degrees(body, 0), max(map(len, body))
    if width == 1:
        return np.arange(len(first)) * 360 / len(first), first
    second = _degrees(body, 1)
    if find_table(above, lambda names: "h hor" in names) or (width == 6 and first[0] == -180):
        return first + 180, second  # PVGIS counts from south
    if width > 2 and not above:
        raise InputError(_NO_HORIZON)
    height_first = find_table(
        above[-1:], lambda names: len(names) > 1 and names[1].startswith(("azi", "azy"))
    )
    return (second, first) if height_first else (first, second)


def _degrees(rows: Rows, index: int) -> Floats:
    return to_floats([cell.removesuffix("°") for cell in column(rows, index)])
