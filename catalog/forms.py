"""Typing in a datasheet."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalog.coefficients import VOC_UNITS, voc_coefficient_pct
from catalog.fields import NumberField
from catalog.layout import MPPT, NAME, figure_names
from catalog.limits import MAX_MPPTS
from catalog.models import Inverter, Mppt, Panel
from pvcommon.messages import InputError


class DatasheetForm(forms.ModelForm):
    """`essential_fields` are what the string checks need; `folded_fields` are the rest."""

    essentials: list[str] = []

    def add_error(self, field: str | None, error: Any) -> None:
        # The model finds a figure missing when the form has already refused what was typed for it.
        if field is None and hasattr(error, "error_dict"):
            error = {name: found for name, found in error.error_dict.items() if name not in self.errors}
        super().add_error(field, error)

    def essential_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.essentials]

    def folded_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name not in self.essentials]

    def has_folded_errors(self) -> bool:
        return any(field.errors for field in self.folded_fields())


class PanelForm(DatasheetForm):
    essentials = [
        *("manufacturer", "model", "p_mp_w", "v_oc_v", "v_mp_v", "i_sc_a", "i_mp_a", "max_system_v"),
        *("beta_voc_pct", "beta_voc_unit", "gamma_pmp_pct", "bifacial", "has_optimizer"),
    ]
    # Holds the coefficient in the chosen unit until `clean` converts it.
    beta_voc_pct = NumberField(
        label=Panel._meta.get_field("beta_voc_pct").verbose_name,
        help_text=Panel._meta.get_field("beta_voc_pct").help_text,
        low=-3000,
        high=3000,
        required=False,
    )
    beta_voc_unit = forms.ChoiceField(
        label=_("Unit of the Voc coefficient"),
        help_text=_("As printed. Per °C is the same as per K."),
        choices=[(unit, unit) for unit in VOC_UNITS],
        required=False,
    )

    class Meta:
        model = Panel
        fields = [*figure_names(Panel), *NAME, "datasheet", "notes"]
        widgets = {"notes": forms.Textarea({"rows": 2})}

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("beta_voc_pct") is None or "beta_voc_unit" not in data:
            return data
        try:
            unit = data["beta_voc_unit"] or "%/K"
            data["beta_voc_pct"] = voc_coefficient_pct(data["beta_voc_pct"], unit, data.get("v_oc_v"))
        except InputError as error:
            self.add_error("beta_voc_pct", str(error))
        else:
            if data["beta_voc_pct"] is None and "v_oc_v" not in self.errors:
                self.add_error("v_oc_v", _("Voc is needed to convert a coefficient given in volts."))
        return data


class InverterForm(DatasheetForm):
    essentials = [
        *("manufacturer", "model", "kind", "phases", "ac_rated_w", "pv_max_wp"),
        *("dc_max_v", "start_v", "mppt_min_v", "mppt_max_v"),
    ]

    class Meta:
        model = Inverter
        fields = [*figure_names(Inverter), *NAME, "datasheet", "notes"]
        widgets = {"notes": forms.Textarea({"rows": 2})}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        widget = self.fields["phases"].widget
        widget.choices = [(value, label if value else _("Unknown")) for value, label in widget.choices]


MpptFormSet = forms.inlineformset_factory(
    Inverter, Mppt, fields=MPPT, extra=6, can_delete_extra=False, max_num=MAX_MPPTS, validate_max=True
)
