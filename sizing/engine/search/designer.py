"""From a brief and a catalog to ranked designs."""

from collections.abc import Mapping

from catalog.specs import InverterSpec
from pvcommon.messages import InputError, Text
from sizing.engine.search.advice import reason, what_to_change
from sizing.engine.search.capacity import Capacity
from sizing.engine.search.contest import Contest
from sizing.engine.search.pairs import pair_plans
from sizing.engine.search.plans import fits, misfit, single_plans
from sizing.engine.search.ranking import Score, energy_less_size
from sizing.engine.search.stringings import Effort
from sizing.engine.search.values import Brief, Counts, Findings
from sizing.weather.year import Weather

DESIGNS = 6

OUTRANKED = Text("It fits, but other designs rank higher on yield, size and warnings.")
OUTRANKED_NEARBY = Text("It fits only with one panel more or fewer, and other designs rank higher.")
GIVEN_UP = Text("No wiring was found for it, but there were too many to try them all.")
CUT_SHORT = Text("There are too many ways to wire this roof to try them all, so the likeliest were compared.")
SOME_PAIRS = Text(
    "Pairs of inverters were tried only in well-matched sizes, with the panels shared in proportion."
)


def find_designs(
    weather: Weather,
    brief: Brief,
    inverters: Mapping[str, InverterSpec],
    *,
    score: Score = energy_less_size,
    limit: int = DESIGNS,
) -> Findings:
    """The best designs, one for each inverter or pair. None has the verdict `fail` or `unknown`."""
    if not any(brief.counts):
        raise InputError(Text("Put at least one panel on the roof."))
    shown, hidden, left_out = _screen(brief, inverters)
    trial, effort = Effort(), Effort()
    fitting = {}
    for capacity in shown:
        fitting[capacity], left_out[capacity.id] = _nearest_fit(brief, capacity, trial)
    plans = [plan for c in shown if fitting[c] for plan in single_plans(brief, c, effort)]
    one_will_do = any(counts == brief.counts and not c.is_micro for c, counts in fitting.items())
    pairs = list(pair_plans(brief, shown, effort)) if brief.allow_pairs and not one_will_do else []
    ranked = Contest(weather, brief, score, limit, effort).run(plans + pairs) if plans or pairs else []
    used = {key for candidate in ranked for key in candidate.ids}
    return Findings(
        designs=tuple(ranked),
        reason=reason(brief, ranked) if ranked else None,
        left_out={key: why for key, why in left_out.items() if key not in used},
        advice=() if ranked else tuple(what_to_change(brief, shown, hidden)),
        notes=tuple(
            note for note, holds in ((CUT_SHORT, trial.cuts + effort.cuts), (SOME_PAIRS, pairs)) if holds
        ),
    )


def _nearest_fit(brief: Brief, capacity: Capacity, effort: Effort) -> tuple[Counts | None, Text]:
    """The first of the counts on offer that it takes, and what to say if it gets no place."""
    cuts = effort.cuts
    for counts in brief.variants:
        if fits(brief, capacity, counts, effort):
            return counts, OUTRANKED if counts == brief.counts else OUTRANKED_NEARBY
    return None, GIVEN_UP if effort.cuts > cuts else misfit(brief, capacity)


def _screen(
    brief: Brief, inverters: Mapping[str, InverterSpec]
) -> tuple[list[Capacity], list[Capacity], dict[str, Text]]:
    """The inverters that suit the panel and pass the filters, those that only suit it, and the refusals."""
    shown: list[Capacity] = []
    hidden: list[Capacity] = []
    left_out = {}
    # Order settles ties, and PostgreSQL does not keep the order of a stored request's keys.
    for key, inverter in sorted(inverters.items(), key=lambda item: (item[1].name, item[0])):
        capacity = Capacity(key, inverter, brief.panel, brief.rules)
        filtered = brief.filters.refusal(inverter)
        if refusal := capacity.refusal or filtered:
            left_out[key] = refusal
        if not capacity.refusal:
            (hidden if filtered else shown).append(capacity)
    return shown, hidden, left_out
