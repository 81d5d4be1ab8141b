"""Number fields for models and forms: a unit beside each, and any common spelling accepted."""

import math
from typing import TYPE_CHECKING, Any

from django import forms
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.forms.renderers import TemplatesSetting
from django.utils.translation import gettext as _

from pvcommon.messages import InputError, Text, format_number
from pvcommon.numbers import has_two_readings, parse_number

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class FormRenderer(TemplatesSetting):
    field_template_name = "forms/field.html"
    form_template_name = "forms/form.html"


def range_error(low: float, high: float, unit: "StrOrPromise") -> str:
    limit = Text("{value} {unit}", value=high, unit=unit) if unit else high
    return str(Text("Enter a value from {low} to {high}.", low=low, high=limit))


class NumberField(forms.Field):
    def __init__(
        self, *, low: float, high: float, unit: "StrOrPromise" = "", whole: bool = False, **kwargs: Any
    ) -> None:
        self.low, self.high, self.unit, self.whole = low, high, unit, whole
        super().__init__(**kwargs)
        # Phones' number pads have no minus key.
        mode = "text" if low < 0 else "numeric" if whole else "decimal"
        self.widget.attrs.update(inputmode=mode, autocomplete="off")

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, int | float):
            return value
        text = format_number(value, ".10g")
        # A saved 1.125 must not come back as a text that could also mean 1125.
        return f"{text}0" if has_two_readings(text) and self.low <= value * 1000 <= self.high else text

    def to_python(self, value: Any) -> float | None:
        if value is None or not str(value).strip():
            return None
        number = self._read(str(value))
        if self.whole and not number.is_integer():
            raise ValidationError(_("Enter a whole number."))
        return int(number) if self.whole else number

    def _read(self, text: str) -> float:
        try:
            number = parse_number(text)
        except InputError as error:
            raise ValidationError(str(error)) from None
        thousands = float(round(number * 1000)) if has_two_readings(text) else None
        if thousands is None or not self.low <= thousands <= self.high:
            return number
        if self.whole or not self.low <= number <= self.high:
            return thousands
        message = Text(
            "“{text}” can be read two ways. Type {value:.0f}, or use two decimals.",
            text=text,
            value=thousands,
        )
        raise ValidationError(str(message))

    def validate(self, value: float | None) -> None:
        super().validate(value)
        if value is not None and not self.low <= value <= self.high:
            raise ValidationError(
                self.error_messages.get("range") or range_error(self.low, self.high, self.unit)
            )


class _Bounded(models.Field):
    """The bounds and the unit of a model's number, kept out of migrations."""

    whole = False

    def __init__(
        self,
        *args: Any,
        low: float = -math.inf,
        high: float = math.inf,
        unit: "StrOrPromise" = "",
        **kwargs: Any,
    ) -> None:
        self.low, self.high, self.unit = low, high, unit
        super().__init__(*args, validators=[MinValueValidator(low), MaxValueValidator(high)], **kwargs)

    def deconstruct(self) -> Any:
        name, _path, args, kwargs = super().deconstruct()
        del kwargs["validators"]
        return name, "django.db.models." + ("IntegerField" if self.whole else "FloatField"), args, kwargs

    def formfield(self, *args: Any, **kwargs: Any) -> Any:
        kwargs.pop("widget", None)  # the admin's number input would refuse a decimal comma
        own = {
            "form_class": NumberField,
            "low": self.low,
            "high": self.high,
            "unit": self.unit,
            "whole": self.whole,
        }
        return models.Field.formfield(self, **{**own, **kwargs})


class Quantity(_Bounded, models.FloatField):
    """`Quantity(_("Tilt"), low=0, high=90, unit="°")`"""


class Count(_Bounded, models.IntegerField):
    whole = True
