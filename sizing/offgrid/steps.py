"""The two steps that only an off-grid project has."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from sizing.engine.offgrid import rules
from sizing.models import Project
from sizing.models.offgrid import MAX_APPLIANCES, OffGridPlan, ProjectAppliance
from sizing.pages.access import Request
from sizing.wizard.base import Step
from sizing.wizard.panels import PanelsStep

OWN_SIZES = ("panel_count", "panels_in_series", "battery_kwh", "controller_a", "inverter_w")
OWN_LIMITS = ("inverter_surge_w", "battery_max_discharge_a", "battery_max_charge_a")

PlanForm = forms.modelform_factory(OffGridPlan, exclude=["project"])


class ApplianceForm(forms.ModelForm):
    class Meta:
        model = ProjectAppliance
        fields = ["name", "power_w", "count", "hours", "when", "motor"]

    def has_changed(self) -> bool:
        """An empty row is skipped, and so is one that the user has emptied."""
        return any(str(self[name].data or "").strip() for name in ("name", "power_w", "hours"))


ApplianceFormSet: Any = forms.formset_factory(
    ApplianceForm, max_num=MAX_APPLIANCES, absolute_max=MAX_APPLIANCES + 1, validate_max=True
)


class AppliancesStep(Step):
    slug = "appliances"
    title = _("Appliances")
    folder = "offgrid"

    def __init__(self, request: Request, project: Project) -> None:
        super().__init__(request, project)
        self.stored = OffGridPlan.of(project).appliances
        self.rows = ApplianceFormSet(
            self.data,
            prefix="appliances",
            initial=[forms.model_to_dict(row) for row in self.stored],
            form_kwargs={"empty_permitted": True},
        )
        self.kept = [
            form
            for row, form in enumerate(self.rows)
            if form.has_changed() and self.action != f"remove-{row}"
        ]

    def is_valid(self) -> bool:
        valid = [form.is_valid() for form in self.kept]
        return bool(valid) and all(valid) and not self.rows.non_form_errors()

    def save(self) -> None:
        self.project.set_appliances(form.instance for form in self.kept)

    @property
    def totals(self) -> dict[str, float]:
        rows = self.stored if self.data is None else [form.instance for form in self.kept if form.is_valid()]
        appliances = [row.value for row in rows]
        return {
            "daily_wh": 1000 * rules.daily_kwh(appliances),
            "simultaneous_w": rules.simultaneous_w(appliances),
            "surge_w": rules.surge_w(appliances),
        }


class SystemStep(Step):
    slug = "system"
    title = _("System")
    folder = "offgrid"

    def __init__(self, request: Request, project: Project) -> None:
        super().__init__(request, project)
        self.picker = PanelsStep(request, project)  # for its list; it puts the chosen panel on the project
        self.form = PlanForm(self.data, instance=OffGridPlan.of(project))

    def is_valid(self) -> bool:
        return self.form.is_valid() and "panel" not in self.picker.form.errors

    def save(self) -> None:
        plan = self.form.save()
        run = plan.latest_run
        is_answered = run and run.status != run.Status.FAILED and plan.is_answered_by(run)
        if self.action == "next" and not is_answered:
            plan.calculate()

    @property
    def has_own_sizes(self) -> bool:
        return any(self.form[name].value() for name in (*OWN_SIZES, *OWN_LIMITS))
