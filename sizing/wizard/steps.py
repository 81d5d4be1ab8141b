from sizing.wizard.base import Step
from sizing.wizard.consumption import ConsumptionStep
from sizing.wizard.inverter import InverterStep
from sizing.wizard.panels import PanelsStep
from sizing.wizard.roof import RoofStep
from sizing.wizard.site import SiteStep

STEPS: list[type[Step]] = [SiteStep, ConsumptionStep, RoofStep, PanelsStep, InverterStep]
