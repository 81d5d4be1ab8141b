"""The designer: every inverter and legal stringing for a roof, simulated and ranked."""

from sizing.engine.search.designer import find_designs
from sizing.engine.search.ranking import Score
from sizing.engine.search.values import Brief, Candidate, Filters, Findings

__all__ = ["Brief", "Candidate", "Filters", "Findings", "Score", "find_designs"]
