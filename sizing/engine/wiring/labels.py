"""The specifications that the diagram and the bill of materials share."""

import math

from pvcommon.messages import Text
from sizing.engine.offgrid.values import System
from sizing.engine.wiring.lightning import surge_line
from sizing.engine.wiring.tables import NOT_SIZED
from sizing.engine.wiring.values import AcCircuit, Battery, Cable, DcCircuit, Plant

BY_MAKER = Text("Not sized: see the maker's manual")


def dc_cable(cable: Cable) -> Text:
    return Text("H1Z2Z2-K {mm2} mm²", mm2=cable.mm2) if cable.mm2 else NOT_SIZED


def ac_cable(circuit: AcCircuit) -> Text:
    if circuit.cable.mm2 is None:
        return NOT_SIZED
    if circuit.phases is None:
        return Text("Cu {mm2} mm², phases unknown", mm2=circuit.cable.mm2)
    return Text("Cu {cores}×{mm2} mm²", cores=circuit.phases + 2, mm2=circuit.cable.mm2)


def breaker(circuit: AcCircuit) -> Text:
    if circuit.breaker_a is None:
        return NOT_SIZED
    if circuit.phases is None:
        return Text("{amps} A, phases unknown", amps=circuit.breaker_a)
    return Text("{amps} A, {poles}P", amps=circuit.breaker_a, poles=circuit.phases)


def fuse(plant: Plant, circuit: DcCircuit) -> Text:
    amps, volts = circuit.fusing.rating_a, surge_line(plant, circuit).value
    if amps is None:
        return circuit.fusing.line.result
    return (
        Text("gPV {amps} A, ≥ {volts} V", amps=amps, volts=volts)
        if volts
        else Text("gPV {amps} A", amps=amps)
    )


def isolator(plant: Plant, circuit: DcCircuit) -> Text:
    amps, volts = circuit.short_circuit_a, surge_line(plant, circuit).value
    return (
        Text("≥ {volts} V, ≥ {amps:.1f} A", volts=volts, amps=math.ceil(round(amps * 10, 6)) / 10)
        if amps and volts
        else NOT_SIZED
    )


def named(name: str, figures: Text) -> Text:
    return Text("{name}, {figures}", name=name, figures=figures) if name else figures


def watts(name: str, power_w: float | None) -> Text:
    return named(name, Text("{watts} W", watts=power_w) if power_w else Text("power unknown"))


def battery_volts(own: Battery) -> Text:
    product = own.product
    if product and product.min_v and product.max_v:
        return Text("{low}–{high} V", low=product.min_v, high=product.max_v)
    if product and product.nominal_v:
        return Text("{volts} V nominal", volts=product.nominal_v)
    return Text("voltage unknown")


def battery(own: Battery) -> Text:
    """Of one unit."""
    figures = {"kwh": round(own.kwh / own.units, 2), "volts": battery_volts(own)}
    size = Text("{kwh} kWh usable, {volts}", **figures)
    if own.units > 1:
        size = Text("each {kwh} kWh usable, {volts}", **figures)
    return named(own.product.name if own.product else "", size)


def bank(system: System) -> Text:
    return Text(
        "{kwh} kWh, {volts} V, {ah:,.0f} Ah",
        kwh=round(system.battery_kwh, 2),
        volts=system.battery_v,
        ah=system.battery_ah,
    )
