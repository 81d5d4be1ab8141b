"""A panel's I-V curve from its datasheet: the single-diode model."""

import math
from dataclasses import dataclass

import numpy as np
import pvlib

from catalog.specs import PanelSpec
from pvcommon.codec import Floats

# Typical of crystalline silicon. They serve the yield only, never a safety check.
TYPICAL_BETA_PCT = -0.3
TYPICAL_ALPHA_PCT = 0.05
_STC_KELVIN = 298.15
_NO_SHUNT_OHM = 1e6
_FIT_TOLERANCE = 0.02


@dataclass(frozen=True, eq=False)
class Curves:
    """One panel's curve at each of many steps. The rows are the five parameters, in pvlib's order."""

    parameters: Floats

    def at(self, steps: np.ndarray) -> "Curves":
        return Curves(self.parameters[:, steps])

    def current(self, volts: Floats | float) -> Floats:
        return np.maximum(pvlib.pvsystem.i_from_v(volts, *self.parameters), 0)

    def voltage(self, amps: Floats | float) -> Floats:
        return np.maximum(pvlib.pvsystem.v_from_i(amps, *self.parameters), 0)

    def maximum_power_point(self) -> tuple[Floats, Floats]:
        """Volts and amps."""
        volts = np.maximum(pvlib.singlediode.batzelis(*self.parameters)["v_mp"], 1e-6)
        # The explicit estimate is poor on a rounded curve: move to the top of a parabola through it.
        below, at, above = (x * self.current(x * volts) for x in (0.97, 1.0, 1.03))
        volts = volts * (
            1 + np.clip(0.015 * (above - below) / np.maximum(2 * at - above - below, 1e-12), -0.15, 0.15)
        )
        return volts, self.current(volts)


@dataclass(frozen=True)
class Diode:
    v_oc_v: float
    beta_pct: float
    alpha_pct: float
    light_a: float
    series_ohm: float
    shunt_ohm: float
    thermal_v: float

    def curves(self, irradiance: Floats, temp_cell: Floats) -> Curves:
        """De Soto's scaling, but with the diode current set so that Voc follows the datasheet exactly."""
        suns, warming = np.maximum(irradiance, 0.01) / 1000, temp_cell - 25
        light = self.light_a * (1 + self.alpha_pct / 100 * warming)
        thermal = self.thermal_v * (1 + warming / _STC_KELVIN)
        v_oc = self.v_oc_v * np.maximum(1 + self.beta_pct / 100 * warming, 0.05)
        saturation = (light - v_oc / self.shunt_ohm) / np.expm1(v_oc / thermal)
        series = np.full_like(suns, self.series_ohm)
        return Curves(np.array([light * suns, saturation, series, self.shunt_ohm / suns, thermal]))


def fit_diode(panel: PanelSpec) -> Diode | None:
    """None where the four I-V figures are missing or describe no real curve."""
    v_oc, v_mp, i_sc, i_mp = panel.v_oc_v, panel.v_mp_v, panel.i_sc_a, panel.i_mp_a
    if not (v_oc and v_mp and i_sc and i_mp and v_oc / 2 < v_mp < 0.98 * v_oc and i_sc / 2 < i_mp < i_sc):
        return None
    beta = panel.beta_voc_pct or TYPICAL_BETA_PCT
    alpha = TYPICAL_ALPHA_PCT if panel.alpha_isc_pct is None else panel.alpha_isc_pct
    with np.errstate(all="ignore"):
        fit = pvlib.ivtools.sdm.fit_desoto_batzelis(
            v_mp, i_mp, v_oc, i_sc, alpha / 100 * i_sc, beta / 100 * v_oc
        )
    found = [float(fit[name]) for name in ("I_L_ref", "R_s", "R_sh_ref", "a_ref")]
    for values in (found, _without_shunt(v_oc, v_mp, i_sc, i_mp)):
        if all(0 < value < math.inf for value in values) and v_oc / values[-1] < 300:
            diode = Diode(v_oc, beta, alpha, *values)
            volts, amps = diode.curves(np.array([1000.0]), np.array([25.0])).maximum_power_point()
            if np.allclose([volts[0], amps[0]], [v_mp, i_mp], rtol=_FIT_TOLERANCE):
                return diode
    return None


def _without_shunt(v_oc: float, v_mp: float, i_sc: float, i_mp: float) -> list[float]:
    """For when the full fit misses, or needs a negative resistance, as it does for very square curves."""
    knee = math.log(1 - i_mp / i_sc)
    thermal = min((2 * v_mp - v_oc) / (i_mp / (i_sc - i_mp) + knee), (v_mp - v_oc) / knee)
    return [i_sc, max((thermal * knee + v_oc - v_mp) / i_mp, 1e-6), _NO_SHUNT_OHM, thermal]
