"""Yield against tilt and azimuth."""

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import CubicSpline

from pvcommon.codec import Floats
from sizing.engine.averaging import averaged
from sizing.engine.dc import Roof
from sizing.engine.efficiency import GENERIC_CURVE
from sizing.engine.inverter import generic_ac_w
from sizing.engine.system import Array, Face, YieldOptions
from sizing.weather.year import Weather

TYPICAL_RATIO = 1.1
_MAP_STEP = 5
_SIMULATED_TILTS = np.arange(0, 91, 15)
_SIMULATED_AZIMUTHS = np.arange(0, 361, 20)


@dataclass(frozen=True, kw_only=True)
class OrientationMap:
    tilts: tuple[int, ...]
    azimuths: tuple[int, ...]
    kwh_per_kwp: tuple[tuple[float, ...], ...]  # a row for each tilt
    best_tilt: int
    best_azimuth: int
    best_kwh_per_kwp: float

    def share_of_best(self, tilt: float, azimuth: float) -> float:
        """From 0 to 1."""
        by_tilt = [np.interp(azimuth % 360, self.azimuths, row) for row in self.kwh_per_kwp]
        found = float(np.interp(tilt, self.tilts, by_tilt))
        return min(found / self.best_kwh_per_kwp, 1.0) if self.best_kwh_per_kwp else 0.0


def specific_yield(weather: Weather, face: Face, options: YieldOptions) -> float:
    """AC kWh per kWp and year, on the generic inverter at a typical ratio."""
    return _yield_on(Roof(weather, options), face)


def orientation_map(weather: Weather, options: YieldOptions) -> OrientationMap:
    # Hours are enough to compare planes, however fine the weather is.
    by_degree = _yield_by_degree(Roof(averaged(weather, 60), options))
    tilt, azimuth = (int(i) for i in np.unravel_index(by_degree.argmax(), by_degree.shape))
    best = specific_yield(weather, Face(tilt, azimuth), options)
    grid = by_degree[::_MAP_STEP, ::_MAP_STEP] * best / max(by_degree.max(), 1e-9)
    return OrientationMap(
        tilts=tuple(range(0, 91, _MAP_STEP)),
        azimuths=tuple(range(0, 361, _MAP_STEP)),
        kwh_per_kwp=tuple(map(tuple, grid.tolist())),
        best_tilt=tilt,
        best_azimuth=azimuth % 360,
        best_kwh_per_kwp=best,
    )


def _yield_on(roof: Roof, face: Face) -> float:
    return roof.sky.kilo_hours(generic_ac_w(roof, [Array(face, 1.0)], 1 / TYPICAL_RATIO, GENERIC_CURVE))


def _yield_by_degree(roof: Roof) -> Floats:
    """Yield is smooth in both angles, so splines through a hundred planes give all the others."""
    simulated = np.full((_SIMULATED_TILTS.size, _SIMULATED_AZIMUTHS.size), _yield_on(roof, Face(0, 0)))
    for row, tilt in zip(simulated[1:], _SIMULATED_TILTS[1:], strict=True):
        row[:-1] = [_yield_on(roof, Face(tilt, azimuth)) for azimuth in _SIMULATED_AZIMUTHS[:-1]]
        row[-1] = row[0]
    all_round = CubicSpline(_SIMULATED_AZIMUTHS, simulated, axis=1, bc_type="periodic")(np.arange(361))
    return np.maximum(CubicSpline(_SIMULATED_TILTS, all_round)(np.arange(91)), 0)
