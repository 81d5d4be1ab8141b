"""The distance to keep from lightning conductors, and the DC surge protection that follows from it."""

import math

from pvcommon.messages import Text
from sizing.engine.checks.design import unsupported
from sizing.engine.checks.verdicts import TOLERANCE, missing, within
from sizing.engine.checks.window import voltage_at
from sizing.engine.wiring.tables import NOT_SIZED
from sizing.engine.wiring.values import DcCircuit, Lightning, Line, Plant, SurgeType, sentences

KI = {"I": 0.08, "II": 0.06, "III": 0.04, "IV": 0.04}
KM = {"air": 1.0, "masonry": 0.5}
STC_VOC_FACTOR = 1.2

_SEPARATION = (
    "separation",
    Text("Lightning separation distance"),
    Text("EN 62305-3: panels, frames and cables keep s = ki × kc / km × l from the lightning conductors."),
)
_SURGE = (
    "dc_surge",
    Text("DC surge protection"),
    Text(
        "Ucpv is at least the larger of the cold Voc and 1.2 × Voc at STC. Type 2, or type 1+2 where the "
        "separation distance is not kept."
    ),
)


def _factors(lightning: Lightning) -> tuple[float, float, float]:
    kc = {1: 1.0, 2: 0.66}.get(lightning.down_conductors, 0.44)
    return KI[lightning.protection_class], kc, KM[lightning.gap]


def separation_m(lightning: Lightning) -> float:
    ki, kc, km = _factors(lightning)
    return ki * kc / km * lightning.length_m


def surge_type(lightning: Lightning | None) -> SurgeType:
    """A distance that nobody has measured is not taken as kept."""
    return "2" if lightning is None or within(separation_m(lightning), lightning.distance_m or 0) else "1+2"


def separation_line(lightning: Lightning | None) -> Line:
    if lightning is None:
        working = Text("The building is entered as having no lightning protection.")
        return Line(*_SEPARATION, working, Text("Does not apply"), "pass", None, "m")
    (ki, kc, km), needed, actual = _factors(lightning), separation_m(lightning), lightning.distance_m
    working = Text(
        "s = {ki} × {kc} / {km} × {length} m = {s} m.",
        ki=ki,
        kc=kc,
        km=km,
        length=lightning.length_m,
        s=needed,
    )
    shown = math.ceil(needed * 100 - TOLERANCE) / 100
    if actual is None:
        working = sentences(working, Text("Enter the actual distance. Until then it counts as not kept."))
        return Line(*_SEPARATION, working, Text("Keep {s:.2f} m", s=shown), "unknown", needed, "m")
    working = sentences(working, Text("The actual distance is {actual} m.", actual=actual))
    if within(needed, actual):
        return Line(*_SEPARATION, working, Text("{s:.2f} m, kept", s=shown), "pass", needed, "m")
    remedy = Text(
        "Move the array, or have its frame bonded to the lightning protection and fit type 1+2 surge "
        "protection on both the DC and the AC side."
    )
    return Line(
        *_SEPARATION, sentences(working, remedy), Text("{s:.2f} m, not kept", s=shown), "warn", needed, "m"
    )


def surge_line(plant: Plant, circuit: DcCircuit) -> Line:
    """Its value is also the voltage that the circuit's fuses and isolator must be rated for."""
    panel, cold_c = plant.design.panel, plant.temperatures.voc_cold_c
    if why := unsupported(panel, plant.design.layouts[circuit.inverter - 1].inverter):
        return Line(*_SURGE, why, NOT_SIZED, "unknown", None, "V")
    panel_cold_v = voltage_at(panel, panel.v_oc_v, cold_c)
    if panel.v_oc_v is None or panel_cold_v is None:
        absent = missing((panel.v_oc_v, Text("the panel's Voc")), (None, Text("the panel's Voc coefficient")))
        return Line(*_SURGE, absent, NOT_SIZED, "unknown", None, "V")
    cold_v, stc_v = circuit.longest * panel_cold_v, circuit.longest * panel.v_oc_v
    working = Text(
        "The string reaches {cold:.1f} V at {temp} °C; 1.2 × {stc:.1f} V is {raised:.1f} V.",
        cold=cold_v,
        temp=cold_c,
        stc=stc_v,
        raised=STC_VOC_FACTOR * stc_v,
    )
    volts = math.ceil(max(cold_v, STC_VOC_FACTOR * stc_v) - TOLERANCE)
    result = Text("Type {kind}, Ucpv ≥ {volts} V", kind=surge_type(plant.lightning), volts=volts)
    return Line(*_SURGE, working, result, "pass", volts, "V")
