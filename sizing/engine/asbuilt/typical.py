"""What a design makes on an ordinary day of each season, and how much single days differ from that."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import uniform_filter1d

from pvcommon.codec import Floats
from sizing.weather.year import MONTH_OF_HOUR

WINDOW_DAYS = 31


def seasonal(hourly: Floats) -> Floats:
    """A typical year without its sunny and dull days, which no real year repeats. Months keep their sums."""
    smooth = np.maximum(uniform_filter1d(hourly.reshape(-1, 24), WINDOW_DAYS, axis=0, mode="wrap"), 0).ravel()
    scale = np.bincount(MONTH_OF_HOUR, hourly) / np.maximum(np.bincount(MONTH_OF_HOUR, smooth), 1e-9)
    return np.asarray(smooth * scale[MONTH_OF_HOUR])


@dataclass(frozen=True, eq=False)
class Variation:
    day_share: Floats  # for each day of the year, a day's standard deviation over its mean
    persistence: float  # the correlation of neighbouring days

    @classmethod
    def of(cls, hourly_kwh: Floats, longitude: float) -> "Variation":
        days = np.roll(hourly_kwh, round(longitude / 15)).reshape(-1, 24).sum(axis=1)
        mean = uniform_filter1d(days, WINDOW_DAYS, mode="wrap")
        swing = days - mean
        deviation = np.sqrt(np.maximum(uniform_filter1d(swing**2, WINDOW_DAYS, mode="wrap"), 0))
        persistence = (swing * np.roll(swing, 1)).sum() / max((swing**2).sum(), 1e-9)
        return cls(deviation / np.maximum(mean, 1e-6), float(np.clip(persistence, 0, 0.9)))
