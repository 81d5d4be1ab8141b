"""The form for a project's prices, costs and battery."""

from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from catalog.fields import NumberField
from catalog.models import Battery
from pvcommon.messages import InputError, Text
from sizing.models.economics import Economics
from sizing.money.assumptions import GROUPS, SETTINGS, tidy_text
from sizing.money.setting import Setting

PRICE_UNITS = (("", _("As the file says")), ("mwh", _("Per MWh")), ("kwh", _("Per kWh")))


class TextField(forms.CharField):
    def __init__(self, name: str, **kwargs: Any) -> None:
        super().__init__(max_length=100, **kwargs)
        self.name = name

    def clean(self, value: Any) -> str | None:
        try:
            return tidy_text(self.name, super().clean(value))
        except InputError as error:
            raise forms.ValidationError(str(error)) from None


def _field(setting: Setting) -> forms.Field:
    shared: Any = {"label": setting.label, "required": False}
    if setting.choices:
        return forms.TypedChoiceField(
            choices=setting.choices, widget=forms.RadioSelect, empty_value=None, **shared
        )
    if setting.bounds:
        return NumberField(low=setting.bounds[0], high=setting.bounds[1], whole=setting.whole, **shared)
    return forms.BooleanField(**shared) if setting.is_tick else TextField(setting.name, **shared)


class EconomicsForm(forms.Form):
    """A valid form has put its values on `economics`, unsaved."""

    battery = forms.ModelChoiceField(
        Battery.objects.none(), label=_("Model"), required=False, help_text=_("Public ones and your own.")
    )
    price_file = forms.FileField(
        label=_("Price file"),
        required=False,
        help_text=_("A year of prices by the quarter-hour, hour or month, as CSV or Excel."),
    )
    price_unit = forms.ChoiceField(
        label=_("Its unit"), choices=PRICE_UNITS, required=False, help_text=_("If the header names none.")
    )
    forget_prices = forms.BooleanField(label=_("Remove the uploaded prices"), required=False)
    priced_in = forms.CharField(required=False, widget=forms.HiddenInput)  # the currency of the prices shown

    def __init__(self, data: Any, files: Any, economics: Economics) -> None:
        more = {"battery": economics.battery_id, "priced_in": economics.values["currency"]}
        super().__init__(data and data.copy(), files, initial=economics.values | more)
        self.economics = economics
        self.fields.update({name: _field(setting) for name, setting in SETTINGS.items()})
        batteries: Any = self.fields["battery"]
        batteries.queryset = Battery.objects.visible_to(economics.project.owner)
        self._describe()

    def _describe(self) -> None:
        currency = self.economics.values["currency"]
        for name, entry in self.economics.entries.items():
            setting, credit = SETTINGS[name], entry.credit if entry else ""
            self.fields[name].unit = setting.unit_in(currency)  # type: ignore[attr-defined]
            self[name].help_text = self.fields[name].help_text = format_html(
                '{} <span class="source">{}</span>', setting.help_text, credit
            )

    def clean(self) -> None:
        economics, data = self.economics, self.cleaned_data
        self._empty_old_defaults()
        economics.change({name: data[name] for name in SETTINGS if name in data})
        economics.battery = data.get("battery")
        self._describe()
        self._take_prices()
        values = economics.values
        for name, setting in SETTINGS.items():
            if not setting.counts(values):
                self.errors.pop(name, None)  # a hidden field must not block the form
        for name, gap in economics.gaps.items():
            if name not in self.errors:
                self.add_error(name, str(gap))

    def _empty_old_defaults(self) -> None:
        """Prices that we filled in for one currency must not pass for another's."""
        economics, data = self.economics, self.cleaned_data
        shown = data.get("priced_in") or economics.values["currency"]
        if "currency" not in data:
            return
        economics.change({"currency": data["currency"]})
        posted: Any = self.data
        currency = posted["priced_in"] = economics.values["currency"]
        for name, setting in SETTINGS.items():
            old, new = (setting.default_for(economics.project.in_poland, code) for code in (shown, currency))
            if old and old != new and data.get(name) == old.value:
                data[name], posted[name] = None, ""
                if old.value:
                    economics.change({name: None})
                    emptied = Text("Our figure was in {old}. Enter yours in {new}.", old=shown, new=currency)
                    self.add_error(name, str(emptied))

    def _take_prices(self) -> None:
        if self.cleaned_data.get("forget_prices"):
            self.economics.forget_prices()
        if file := self.cleaned_data.get("price_file"):
            try:
                self.economics.upload_prices(file, self.cleaned_data.get("price_unit", ""))
            except InputError as error:
                self.add_error("price_file", str(error))

    @property
    def groups(self) -> dict[str, dict[str, Any]]:
        return {
            key: {"title": title, "rows": [(self[setting.name], setting) for setting in settings]}
            for key, (title, settings) in GROUPS.items()
        }
