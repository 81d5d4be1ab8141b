"""The steps of each kind of project, and where they lead."""

from django.urls import reverse

from sizing.models import Project
from sizing.offgrid.steps import AppliancesStep, SystemStep
from sizing.wizard.base import Step
from sizing.wizard.consumption import ConsumptionStep
from sizing.wizard.inverter import InverterStep
from sizing.wizard.panels import PanelsStep
from sizing.wizard.roof import RoofStep
from sizing.wizard.site import SiteStep

STEPS: dict[str, list[type[Step]]] = {
    "grid": [SiteStep, ConsumptionStep, RoofStep, PanelsStep, InverterStep],
    "off_grid": [SiteStep, AppliancesStep, RoofStep, SystemStep],
}


def address_of(project: Project, index: int) -> str:
    """A step, counted from 0. Past the last one comes the result."""
    steps = STEPS[project.kind]
    if index < len(steps):
        return steps[max(index, 0)].url_for(project)
    return reverse("off-grid-result" if project.is_off_grid else "result", args=[project.pk])
