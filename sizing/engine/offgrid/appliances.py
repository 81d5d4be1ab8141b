"""What runs off the battery, and when."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from pvcommon.codec import Floats

When = Literal["all_day", "morning", "daytime", "evening", "night"]

WINDOWS: dict[When, tuple[int, int]] = {  # from and until, by the local clock
    "all_day": (0, 24),
    "morning": (6, 9),
    "daytime": (9, 17),
    "evening": (17, 23),
    "night": (23, 30),
}
MOTOR_SURGE = 4


@dataclass(frozen=True, kw_only=True)
class Appliance:
    name: str = field(default="", compare=False)  # a new name, or language, outdates no result
    power_w: float
    count: int = 1
    hours: float  # a day
    when: When = "all_day"
    motor: bool = False

    @property
    def running_w(self) -> float:
        return self.count * self.power_w

    @property
    def starting_w(self) -> float:
        return self.running_w * (MOTOR_SURGE if self.motor else 1)

    @property
    def daily_wh(self) -> float:
        return self.running_w * self.hours

    @property
    def hourly_wh(self) -> Floats:
        """Spread evenly over its window, which widens both ways for more hours than it holds."""
        start, end = WINDOWS[self.when]
        width = max(end - start, self.hours)
        from_middle = np.abs((np.arange(24) + 0.5 - (start + end) / 2 + 12) % 24 - 12)
        inside = np.clip(width / 2 - from_middle + 0.5, 0, 1)
        # An hour opposite the middle is reached from both sides.
        inside += np.clip(width / 2 - (24 - from_middle) + 0.5, 0, 1)
        return self.daily_wh * inside / width


def day_wh(appliances: Iterable[Appliance]) -> Floats:
    """The 24 local hours of every day."""
    return sum((appliance.hourly_wh for appliance in appliances), np.zeros(24))
