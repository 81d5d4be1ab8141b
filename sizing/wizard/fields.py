"""A row of numbers that is one value: twelve months, or the heights of a horizon."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.dates import MONTHS
from django.utils.translation import gettext as _

from catalog.fields import NumberField

MONTH_NAMES = list(MONTHS.values())


class NumberListWidget(forms.Widget):
    template_name = "forms/number_list.html"
    use_fieldset = True

    def __init__(self, labels: Sequence[Any], item: NumberField) -> None:
        super().__init__()
        self.labels, self.item = labels, item

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        texts = map(self.item.prepare_value, value or [])
        items = list(zip_longest(self.labels, texts, fillvalue=""))
        return {
            "name": name,
            "items": items,
            "inputmode": self.item.widget.attrs["inputmode"],
            "unit": self.item.unit,
        }

    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[str]:
        return [data.get(f"{name}_{i}", "") for i in range(len(self.labels))]

    def value_omitted_from_data(self, data: Any, files: Any, name: str) -> bool:
        return f"{name}_0" not in data


class NumberListField(forms.Field):
    """Empty, it is `[]`. With `all_or_none` one filled box asks for the rest; else empty ones drop out."""

    def __init__(
        self,
        labels: Sequence[Any],
        low: float,
        high: float,
        unit: str,
        *,
        all_or_none: bool = True,
        **kwargs: Any,
    ) -> None:
        self.labels = labels
        self.item = NumberField(low=low, high=high, unit=unit, required=all_or_none)
        super().__init__(widget=NumberListWidget(labels, self.item), required=False, **kwargs)

    def to_python(self, value: Any) -> list[float]:
        if not any(str(text).strip() for text in value):
            return []
        numbers, errors = [], []
        for label, text in zip(self.labels, value, strict=True):
            try:
                numbers.append(self.item.clean(text))
            except ValidationError as error:
                errors.append(_("%(label)s: %(error)s") % {"label": label, "error": error.messages[0]})
        if errors:
            raise ValidationError(errors[:3])
        return [number for number in numbers if number is not None]


class PercentField(NumberField):
    """Shows as a percentage what is stored as a share."""

    def __init__(self, *, low: float = 0, **kwargs: Any) -> None:
        super().__init__(low=low, high=100, unit="%", **kwargs)

    def prepare_value(self, value: Any) -> Any:
        return super().prepare_value(value * 100 if isinstance(value, int | float) else value)

    def clean(self, value: Any) -> float:
        return super().clean(value) / 100
