from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from sizing.consumption.production.values import NO_COLUMN
from sizing.consumption.series.values import Preview
from sizing.wizard.picker import WORK_IT_OUT, PickerForm

_WEATHER = ("plane_column", "horizontal_column", "air_column", "module_column")


def _column(label: Any) -> forms.CharField:
    return forms.CharField(label=label, required=False, widget=forms.Select)


class ProductionPicker(PickerForm):
    """The meter's picker, with other things to find among the columns."""

    plane_column = _column(_("Irradiance in the panels' plane"))
    horizontal_column = _column(_("Horizontal irradiance"))
    air_column = _column(_("Air temperature"))
    module_column = _column(_("Panel temperature"))

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        fields: Any = self.fields
        del fields["export_columns"]
        made = fields["production_columns"] = fields.pop("import_columns")
        made.label, made.help_text = (
            _("Production"),
            _("The inverter's AC output. Tick several inverters to add them up."),
        )
        fields["readings"].choices = [
            WORK_IT_OUT,
            ("interval", _("One interval's production")),
            ("register", _("A running total")),
            ("daily", _("The day's total so far")),
        ]

    def offer(self, preview: Preview) -> None:
        fields: Any = self.fields
        channels = fields["production_columns"].choices = [(name, name) for name in preview.channels]
        fields["time_column"].widget.choices = [WORK_IT_OUT, *((name, name) for name in preview.times)]
        for name in _WEATHER:
            fields[name].widget.choices = [WORK_IT_OUT, (NO_COLUMN, _("Leave it out")), *channels]
