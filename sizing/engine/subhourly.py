"""The spread of power within a time step, which a mean hides from the inverter's limit.

Passing clouds switch the sun's beam on and off, so a step is a bright part and a dull part. At their
furthest apart, one is a little above the clear sky and the other has no beam. The variability of
clearness from step to step says how far apart they are.
"""

from dataclasses import dataclass

import numpy as np

from pvcommon.codec import Floats

_LOW_SUN, _HIGH_SUN = 0.05, 0.3  # cosines of the zenith angle


@dataclass(frozen=True)
class Parameters:
    """Fitted by scripts/fit_subhourly.py."""

    ceiling: float = 1.063  # GHI between clouds, whose edges add light, over the clear sky's
    half_variability: float = 0.048  # at which the parts are half-way apart
    step_exponent: float = 0.288  # how fast shorter steps come to show the spread by themselves


FITTED = Parameters()
SNAPSHOT_SHARE = 0.5  # a satellite's snapshots already show about half of the spread


@dataclass(frozen=True, eq=False)
class Spread:
    """DNI is `rise` W/m² above its mean for `bright` of each step, and `fall` below it for the rest."""

    bright: Floats
    rise: Floats
    fall: Floats
    share: float  # of the effect that the weather does not already show

    def hidden_excess(self, power: Floats, per_dni: Floats, limit: float) -> Floats:
        """Mean power above the limit, beyond what the step's mean shows. `per_dni` is power per W/m²."""
        lost_bright = self.bright * (power + per_dni * self.rise - limit)
        lost_dull = (1 - self.bright) * (limit - power + per_dni * self.fall)
        # Under the limit only the bright part overshoots; over it, the dull part falls short.
        return self.share * np.maximum(np.minimum(lost_bright, lost_dull), 0)

    def total_hidden_excess(self, power: Floats, per_dni: Floats, limits: Floats) -> Floats:
        """The sum of `hidden_excess` over all steps, for each of many limits."""
        high = power + per_dni * self.rise
        near = np.flatnonzero(high > limits.min())
        power, bright = power[near], self.bright[near]
        low = power - (per_dni * self.fall)[near]
        levels = np.concatenate([high[near], low, power])
        weights = np.concatenate([bright, 1 - bright, np.full(near.size, -1.0)])
        order = np.argsort(-levels)
        levels, weights = levels[order], weights[order]
        above = np.searchsorted(-levels, -limits)
        time, energy = (np.concatenate([[0], np.cumsum(x)])[above] for x in (weights, weights * levels))
        return self.share * np.maximum(energy - limits * time, 0)


def unseen_share(step_minutes: int, snapshot: bool, parameters: Parameters = FITTED) -> float:
    share = ((step_minutes - 1) / 59) ** parameters.step_exponent
    return float(share * (SNAPSHOT_SHARE if snapshot else 1.0))


@dataclass(frozen=True, eq=False)
class ClearSky:
    cos_zenith: Floats
    ghi_shape: Floats  # GHI but for a factor, which each site's own clearest hours give
    dni: Floats

    def at(self, steps: np.ndarray) -> "ClearSky":
        return ClearSky(self.cos_zenith[steps], self.ghi_shape[steps], self.dni[steps])


def clear_sky(dni_extra: Floats, cos_zenith: Floats, airmass: Floats, elevation_m: float) -> ClearSky:
    """The beam is Meinel's, with Laue's term for altitude."""
    cos_zenith, thinning = np.maximum(cos_zenith, _LOW_SUN), 0.14 * min(elevation_m / 1000, 3)
    dni = dni_extra * ((1 - thinning) * 0.7 ** (airmass**0.678) + thinning)
    return ClearSky(cos_zenith, dni_extra * cos_zenith**1.05, dni)


def beam_spread(ghi: Floats, dni: Floats, clear: ClearSky, share: float, parameters: Parameters) -> Spread:
    """The spread of consecutive daylight steps. The two parts always average to the step's own DNI."""
    clear_ghi = clear.ghi_shape * _clearest((ghi / clear.ghi_shape)[clear.cos_zenith > _HIGH_SUN])
    clearness = ghi / clear_ghi
    headroom = np.minimum((parameters.ceiling * clear_ghi - ghi) / clear.cos_zenith, clear.dni - dni)
    headroom = np.maximum(headroom, 1e-9)
    # The second difference: broken cloud zigzags, while fog that lifts is a steady ramp.
    variability = np.abs(np.diff(clearness, 2, prepend=clearness[:1], append=clearness[-1:])) / 2
    apart = variability / (variability + parameters.half_variability)
    return Spread(dni / (dni + headroom), apart * headroom, apart * dni, share)


def _clearest(clearness: Floats) -> float:
    """The 98th percentile, with a floor for a sky that never clears."""
    if not clearness.size:
        return 1.0
    rank = int(0.98 * clearness.size)
    return max(float(np.partition(clearness, rank)[rank]), 0.6)
