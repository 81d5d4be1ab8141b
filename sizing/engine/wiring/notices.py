"""What a designer has to know beside the lines: Polish thresholds, and what the rules leave out."""

from collections.abc import Iterator, Sequence

from pvcommon.messages import Text
from sizing.engine.checks.power import POLISH_SINGLE_PHASE_MAX_W, single_phase_w
from sizing.engine.checks.verdicts import within
from sizing.engine.system import Design
from sizing.engine.wiring.values import AcCircuit, Plant

FIRE_SIGN_OFF_KWP = 6.5
MICRO_INSTALLATION_KW = 50


def notices(plant: Plant, ac: Sequence[AcCircuit]) -> Iterator[Text]:
    if plant.in_poland:
        yield from _polish(plant)
    if plant.off_grid:
        yield Text(
            "Not sized here: the cables and fuses of the battery, the controller's output and the inverter. "
            "They carry the highest currents in the system, and a battery without a fuse can start a fire. "
            "Follow the makers' manuals."
        )
    else:
        yield from _grid(plant, ac)
    yield Text(
        "Not sized here: earthing, residual-current and AC surge protection, the breaker's curve and fault "
        "loop, and derating for bundled or insulated routes. A qualified designer signs the design off."
    )


def _polish(plant: Plant) -> Iterator[Text]:
    design = plant.design
    if not within(design.kwp, FIRE_SIGN_OFF_KWP):
        yield Text(
            "Poland: {kwp} kWp is above 6.5 kWp, so the design needs a fire-safety expert's sign-off.",
            kwp=design.kwp,
        )
    if plant.off_grid:
        return
    yield from _phases(design)
    kw = max(design.kwp, design.inverter_kw)
    if within(kw, MICRO_INSTALLATION_KW):
        yield Text("Poland: at {kw} kW this is a micro-installation, which may have up to 50 kW.", kw=kw)
    else:
        yield Text("Poland: {kw} kW is above 50 kW, so this is no longer a micro-installation.", kw=kw)


def _phases(design: Design) -> Iterator[Text]:
    if within(1000 * design.inverter_kw, POLISH_SINGLE_PHASE_MAX_W):
        return
    yield Text(
        "Poland: {kw} kW is above 3.68 kW, so the connection must have three phases.", kw=design.inverter_kw
    )
    if not all(
        within(single_phase_w(layout.inverter), POLISH_SINGLE_PHASE_MAX_W) for layout in design.layouts
    ):
        yield Text("An inverter above 3.68 kW is not stated to be three-phase. Choose one that is.")


def _grid(plant: Plant, ac: Sequence[AcCircuit]) -> Iterator[Text]:
    kinds = {layout.inverter.kind for layout in plant.design.layouts}
    if sum(circuit.count for circuit in ac) > 1 and all(circuit.current_a for circuit in ac):
        yield Text(
            "Each AC circuit has its own cable and breaker. Together they put up to {amps:.1f} A on a phase, "
            "which the board and its supply must take. Spread single-phase circuits over the phases.",
            amps=sum(circuit.count * (circuit.current_a or 0) for circuit in ac),
        )
    if "micro" in kinds:
        yield Text(
            "Microinverters sit on the panels' own leads, so they need no DC cable, fuses or DC surge "
            "protection. A branch's drop is worked out as if every unit stood at its far end."
        )
    if "hybrid" in kinds:
        yield Text(
            "A hybrid inverter may draw more from the grid than it feeds, to charge or for backup loads. "
            "If its datasheet says so, size the AC circuit for that current."
        )
    if plant.battery is None:
        return
    yield Text("Not sized here: the battery's cables and fuses. Follow its maker's manual.")
    if "hybrid" not in kinds:
        yield Text("No inverter here is a hybrid, so the battery needs an inverter and a circuit of its own.")
    elif not plant.battery.is_confirmed:
        yield Text("The battery's voltage and compatibility are not checked. See the inverter maker's list.")
