"""The light on the panels in the darkest month, which is what an off-grid array is sized for."""

from dataclasses import dataclass, replace

import numpy as np

from pvcommon.codec import Floats
from sizing.engine.dc import Roof
from sizing.engine.system import Face
from sizing.weather.year import DAYS_IN_MONTH, monthly_sums


@dataclass(frozen=True, eq=False)
class Sunlight:
    face: Face
    daily_kwh_m2: Floats  # in each month, after the horizon and shading

    @property
    def darkest_kwh_m2(self) -> float:
        return float(self.daily_kwh_m2.min())

    @property
    def mean_kwh_m2(self) -> float:
        return float(np.average(self.daily_kwh_m2, weights=DAYS_IN_MONTH))

    @property
    def merit(self) -> tuple[float, float]:
        """In a polar night all faces are equally dark, and the whole year decides."""
        return round(self.darkest_kwh_m2, 2), self.mean_kwh_m2


def sunlight_on(roof: Roof, face: Face) -> Sunlight:
    hourly = roof.sky.hourly(roof.face_year(face).poa) * (1 - face.shading_pct / 100) / 1000
    return Sunlight(face, monthly_sums(hourly, roof.sky.weather.longitude) / np.array(DAYS_IN_MONTH))


def best_tilt(roof: Roof, face: Face) -> Sunlight:
    tilted = (sunlight_on(roof, replace(face, tilt=tilt)) for tilt in range(0, 91, 10))
    return max(tilted, key=lambda light: light.merit)
