"""Step 2: how much electricity the house uses."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from sizing.engine import demand
from sizing.models import Project
from sizing.models.household import MONTHLY_KWH, YEARLY_KWH
from sizing.pages.access import Request
from sizing.wizard.base import ProjectForm, Step
from sizing.wizard.fields import MONTH_NAMES, NumberListField, PercentField
from sizing.wizard.meter import MeterPanel

FIELDS_OF = {
    "yearly": ("yearly_kwh",),
    "monthly": ("monthly_kwh",),
    "meter": ("meter_file",),
    "estimate": ("residents", "heating", "heated_area_m2", "electric_hot_water"),
}
ADDITIONS = ("added_residents", "added_heat_pump_kwh", "added_hot_water_kwh", "added_car_km")


class ConsumptionForm(ProjectForm):
    yearly_kwh = NumberListField(
        [_("Last year"), _("The year before"), _("Three years ago")],
        YEARLY_KWH.low,
        YEARLY_KWH.high,
        "kWh",
        all_or_none=False,
        label=_("Electricity used in a year"),
        help_text=_("From your bills. One year is enough; of several, the mean is taken."),
    )
    monthly_kwh = NumberListField(
        MONTH_NAMES,
        MONTHLY_KWH.low,
        MONTHLY_KWH.high,
        "kWh",
        label=_("Electricity used each month"),
        help_text=_("From your bills."),
    )
    self_consumption_share = PercentField(
        low=1,
        label=_("Used at once"),
        help_text=_("The part of the panels' energy that the house uses as it is made."),
    )
    export_credit_share = PercentField(
        label=_("Exports credited"),
        help_text=_(
            "What an exported kWh is worth against a bought one. Polish net-metering: 80% to 10 kW, 70% "
            "above."
        ),
    )

    class Meta:
        model = Project
        fields = [
            "consumption_method",
            *(name for names in FIELDS_OF.values() for name in names),
            *ADDITIONS,
            "self_consumption_share",
            "export_credit_share",
        ]
        widgets = {"consumption_method": forms.RadioSelect}

    def __init__(self, *args: Any, meter: MeterPanel, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.meter = meter
        self.fields["meter_file"].queryset = meter.own  # type: ignore[attr-defined]

    def clean(self) -> None:
        self.errors.pop("meter_file", None)
        self.cleaned_data["meter_file"] = self.meter.file
        for method, names in FIELDS_OF.items():
            if method != self.cleaned_data.get("consumption_method"):
                self.ignore(*names)


class ConsumptionStep(Step):
    slug = "consumption"
    title = _("Consumption")
    planning_figures = demand

    def __init__(self, request: Request, project: Project) -> None:
        super().__init__(request, project)
        self.meter = MeterPanel(request, project)
        self.form = ConsumptionForm(self.data, instance=project, meter=self.meter)

    def is_valid(self) -> bool:
        """Files that come with the form itself are read now, and the page stays to show them."""
        if self.request.POST.get("consumption_method") == "meter" and "meter_files" in self.request.FILES:
            self.meter.read_upload()
            self.action = "stay"
        is_valid = self.form.is_valid()
        if "meter_file" in self.form.errors:
            self.meter.problem = self.meter.problem or self.form.errors["meter_file"][0]
        return is_valid and not self.meter.problem

    @property
    def annual_kwh(self) -> float | None:
        return None if self.form.errors else self.project.demand.annual_kwh

    @property
    def has_additions(self) -> bool:
        return any(getattr(self.project, name) for name in ADDITIONS)
