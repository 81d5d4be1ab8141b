"""Model fields for datasheet figures, bounded by `catalog.limits`, and the way from a model to its spec."""

import dataclasses
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.db import models

from catalog.fields import Count, NumberField, Quantity
from catalog.limits import LIMITS, figure_error
from catalog.plausibility import Errors

T = TypeVar("T")


class FigureField(NumberField):
    """Out of range, it names the likely slip rather than the range."""

    def __init__(self, *, figure: str, **kwargs: Any) -> None:
        self.figure = figure
        super().__init__(**kwargs)

    def validate(self, value: float | None) -> None:
        if value is not None and (error := figure_error(self.figure, value)):
            raise ValidationError(str(error))
        super().validate(value)


class Figure(Quantity):
    def formfield(self, *args: Any, **kwargs: Any) -> Any:
        return super().formfield(**{"form_class": FigureField, "figure": self.name, **kwargs})


def figure(name: str, label: Any, help_text: Any, *, required: bool = False) -> Any:
    """An empty figure is one that nobody has stated."""
    limit = LIMITS[name]
    kind = Figure if limit.unit else Count
    return kind(label, help_text=help_text, null=not required, blank=not required, **limit._asdict())


def spec_of(kind: type[T], row: models.Model, **given: Any) -> T:
    names = (field.name for field in dataclasses.fields(kind))  # type: ignore[arg-type]
    return kind(**{name: given[name] if name in given else getattr(row, name) for name in names})


def refuse(errors: Errors) -> None:
    if errors:
        raise ValidationError({name: str(text) for name, text in errors.items()})
