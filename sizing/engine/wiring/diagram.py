"""The single-line diagram: which parts a design has, and in what order."""

from collections.abc import Sequence
from dataclasses import replace

from pvcommon.messages import Plural, Text
from sizing.engine.offgrid.values import System
from sizing.engine.offgrid.wording import controller_rating, inverter_rating
from sizing.engine.system import Layout, StringGroup
from sizing.engine.wiring import labels
from sizing.engine.wiring.lightning import surge_line
from sizing.engine.wiring.sheet import ALERT, INK, Part, Row, Sheet
from sizing.engine.wiring.tables import NOT_SIZED
from sizing.engine.wiring.values import AcCircuit, Battery, DcCircuit, Plant, Wiring

DEVICE = 5  # the column of inverters and controllers
MOST_LANES = 4
MOST_REPEATS = 3
MOST_CAUTIONS = 3

_BATTERY_FUSE = Part("fuse", Text("Fuse and cable"), (NOT_SIZED,), is_open=True)
_AC_SURGE = Part("surge", Text("AC surge protection"), (NOT_SIZED,), is_open=True)
_OPEN_BREAKER = Part("breaker", Text("AC breaker"), (NOT_SIZED,), is_open=True)


def draw(wiring: Wiring) -> str:
    sheet, plant = Sheet(), wiring.plant
    _verdict(sheet, wiring)
    panel = labels.watts(plant.design.panel.name, plant.design.panel.p_mp_w)
    sheet.caption(
        Text(
            "Panels: {n} × {panel}; {kwp} kWp", n=plant.design.panel_count, panel=panel, kwp=plant.design.kwp
        )
    )
    if plant.off_grid:
        _island(sheet, wiring, plant.off_grid)
    else:
        _on_grid(sheet, wiring)
    return sheet.svg(Text("Single-line diagram"))


def _verdict(sheet: Sheet, wiring: Wiring) -> None:
    colour = ALERT if wiring.verdict in ("fail", "unknown") else INK
    if wiring.verdict != "pass":
        sheet.caption(wiring.summary, colour=colour)
    cautions = wiring.cautions
    for caution in cautions[:MOST_CAUTIONS]:
        sheet.caption(caution, is_bold=False, colour=colour)
    if (more := len(cautions) - MOST_CAUTIONS) > 0:
        rest = Plural("{n} more is in the bill of materials.", "{n} more are in the bill of materials.", more)
        sheet.caption(rest, is_bold=False, colour=colour)
    for line in wiring.lines:
        if line.code == "ac_phases" and line.verdict == "pass":
            sheet.caption(Text("{title}: {text}", title=line.title, text=line.result), is_bold=False)


def _on_grid(sheet: Sheet, wiring: Wiring) -> None:
    plant, battery = wiring.plant, wiring.plant.battery
    for circuit in wiring.ac:
        layout = plant.design.layouts[circuit.inverter - 1]
        repeats = circuit.count if circuit.count <= MOST_REPEATS else 1
        for repeat in range(1, repeats + 1):
            rows = _inverter_rows(wiring, layout, circuit)
            if battery and layout.inverter.kind == "hybrid":
                rows.append(Row({2: _battery(battery), 4: _BATTERY_FUSE}))
                battery = None
            sheet.caption(_heading(circuit, layout, repeat))
            sheet.feeder(rows, DEVICE)
    if battery:
        inverter = Part("inverter", Text("Battery inverter"), (NOT_SIZED,), is_open=True)
        sheet.feeder([Row({2: _battery(battery), 4: _BATTERY_FUSE, DEVICE: inverter, 7: _OPEN_BREAKER})])
    sheet.feeder([Row({6: Part("loads", Text("House circuits"))})])
    grid = Part("grid", Text("Grid"), (Text("{volts} V to neutral", volts=plant.cables.grid_v),))
    meter, switch = Part("meter", Text("Two-way meter")), Part("breaker", Text("Main breaker"))
    sheet.feeder([Row({4: grid, 5: meter, 6: switch, 7: _AC_SURGE})])
    sheet.caption(Text("The thick line is the distribution board. Earthing is not drawn."), is_bold=False)


def _heading(circuit: AcCircuit, layout: Layout, repeat: int) -> Text:
    inverter = labels.watts(layout.inverter.name, layout.inverter.rated_w)
    heading = Text("Inverter {n}: {inverter}", n=circuit.inverter, inverter=inverter)
    if circuit.count > MOST_REPEATS:
        return Text("{heading} (this circuit is built {n} times)", heading=heading, n=circuit.count)
    if circuit.count > 1:
        return Text("{heading} (circuit {k} of {n})", heading=heading, k=repeat, n=circuit.count)
    return heading


