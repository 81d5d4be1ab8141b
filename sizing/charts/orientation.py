"""Positions on the compass and on the map of yield against tilt and azimuth."""

import math
from bisect import bisect
from itertools import groupby
from typing import Any

import numpy as np
from scipy.interpolate import RegularGridInterpolator

from sizing.engine.orientation import OrientationMap
from sizing.engine.ratio_rules import azimuth_to_equator

LEVELS = (0.6, 0.7, 0.8, 0.9, 0.95)
MAP_KEY = list(enumerate([f"< {LEVELS[0]:.0%}", *(f"≥ {level:.0%}" for level in LEVELS)]))
_AZIMUTH_STEP, _TILT_STEP = 3, 2
_NEEDLE = 62
_CLEAR_OF_STAR = 24  # between the centres of a marker and of the star


def compass_needle(azimuth: float) -> dict[str, str]:
    angle = math.radians(azimuth)
    return {"x": f"{_NEEDLE * math.sin(angle):.1f}", "y": f"{-_NEEDLE * math.cos(angle):.1f}"}


def map_point(tilt: float, azimuth: float, latitude: float) -> dict[str, str]:
    """The direction of the equator is in the middle of the map, and steep roofs are at its top."""
    return {"x": f"{(azimuth - azimuth_to_equator(latitude) + 180) % 360:.1f}", "y": f"{2 * (90 - tilt):.1f}"}


def marker_head(point: dict[str, str], star: dict[str, str]) -> dict[str, str]:
    """Where a face's number goes: on its point, or straight above or below where it would hide the star."""
    across, down = (float(point[axis]) - float(star[axis]) for axis in "xy")
    if math.hypot(across, down) >= _CLEAR_OF_STAR:
        return point
    return point | {"y": f"{float(star['y']) + (_CLEAR_OF_STAR if down > 0 else -_CLEAR_OF_STAR):.1f}"}


def map_cells(orientations: OrientationMap, latitude: float) -> list[dict[str, Any]]:
    """Strips of one colour each, row by row."""
    lookup = RegularGridInterpolator((orientations.tilts, orientations.azimuths), orientations.kwh_per_kwp)
    azimuths = (np.arange(_AZIMUTH_STEP / 2, 360, _AZIMUTH_STEP) + azimuth_to_equator(latitude) - 180) % 360
    cells = []
    for tilt in range(0, 90, _TILT_STEP):
        shares = lookup((tilt + _TILT_STEP / 2, azimuths)) / (orientations.best_kwh_per_kwp or 1)
        x = 0
        for level, run in groupby(bisect(LEVELS, share) for share in shares):
            width = _AZIMUTH_STEP * len(list(run))
            cells.append({"x": x, "y": 2 * (90 - tilt - _TILT_STEP), "width": width, "level": level})
            x += width
    return cells
