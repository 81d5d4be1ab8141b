"""The designer's words: why a design is first, and what to change when there is none."""

from collections.abc import Iterator, Sequence
from itertools import islice

from catalog.kinds import PANEL_OPTIMIZER_UNSUPPORTED
from catalog.specs import PanelSpec
from pvcommon.messages import Plural, Text
from sizing.engine.checks.current import panel_short_circuit_a
from sizing.engine.search.capacity import Capacity
from sizing.engine.search.plans import fits
from sizing.engine.search.stringings import Effort
from sizing.engine.search.values import Brief, Candidate, Counts, Suggestion, changed

FURTHEST = 12  # panels added to a face or taken from it
_STEPS = 50_000


def _standing(best: Candidate, others: Sequence[Candidate]) -> Text:
    peers = [other for other in others if other.counts == best.counts]
    if not peers:
        return Text("the only design shown with these panels")
    top = max(peers, key=lambda other: other.energy_kwh)
    if top.energy_kwh <= best.energy_kwh:
        return Text("as much as any other design shown with these panels")
    behind = max(0.1, 100 * (1 - best.energy_kwh / top.energy_kwh))
    if len(top.report.problems) > len(best.report.problems):
        return Text("within {pct:.1f}% of the highest yield with fewer warnings", pct=behind)
    if top.design.inverter_kw > best.design.inverter_kw:
        return Text("within {pct:.1f}% of the highest yield on a smaller inverter", pct=behind)
    return Text("within {pct:.1f}% of the highest yield", pct=behind)


def reason(brief: Brief, ranked: Sequence[Candidate]) -> Text:
    best, *others = ranked
    text = Text(
        "It yields {kwh:,.0f} kWh a year at Rs {rs:.2f}, {standing}, and stays {margin:.0f}% under the "
        "voltage limit in frost.",
        kwh=round(best.energy_kwh, -1),
        rs=best.design.ratio,
        standing=_standing(best, others),
        margin=best.voltage_margin_pct,
    )
    if best.counts != brief.counts:
        text = Plural(
            "{reason} It has {n} panel, as no design with {asked} is as good.",
            "{reason} It has {n} panels, as no design with {asked} is as good.",
            sum(best.counts),
            reason=text,
            asked=sum(brief.counts),
        )
    if best.efficiency_assumed:
        text = Text("{reason} Its efficiency is not stated, so a cautious one is assumed.", reason=text)
    if best.is_pair:
        text = Text("{reason} No single string inverter takes the panels asked for.", reason=text)
    return text


def _nearby(brief: Brief, sign: int) -> list[Counts]:
    """One face changed, the short faces filled up or emptied, and all faces scaled: the nearest first."""
    start = brief.cut_to_room(brief.counts)
    steps = range(FURTHEST + 1)
    found = {changed(start, face, sign * by) for face, count in enumerate(start) if count for by in steps}
    found |= {tuple(n and max(n, by) if sign > 0 else n * (n > by) for n in start) for by in steps}
    found |= {tuple(round(n * 1.1 ** (sign * by)) for n in start) for by in range(50)}
    if sign < 0:
        largest = sorted(range(len(start)), key=lambda face: -start[face])
        found |= {tuple(n * (i in largest[:kept]) for i, n in enumerate(start)) for kept in range(len(start))}
    distance = {c: sum(abs(a - b) for a, b in zip(c, start, strict=True)) for c in found if brief.has_room(c)}
    return sorted(distance, key=lambda counts: (distance[counts], counts))


def _other_counts(brief: Brief, capacities: Sequence[Capacity]) -> Iterator[Counts]:
    for sign in (-1, 1):
        effort = Effort(_STEPS)
        working = (n for n in _nearby(brief, sign) if any(fits(brief, c, n, effort) for c in capacities))
        yield from islice(working, 1)


def _panel_faults(panel: PanelSpec) -> Iterator[Text]:
    """What keeps a panel from every inverter."""
    if panel.has_optimizer:
        yield PANEL_OPTIMIZER_UNSUPPORTED
        return
    needed = [
        (panel.p_mp_w, Text("The panel's rated power is missing.")),
        (panel.v_oc_v, Text("The panel's Voc is missing.")),
        ((panel.beta_voc_pct or 0) < 0, Text("The panel's Voc coefficient is missing.")),
        (panel_short_circuit_a(panel), Text("The panel's Isc is missing.")),
    ]
    yield from (fault for is_stated, fault in needed if not is_stated)


def what_to_change(
    brief: Brief, shown: Sequence[Capacity], hidden: Sequence[Capacity]
) -> Iterator[Suggestion]:
    """`shown` and `hidden` are the inverters that suit the panel, on either side of the filters."""
    if faults := list(_panel_faults(brief.panel)):
        yield from (Suggestion(fault, is_about_panel=True) for fault in faults)
        return
    for face, (asked, most) in enumerate(zip(brief.counts, brief.cut_to_room(brief.counts), strict=True), 1):
        if asked > most:
            yield Suggestion(Text("Face {face:d} has room for {most} at most.", face=face, most=most))
    effort = Effort(_STEPS)
    if behind := sum(any(fits(brief, c, counts, effort) for counts in brief.variants) for c in hidden):
        yield Suggestion(
            Plural(
                "Clear the filters: {n} other inverter fits.",
                "Clear the filters: {n} other inverters fit.",
                behind,
            )
        )
    for counts in dict.fromkeys(_other_counts(brief, shown)):
        each = " + ".join(map(str, counts))
        yield Suggestion(Plural("Use {each} panel.", "Use {each} panels.", sum(counts), each=each), counts)
    if shown:
        yield Suggestion(Text("Try another panel, or add an inverter to the catalog from its datasheet."))
    elif not behind:
        yield Suggestion(
            Text(
                "No inverter on offer suits this panel in any number. Try a panel with a lower current or "
                "voltage, or add an inverter to the catalog from its datasheet."
            )
        )
