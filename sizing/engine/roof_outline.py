"""A roof face's measurements. Distances run from its lower left corner, as seen from the ground."""

from dataclasses import dataclass
from typing import Literal

Orientation = Literal["portrait", "landscape"]


@dataclass(frozen=True, order=True)
class Rectangle:
    left_m: float
    bottom_m: float
    width_m: float
    length_m: float

    @property
    def right_m(self) -> float:
        return round(self.left_m + self.width_m, 6)

    @property
    def top_m(self) -> float:
        return round(self.bottom_m + self.length_m, 6)


@dataclass(frozen=True)
class Outline:
    """The width runs along the eaves and the length up the slope."""

    width_m: float
    length_m: float
    margin_m: float = 0.3  # to the face's edges
    gap_mm: float = 20  # between panels, and from a panel to an obstacle
    orientation: Literal["best", "portrait", "landscape"] = "best"
    obstacles: tuple[Rectangle, ...] = ()
