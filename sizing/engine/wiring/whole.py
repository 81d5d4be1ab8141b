"""The lines on a plant as a whole: the sharing of the phases, and a home battery's inverter."""

from collections.abc import Sequence

from pvcommon.messages import Text
from sizing.engine.checks.power import single_phase_w
from sizing.engine.checks.verdicts import Verdict, within
from sizing.engine.wiring import labels
from sizing.engine.wiring.pairing import hybrids
from sizing.engine.wiring.values import AcCircuit, Line, Plant, sentences


def phase_line(plant: Plant, ac: Sequence[AcCircuit]) -> Line | None:
    """Only where the single-phase circuits are too much for one phase."""
    limit, layouts = plant.cables.single_phase_max_w, plant.design.layouts
    circuits = [
        watts
        for circuit in ac
        if (watts := circuit.units * single_phase_w(layouts[circuit.inverter - 1].inverter))
        for _repeat in range(circuit.count)
    ]
    if limit is None or len(circuits) < 2 or within(sum(circuits), limit):
        return None
    phases = [0.0, 0.0, 0.0]
    for watts in sorted(circuits, reverse=True):
        phases[phases.index(min(phases))] += watts
    rule = Text(
        "The grid allows {limit} W of single-phase units on a phase, and so on a branch.", limit=limit
    )
    result = Text("L1 {a:,.0f} W, L2 {b:,.0f} W, L3 {c:,.0f} W", a=phases[0], b=phases[1], c=phases[2])
    working = Text("Each circuit, the largest first, goes on the phase that has the least.")
    verdict: Verdict = "pass" if within(max(phases), limit) else "warn"
    if verdict == "warn":
        remedy = Text("A phase still has over {limit} W: use fewer units or three-phase ones.", limit=limit)
        working = sentences(working, remedy)
    return Line("ac_phases", Text("Sharing the phases"), rule, working, result, verdict, max(phases), "W")


def battery_line(plant: Plant) -> Line | None:
    """The catalog holds no inverter's battery range, so this line passes only on the designer's word."""
    if plant.battery is None:
        return None
    rule = Text(
        "The battery's voltage lies in the inverter's battery range, and the makers approve the pair."
    )
    working = Text(
        "The catalog does not hold the inverter's battery range, and a mismatch can destroy both. Confirm "
        "the pair on the inverter maker's list of approved batteries before you order."
    )
    result = Text("Not checked")
    verdict: Verdict = "unknown"
    if not hybrids(plant.design):
        working = Text("The inverter is not a hybrid, so the battery needs one of its own.")
    elif plant.battery.is_confirmed:
        working = Text("The designer states that the inverter's maker lists it. pvweb has not checked this.")
        result, verdict = Text("Confirmed by the designer"), "pass"
    volts = labels.battery_volts(plant.battery)
    working = sentences(Text("The battery: {volts}.", volts=volts), working)
    title = Text("Battery's match to the inverter")
    return Line("battery_match", title, rule, working, result, verdict)