def _battery(battery: Battery) -> Part:
    name = Plural("{n} battery", "{n} batteries", battery.units) if battery.units > 1 else Text("Battery")
    match = Text("match confirmed by the designer") if battery.is_confirmed else Text("match not checked")
    return Part("battery", name, (labels.battery(battery), match), is_open=not battery.is_confirmed)


def _metres(length_m: float) -> Text:
    return Text("{metres} m", metres=length_m)


def _inverter_rows(wiring: Wiring, layout: Layout, circuit: AcCircuit) -> list[Row]:
    plant, kind = wiring.plant, layout.inverter.kind
    cable = (labels.ac_cable(circuit), _metres(plant.cables.ac_length_m))
    ac = {
        6: Part("cable", Text("AC cable"), cable, circuit.cable.mm2 is None),
        7: Part("breaker", Text("AC breaker"), (labels.breaker(circuit),), circuit.breaker_a is None),
    }
    if kind == "micro":
        each = sum(group.panel_count for group in layout.strings)
        count = Plural("{n} panel on each unit", "{n} panels on each unit", each)
        panels = Part("panel", Text("Panels"), (count, _faces(layout.strings)))
        micros = Part("inverter", Text("Microinverters"), (Text("{n} on this branch", n=circuit.units),))
        return [
            Row(
                {3: panels, DEVICE: micros} | ac,
                min(circuit.units, MOST_LANES),
                DEVICE,
                circuit.units > MOST_LANES,
            )
        ]
    first, *others = (_strings(plant, dc) for dc in wiring.dc if dc.inverter == circuit.inverter)
    device = Part("inverter", Text("Hybrid inverter") if kind == "hybrid" else Text("Inverter"))
    return [replace(first, parts={**first.parts, DEVICE: device, **ac}), *others]


def _faces(groups: Sequence[StringGroup]) -> Text:
    faces = sorted({group.face for group in groups})
    return Plural("roof face {list}", "roof faces {list}", len(faces), list=", ".join(map(str, faces)))


def _strings(plant: Plant, circuit: DcCircuit) -> Row:
    """Fuses stand where the strings meet: at the array if they share a run, else at its far end."""
    sizes = [
        Plural("{n} string of {panels}", "{n} strings of {panels}", g.parallel, panels=g.panels)
        for g in circuit.groups
    ]
    leads = [Text("leads: {cable}", cable=labels.dc_cable(circuit.lead))] if circuit.lead else []
    run = (labels.dc_cable(circuit.cable), _metres(plant.cables.dc_length_m))
    link = [Text("link: {cable}", cable=labels.dc_cable(circuit.link))] if circuit.link else []
    surge = surge_line(plant, circuit)
    cable_column, fuse_column = (2, 1) if circuit.lead else (1, 2)
    parts = {
        0: Part("panel", Text("MPPT {n}", n=circuit.mppt), (*sizes, _faces(circuit.groups), *leads)),
        cable_column: Part("cable", Text("DC cable"), run, circuit.cable.mm2 is None),
        3: Part("surge", Text("DC surge protection"), (surge.result,), surge.value is None),
        4: Part(
            "isolator", Text("DC isolator"), (labels.isolator(plant, circuit), *link), surge.value is None
        ),
    }
    if circuit.fusing.is_needed is not False:
        is_open = circuit.fusing.rating_a is None
        parts[fuse_column] = Part("fuse", Text("Fuses, both poles"), (labels.fuse(plant, circuit),), is_open)
    return Row(parts, min(circuit.parallel, MOST_LANES), fuse_column, circuit.parallel > MOST_LANES)


def _island(sheet: Sheet, wiring: Wiring, system: System) -> None:
    strings = _strings(wiring.plant, wiring.dc[0])
    controller = Part("controller", Text("Charge controller"), (controller_rating(system),))
    sheet.feeder([replace(strings, parts={**strings.parts, DEVICE: controller, 7: _BATTERY_FUSE})])
    battery = Part("battery", Text("Battery"), (labels.bank(system),))
    sheet.feeder([Row({DEVICE: battery, 6: _BATTERY_FUSE, 7: Part("isolator", Text("Battery isolator"))})])
    inverter = Part("inverter_leftward", Text("Inverter"), (inverter_rating(system),))
    loads = Part("loads", Text("Appliances"))
    sheet.feeder([Row({2: loads, 3: _AC_SURGE, 4: _OPEN_BREAKER, DEVICE: inverter, 7: _BATTERY_FUSE})])
    note = Text("The thick line is the {volts} V DC bus. Earthing is not drawn.", volts=system.battery_v)
    sheet.caption(note, is_bold=False)
