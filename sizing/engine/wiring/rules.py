"""Every wiring rule on a whole plant."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from pvcommon.messages import Text
from sizing.engine.wiring.ac import ac_circuits
from sizing.engine.wiring.dc import dc_circuits
from sizing.engine.wiring.lightning import separation_line, surge_line, surge_type
from sizing.engine.wiring.notices import notices
from sizing.engine.wiring.values import AcCircuit, DcCircuit, Line, Plant, Wiring
from sizing.engine.wiring.whole import battery_line, phase_line


def size_wiring(plant: Plant) -> Wiring:
    dc = tuple(dc_circuits(plant.design, plant.cables))
    ac = () if plant.off_grid else tuple(ac_circuits(plant.design, plant.cables))
    lines = [
        line for number in range(1, len(plant.design.layouts) + 1) for line in _lines(plant, number, dc, ac)
    ]
    lines += filter(None, [phase_line(plant, ac), battery_line(plant)])
    return Wiring(
        plant=plant,
        dc=dc,
        ac=ac,
        surge_type=surge_type(plant.lightning),
        lines=(*lines, separation_line(plant.lightning)),
        notices=tuple(notices(plant, ac)),
    )


def _lines(plant: Plant, number: int, dc: Sequence[DcCircuit], ac: Sequence[AcCircuit]) -> Iterator[Line]:
    """One inverter's lines. Trackers with the same working share one."""
    own_dc = [circuit for circuit in dc if circuit.inverter == number]
    own_ac = [circuit for circuit in ac if circuit.inverter == number]
    trackers: dict[Line, list[str]] = defaultdict(list)
    for circuit in own_dc:
        for line in (*circuit.lines, surge_line(plant, circuit)):
            trackers[line].append(str(circuit.mppt))
    inverter = Text("inverter {n}", n=number) if len(plant.design.layouts) > 1 else None
    for line, mppts in trackers.items():
        yield _placed(line, inverter, Text("MPPT {list}", list=", ".join(mppts)) if len(own_dc) > 1 else None)
    for branch in own_ac:
        size = Text("branch of {n}", n=branch.units) if len(own_ac) > 1 else None
        yield from (_placed(line, inverter, size) for line in branch.lines)


def _placed(line: Line, *places: Text | None) -> Line:
    for place in filter(None, places):
        line = replace(line, title=Text("{title}, {place}", title=line.title, place=place))
    return line
