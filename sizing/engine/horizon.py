"""Distant obstacles: when they hide the sun, and how much sky they take from a plane."""

import numpy as np

from pvcommon.codec import Floats
from sizing.engine.sky import Sky, unit_vector

_AZIMUTHS = np.arange(2.5, 360, 5.0)
_LAYERS = (np.arange(8)[:, None] + 0.5) / 8


class Horizon:
    """Heights by azimuth, in degrees, joined by straight lines all the way round."""

    def __init__(self, points: tuple[tuple[float, float], ...], sky: Sky) -> None:
        self._points = np.array(points, dtype=float).T
        self.sun_visible = self._sun_visible(sky)
        heights = self.height(_AZIMUTHS)
        elevations = _LAYERS * heights
        azimuths = np.broadcast_to(_AZIMUTHS, elevations.shape)
        self._patches = unit_vector(90 - elevations.ravel(), azimuths.ravel())
        patch_size = np.radians(heights) / _LAYERS.size * 2 * np.pi / _AZIMUTHS.size
        self._solid_angles = (np.cos(np.radians(elevations)) * patch_size).ravel()

    def height(self, azimuth: Floats) -> Floats:
        return np.clip(np.interp(azimuth, self._points[0], self._points[1], period=360), 0, 90)

    def _sun_visible(self, sky: Sky) -> Floats:
        """The share of each step's sunlit time that the sun spends above the skyline."""
        height = self.height(sky.sun.azimuth[sky.lit])
        elevation = 90 - sky.sun.zenith[sky.lit]
        climb = np.abs(np.gradient(sky.sun.zenith))[sky.lit]
        top = np.maximum(elevation + climb / 2, 1e-6)
        sunlit = np.clip(climb, 1e-6, top)
        return np.clip((top - height) / sunlit, 0, 1)

    def sky_visible(self, normal: Floats) -> float:
        """The share of a plane's even sky light that is left."""
        hidden = np.maximum(normal @ self._patches, 0) @ self._solid_angles / np.pi
        return max(1 - float(hidden / ((1 + normal[2]) / 2)), 0.0)
