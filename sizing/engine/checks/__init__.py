"""String checks: a design against the limits on its datasheets."""

from sizing.engine.checks.design import check_design
from sizing.engine.checks.verdicts import Check, CheckReport, Rules, Verdict

__all__ = ["Check", "CheckReport", "Rules", "Verdict", "check_design"]
