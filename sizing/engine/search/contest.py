"""Simulates plans, the most promising first, until no other could reach the ranking."""

import heapq
import math
from collections.abc import Sequence

from sizing.engine.checks import check_design
from sizing.engine.efficiency import curve_for
from sizing.engine.search import ranking
from sizing.engine.search.plans import Plan, Wiring
from sizing.engine.search.stringings import Effort
from sizing.engine.search.values import Brief, Candidate, Counts
from sizing.engine.simulation import Simulator
from sizing.engine.system import Design
from sizing.weather.year import Weather

WIRINGS_EACH = 24
WORK = 1500  # in designs checked and simulated
SHARED_TRACKER_WORK = 15  # unlike strings in parallel need a search along their I-V curves


class Contest:
    def __init__(
        self, weather: Weather, brief: Brief, score: ranking.Score, limit: int, effort: Effort
    ) -> None:
        self.brief, self.score, self.limit, self.effort = brief, score, limit, effort
        self.simulator = Simulator(weather, brief.faces, brief.panel, brief.options)
        self.panel_kwh = [self.simulator.panel_dc_kwh(n) for n in range(1, len(brief.faces) + 1)]
        self.rated: list[ranking.Rated] = []
        self.best: dict[tuple[str, ...], float] = {}
        self.work = WORK

    def run(self, plans: Sequence[Plan]) -> list[Candidate]:
        peaks = {
            c: curve_for(c.inverter).peak_pct / 100 for c in {c for plan in plans for c in plan.capacities}
        }
        hopes = []
        for plan in plans:
            ceiling_kwh = self._dc_kwh(plan.counts) * max(peaks[capacity] for capacity in plan.capacities)
            hopes.append(
                (self._reach(plan, ceiling_kwh, ranking.sure_warnings(self.brief, plan)), ceiling_kwh, plan)
            )
        for hope, ceiling_kwh, plan in sorted(hopes, key=lambda entry: -entry[0]):
            if hope < self._last_place():
                break
            if hope >= self._own_best(plan):
                self._enter(plan, ceiling_kwh)
        ranked = ranking.rank(self.rated, self.limit)
        if self.score is not ranking.energy_less_size:  # its figure is shown, so the order must follow it
            ranked.sort(key=lambda one: -one.merit)
        return [one.candidate for one in ranked]

    def _enter(self, plan: Plan, ceiling_kwh: float) -> None:
        if self.work <= 0:
            self.effort.cuts += 1
            return
        for number, wiring in enumerate(plan.wirings()):
            if number == WIRINGS_EACH or self.work <= 0:
                self.effort.cuts += 1
                return
            self._try(plan, wiring, ceiling_kwh)

    def _try(self, plan: Plan, wiring: Wiring, ceiling_kwh: float) -> None:
        ids, layouts = zip(*wiring, strict=True)
        design = Design(self.brief.panel, layouts)
        report = check_design(design, self.brief.rules)
        warnings = ranking.warnings_in(report)
        self.work -= len(layouts)
        if report.verdict not in ("pass", "warn"):
            return
        if self._reach(plan, ceiling_kwh, warnings) < self._own_best(plan):
            return
        shared = sum(
            len(layout.strings) - len({group.mppt for group in layout.strings}) for layout in layouts
        )
        self.work -= SHARED_TRACKER_WORK * shared
        energy = self.simulator.energy_kwh(design)
        candidate = Candidate(ids=ids, design=design, counts=plan.counts, report=report, energy_kwh=energy)
        merit = self._merit(plan, energy, warnings)
        self.rated.append(ranking.Rated(candidate, merit, self._reach(plan, energy, warnings)))
        self.best[_entrant(plan)] = max(merit, self._own_best(plan))

    def _dc_kwh(self, counts: Counts) -> float:
        return sum(count * kwh for count, kwh in zip(counts, self.panel_kwh, strict=True))

    def _merit(self, plan: Plan, energy_kwh: float, warnings: int) -> float:
        """Scaled to the asked array, or one more panel would always win."""
        asked = self.brief.counts
        kept = max(0, 1 - ranking.plan_handicap(self.brief, plan) - ranking.WARNING * warnings)
        energy = energy_kwh * kept * self._dc_kwh(asked) / (self._dc_kwh(plan.counts) or 1)
        inverter_kw = plan.inverter_w / 1000 * sum(asked) / sum(plan.counts)
        return self.score(energy, inverter_kw, self.brief.watts(sum(asked)) / 1000)

    def _reach(self, plan: Plan, energy_kwh: float, warnings: int) -> float:
        return self._merit(plan, energy_kwh * (1 + ranking.NEAR_TIE), warnings)

    def _own_best(self, plan: Plan) -> float:
        return self.best.get(_entrant(plan), -math.inf)

    def _last_place(self) -> float:
        if len(self.best) < self.limit:
            return -math.inf
        return heapq.nlargest(self.limit, self.best.values())[-1]


def _entrant(plan: Plan) -> tuple[str, ...]:
    return tuple(capacity.id for capacity in plan.capacities)
