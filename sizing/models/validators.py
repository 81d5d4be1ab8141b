"""Validation of the lists that a project stores as JSON."""

from dataclasses import dataclass
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.deconstruct import deconstructible

from pvcommon.messages import Text


def _is_between(value: Any, low: float, high: float) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and low <= value <= high


@deconstructible
@dataclass
class NumberList:
    fewest: int
    most: int
    low: float
    high: float

    def __call__(self, values: Any) -> None:
        if values == []:
            return  # whether the list is needed depends on other fields
        if not isinstance(values, list) or not self.fewest <= len(values) <= self.most:
            raise ValidationError(
                str(Text("Give {fewest} to {most} numbers.", fewest=self.fewest, most=self.most))
            )
        if not all(_is_between(value, self.low, self.high) for value in values):
            raise ValidationError(
                str(Text("Each number must be from {low} to {high}.", low=self.low, high=self.high))
            )


def validate_horizon(points: Any) -> None:
    is_valid = (
        isinstance(points, list)
        and len(points) <= 721
        and all(
            isinstance(point, list | tuple)
            and len(point) == 2
            and _is_between(point[0], 0, 360)
            and _is_between(point[1], 0, 90)
            for point in points
        )
    )
    if not is_valid:
        raise ValidationError(
            str(Text("Give up to 721 pairs of an azimuth (0 to 360°) and a height (0 to 90°)."))
        )
