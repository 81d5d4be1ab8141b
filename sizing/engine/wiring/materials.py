"""The bill of materials: what the diagram shows, counted."""

from collections import defaultdict
from collections.abc import Iterator

from pvcommon.messages import Text
from sizing.engine.offgrid.values import System
from sizing.engine.offgrid.wording import controller_rating, inverter_rating
from sizing.engine.wiring import labels
from sizing.engine.wiring.lightning import surge_line
from sizing.engine.wiring.tables import NOT_SIZED
from sizing.engine.wiring.values import DcCircuit, Material, Plant, Wiring

PIECES, METRES, SETS, PAIRS = Text("pcs"), Text("m"), Text("sets"), Text("pairs")


def list_materials(wiring: Wiring) -> tuple[Material, ...]:
    """Equal items are added up. Cable lengths are the routes', with nothing to spare."""
    totals: dict[tuple[Text, Text | str, Text], float] = defaultdict(float)
    for material in _materials(wiring):
        totals[material.item, material.specification, material.unit] += material.quantity
    items = list(dict.fromkeys(item for item, _spec, _unit in totals))
    rows = (Material(item, spec, _quantity(total), unit) for (item, spec, unit), total in totals.items())
    return tuple(sorted(rows, key=lambda row: items.index(row.item)))


def _quantity(total: float) -> float:
    """A whole number is written without a decimal."""
    rounded = round(total, 2)
    return int(rounded) if rounded.is_integer() else rounded


def _materials(wiring: Wiring) -> Iterator[Material]:
    plant, design = wiring.plant, wiring.plant.design
    yield Material(
        Text("Panel"), labels.watts(design.panel.name, design.panel.p_mp_w), design.panel_count, PIECES
    )
    yield from _off_grid(plant.off_grid) if plant.off_grid else _grid(plant)
    for circuit in wiring.dc:
        yield from _dc(plant, circuit)
    for branch in wiring.ac:
        yield Material(
            Text("AC cable"), labels.ac_cable(branch), branch.count * plant.cables.ac_length_m, METRES
        )
        yield Material(Text("AC breaker"), labels.breaker(branch), branch.count, PIECES)
    yield Material(Text("AC surge protection"), NOT_SIZED, 1, PIECES)


def _grid(plant: Plant) -> Iterator[Material]:
    for layout in plant.design.layouts:
        inverter = layout.inverter
        item = Text("Microinverter") if inverter.kind == "micro" else Text("Inverter")
        yield Material(item, labels.watts(inverter.name, inverter.rated_w), layout.units, PIECES)
        if inverter.kind == "optimizer":
            yield Material(Text("Optimisers"), labels.BY_MAKER, layout.units, SETS)
        if inverter.kind == "micro":
            yield Material(Text("Trunk cable connection"), labels.BY_MAKER, layout.units, PIECES)
    if plant.battery:
        yield Material(Text("Battery"), labels.battery(plant.battery), plant.battery.units, PIECES)
        yield Material(Text("Battery cables and fuses"), labels.BY_MAKER, 1, SETS)
        if all(layout.inverter.kind != "hybrid" for layout in plant.design.layouts):
            yield Material(Text("Battery inverter"), labels.BY_MAKER, 1, PIECES)


def _off_grid(system: System) -> Iterator[Material]:
    yield Material(Text("Charge controller"), controller_rating(system), 1, PIECES)
    yield Material(Text("Battery"), labels.bank(system), 1, PIECES)
    yield Material(Text("Inverter"), inverter_rating(system), 1, PIECES)
    yield Material(Text("Battery cables and fuses"), labels.BY_MAKER, 1, SETS)


def _dc(plant: Plant, circuit: DcCircuit) -> Iterator[Material]:
    units = plant.design.layouts[circuit.inverter - 1].units
    strings = units * circuit.parallel
    runs = units if circuit.lead else strings
    yield Material(
        Text("DC cable"), labels.dc_cable(circuit.cable), 2 * runs * plant.cables.dc_length_m, METRES
    )
    if circuit.link:
        yield Material(
            Text("Link from the strings' joint to the input"), labels.dc_cable(circuit.link), units, PAIRS
        )
    if circuit.lead:
        yield Material(
            Text("Leads from each string to the joint"), labels.dc_cable(circuit.lead), strings, PAIRS
        )
        yield Material(Text("String joint box"), labels.isolator(plant, circuit), units, PIECES)
    yield Material(
        Text("DC connectors"), Text("Of the same make and type as their mates"), 2 * strings, PAIRS
    )
    if circuit.fusing.is_needed is not False:
        yield Material(Text("String fuse with holder"), labels.fuse(plant, circuit), 2 * strings, PIECES)
    yield Material(Text("DC surge protection"), surge_line(plant, circuit).result, units, PIECES)
    yield Material(Text("DC isolator"), labels.isolator(plant, circuit), units, PIECES)
