"""The spread of power within a time step, which a mean hides from the inverter's limit.

Passing clouds switch the sun's beam on and off. A step is a bright part and a dull part: the beam's
clearness says how long the bright part lasts, and its change from step to step how far apart they are.
"""

from dataclasses import dataclass

import numpy as np

from pvcommon.codec import Floats

_HIGH_SUN = 0.3  # cosine of the zenith angle


@dataclass(frozen=True)
class Parameters:
    """Fitted by scripts/fit_subhourly.py."""

    ceiling: float = 0.882  # the beam between clouds, over that of the site's clearest hours
    half_variability: float = 0.127  # the change in clearness at which the parts are half-way apart
    step_exponent: float = 0.242  # how fast shorter steps come to show the spread by themselves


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


def clear_sky_dni(dni_extra: Floats, airmass: Floats) -> Floats:
    """Meinel's clear-sky beam. Only its shape matters: each site's own weather sets the level."""
    return dni_extra * 0.7 ** (airmass**0.678)


def unseen_share(step_minutes: int, snapshot: bool, parameters: Parameters = FITTED) -> float:
    share = ((step_minutes - 1) / 59) ** parameters.step_exponent
    return float(share * (SNAPSHOT_SHARE if snapshot else 1.0))


def beam_spread(
    dni: Floats, clear_dni: Floats, cos_zenith: Floats, share: float, parameters: Parameters = FITTED
) -> Spread:
    """The spread of consecutive daylight steps. The two parts always average to the step's own DNI."""
    clearness = dni / clear_dni
    level = parameters.ceiling * _clearest(clearness[cos_zenith > _HIGH_SUN])
    bright = np.minimum(clearness / level, 1)
    change = np.abs(np.diff(bright, prepend=bright[:1], append=bright[-1:]))
    variability = (change[:-1] + change[1:]) / 2
    gap = variability / (variability + parameters.half_variability) * level * clear_dni
    return Spread(bright, gap * (1 - bright), gap * bright, share)


def _clearest(clearness: Floats) -> float:
    """The 98th percentile, with a floor for a sky that never clears."""
    if not clearness.size:
        return 1.0
    rank = int(0.98 * clearness.size)
    return max(float(np.partition(clearness, rank)[rank]), 0.7)
