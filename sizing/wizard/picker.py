"""The questions asked about a table of readings whose columns are unclear."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from sizing.consumption.series.values import Preview
from sizing.consumption.series.words import UNITS

WORK_IT_OUT = ("", _("Work it out"))


def _choice(label: Any, *choices: tuple[str, Any]) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, required=False, choices=[WORK_IT_OUT, *choices])


class _Columns(forms.MultipleChoiceField):
    """Only the reader knows which columns there are."""

    widget = forms.CheckboxSelectMultiple

    def valid_value(self, value: str) -> bool:
        return True


class PickerForm(forms.Form):
    import_columns = _Columns(
        label=_("Taken from the grid"),
        required=False,
        help_text=_("Tick several to add them up, as with tariff zones."),
    )
    export_columns = _Columns(
        label=_("Fed into the grid"), required=False, help_text=_("Only if the house has panels already.")
    )
    time_column = forms.CharField(label=_("Date column"), required=False, widget=forms.Select)
    unit = _choice(_("Unit"), *((unit, unit) for unit in UNITS))
    stamp = _choice(_("A time marks the interval's"), ("start", _("Start")), ("end", _("End")))
    readings = _choice(
        _("Each value is"), ("interval", _("One interval's use")), ("register", _("A running total"))
    )
    date_order = _choice(_("Dates start with"), ("day", _("The day")), ("month", _("The month")))

    def offer(self, preview: Preview) -> None:
        fields: Any = self.fields
        fields["import_columns"].choices = fields["export_columns"].choices = [
            (n, n) for n in preview.channels
        ]
        fields["time_column"].widget.choices = [WORK_IT_OUT, *((n, n) for n in preview.times)]
