"""From the sky to DC power, one roof face at a time."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pvlib

from pvcommon.codec import Floats
from pvcommon.messages import InputError, Text
from sizing.engine.horizon import Horizon
from sizing.engine.sky import Sky, unit_vector
from sizing.engine.system import Array, Face, YieldOptions
from sizing.weather.year import Weather

ALBEDO = 0.2
MODULE_EFFICIENCY = 0.19  # only for the share of sunlight that does not become heat
NOCT_RISE_C = {"open_rack": 0.0, "roof": 4.0}

_GLASS_STEPS = 4096
_GLASS = pvlib.iam.physical(np.degrees(np.arccos(np.linspace(0, 1, _GLASS_STEPS + 1))), n_ar=1.29)


def _glass(cos_incidence: Floats) -> Floats:
    """What coated glass lets through, relative to light that meets it square on."""
    return _GLASS.take((cos_incidence * _GLASS_STEPS + 0.5).astype(np.intp))


def _diffuse_glass(tilt: float) -> Floats:
    """The same for sky and for ground light, at Brandemuehl and Beckman's equivalent angles."""
    angles = [59.7 - 0.1388 * tilt + 0.001497 * tilt**2, 90 - 0.5788 * tilt + 0.002693 * tilt**2]
    return _glass(np.cos(np.radians(angles)))


def cell_temperature(poa: Floats, temp_air: Floats, wind_speed: Floats, options: YieldOptions) -> Floats:
    noct = options.noct_c + NOCT_RISE_C[options.mounting]
    return pvlib.temperature.noct_sam(poa, temp_air, np.maximum(wind_speed, 0), noct, MODULE_EFFICIENCY)


def dc_w_per_kwp(irradiance: Floats | float, temp_cell: Floats, options: YieldOptions) -> Floats:
    """Power before the DC losses, from the irradiance that reaches the cells, modelled or measured."""
    return irradiance * np.maximum(1 + options.gamma_pmp_pct / 100 * (temp_cell - 25), 0)


@dataclass(frozen=True, eq=False)
class FaceYear:
    """One face over the lit steps, in W/m² or W per kWp, which are the same number at 25 °C."""

    open_poa: Floats  # with no horizon
    poa: Floats
    effective: Floats  # after shading and reflection
    temp_cell: Floats
    dc: Floats  # before the DC losses
    dc_per_dni: Floats  # what one more W/m² of beam would add to `dc`


class Roof:
    """A site's sky and skyline, ready for any number of faces."""

    def __init__(self, weather: Weather, options: YieldOptions) -> None:
        self.options = options
        self.sky = Sky(weather)
        self.spread = self.sky.spread() if options.subhourly else None
        blocked = any(height > 0 for _, height in options.horizon)
        self._horizon = Horizon(options.horizon, self.sky) if blocked else None

    def face_year(self, face: Face) -> FaceYear:
        sky, options = self.sky, self.options
        normal = unit_vector(face.tilt, face.azimuth)
        facing = np.clip(normal @ sky.direction, 0, 1)
        dome = sky.isotropic * ((1 + normal[2]) / 2) + sky.horizon_band * np.hypot(normal[0], normal[1])
        # Perez's sky never gives less than nothing.
        dome = np.maximum(dome, -sky.circumsolar * facing)
        ground = sky.ghi * (ALBEDO * (1 - normal[2]) / 2)
        glass, direct = _glass(facing), (sky.dni + sky.circumsolar) * facing
        open_poa = poa = direct + dome + ground
        if self._horizon:
            visible = self._horizon.sun_visible
            facing, direct = facing * visible, direct * visible
            dome = np.maximum(dome * self._horizon.sky_visible(normal), -direct)
            poa = direct + dome + ground
        unshaded = 1 - face.shading_pct / 100
        dome_glass, ground_glass = _diffuse_glass(face.tilt)
        effective = np.maximum(direct * glass + dome * dome_glass + ground * ground_glass, 0) * unshaded
        temp_cell = cell_temperature(poa, sky.temp_air, sky.wind_speed, options)
        per_watt = dc_w_per_kwp(1.0, temp_cell, options)
        dc_per_dni = facing * glass * unshaded * per_watt
        return FaceYear(open_poa, poa, effective, temp_cell, effective * per_watt, dc_per_dni)

    def combined(self, arrays: Sequence[Array]) -> "ArrayYear":
        kwp = sum(array.kwp for array in arrays)
        if kwp <= 0:
            raise InputError(Text("There are no panels to simulate."))
        dc, dc_per_dni, poa = np.zeros(self.sky.lit.size), np.zeros(self.sky.lit.size), 0.0
        for array in arrays:
            year, share = self.face_year(array.face), array.kwp / kwp
            kept = share * (1 - self.options.dc_loss_pct / 100)
            dc += kept * year.dc
            dc_per_dni += kept * year.dc_per_dni
            poa += share * self.sky.kilo_hours(year.poa)
        return ArrayYear(kwp, dc, dc_per_dni, poa)


@dataclass(frozen=True, eq=False)
class ArrayYear:
    """Several faces together, per kWp of the whole and after the DC losses."""

    kwp: float
    dc: Floats
    dc_per_dni: Floats
    poa_kwh_m2: float
