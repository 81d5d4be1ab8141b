"""Which design is better. A drawback counts as a share of the energy, so any score can weigh it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from sizing.engine.checks import CheckReport
from sizing.engine.search.plans import Plan
from sizing.engine.search.values import Brief, Candidate

# Yearly kWh, inverter kW and array kWp to a figure that is higher for the better design.
# It must not fall as the energy rises: the search relies on that to skip designs.
Score = Callable[[float, float, float], float]

NEAR_TIE = 0.005
WARNING = 0.05  # for each kind
SECOND_INVERTER = 0.045
SECOND_BRAND = 0.01
OTHER_COUNT = 0.04
MICROINVERTERS = 0.01
DISPUTED = 0.02  # sources disagree about its figures, so its checks are less sure
SIZE_COST = 0.03  # of the energy, for an inverter as large as the array
AMPLE_MARGIN_PCT = 15


def energy_less_size(energy_kwh: float, inverter_kw: float, array_kwp: float) -> float:
    return energy_kwh * (1 - SIZE_COST * inverter_kw / array_kwp)


@dataclass(frozen=True)
class Rated:
    candidate: Candidate
    merit: float
    reach: float  # its merit with a near-tie's worth of energy more


def plan_handicap(brief: Brief, plan: Plan) -> float:
    brands = {capacity.inverter.manufacturer for capacity in plan.capacities}
    return (
        OTHER_COUNT * (plan.counts != brief.counts)
        + SECOND_INVERTER * (len(plan.capacities) > 1)
        + SECOND_BRAND * (len(brands) > 1)
        + MICROINVERTERS * plan.capacities[0].is_micro
        + DISPUTED * any(capacity.inverter.sources_conflict for capacity in plan.capacities)
    )


def sure_warnings(brief: Brief, plan: Plan) -> int:
    """The kinds of warning that every wiring of the plan has."""
    low, high = brief.rules.ratio_band
    return plan.warns + (not low <= round(brief.watts(sum(plan.counts)) / plan.inverter_w, 2) <= high)


def warnings_in(report: CheckReport) -> int:
    """Doubt about the panel's Voc coefficient is the same in every design, so it does not count."""
    return len({check.code for check in report.problems} - {"voc_cold"})


def tie_break(candidate: Candidate) -> tuple[bool, bool, float, int, float, int, float]:
    """Lower is better. Margin beyond what is ample would only favour needlessly short strings."""
    margin = min(candidate.voltage_margin_pct, candidate.current_margin_pct, AMPLE_MARGIN_PCT)
    from_nominal = candidate.from_nominal_pct
    return (
        candidate.sources_conflict,
        candidate.efficiency_assumed,
        candidate.design.inverter_kw,
        -int(margin),
        100 if from_nominal is None else round(from_nominal),
        sum(string.parallel for string in candidate.report.strings),
        -candidate.energy_kwh,
    )


def rank(rated: Sequence[Rated], limit: int) -> list[Rated]:
    """Each place goes to the tie-break's choice among those that nearly tie with the best one left."""
    ranked: list[Rated] = []
    while rated and len(ranked) < limit:
        best = max(one.merit for one in rated)
        tied = (one for one in rated if one.reach >= best)
        ranked.append(min(tied, key=lambda one: tie_break(one.candidate)))
        rated = [one for one in rated if one.candidate.key != ranked[-1].candidate.key]
    return ranked
