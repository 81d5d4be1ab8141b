"""How far the weather's site is from the project's."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pvcommon.messages import Text

EARTH_RADIUS_KM = 6371.0
FAR_KM = 100.0


def distance_km(lat1: ArrayLike, lon1: ArrayLike, lat2: ArrayLike, lon2: ArrayLike) -> Any:
    """Great-circle distance: a number for numbers, an array for arrays."""
    a, b = np.radians(lat1), np.radians(lat2)
    across = np.radians(lon2) - np.radians(lon1)
    haversine = np.sin((b - a) / 2) ** 2 + np.cos(a) * np.cos(b) * np.sin(across / 2) ** 2
    return 2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1)))


def far_site_warning(weather_lat: float, weather_lon: float, lat: float, lon: float) -> Text | None:
    km = distance_km(weather_lat, weather_lon, lat, lon)
    if km <= FAR_KM:
        return None
    return Text("This weather is for a place {km:,.0f} km from your site, so your yield may differ.", km=km)
