"""How far a sound system may fall from the expectation. The percentages are our assumptions."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.signal import lfilter

from pvcommon.codec import Floats

MODEL_PCT = 5  # the panels' real rating, their losses and the inverter's own metering
PLANE_PCT = 5
HORIZONTAL_PCT = 8  # may be a satellite's, and has to be converted to the plane
SUNLIGHT_DAY_PCT = 15  # on a single day, even with its sunlight known
DEVIATIONS = 2


@dataclass(frozen=True)
class Tolerance:
    """Independent parts, each as a share of the expected energy."""

    weather: float
    source: float
    sunlight: float
    model: float = MODEL_PCT / 100

    @property
    def total(self) -> float:
        return math.hypot(self.weather, self.source, self.sunlight, self.model)


def weather_kwh(deviation_kwh: Floats, persistence: float) -> float:
    """For a sum of consecutive days with these standard deviations. Dull days come in spells."""
    carried = lfilter([1], [1, -persistence], deviation_kwh)
    return DEVIATIONS * math.sqrt(max(float((deviation_kwh * (2 * carried - deviation_kwh)).sum()), 0))


def sunlight_kwh(plane_kwh: Floats, horizontal_kwh: Floats) -> float:
    """For days whose expectation comes from measured irradiance."""
    bias = PLANE_PCT * plane_kwh.sum() + HORIZONTAL_PCT * horizontal_kwh.sum()
    return math.hypot(bias, SUNLIGHT_DAY_PCT * np.linalg.norm(plane_kwh + horizontal_kwh)) / 100
