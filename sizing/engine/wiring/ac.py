"""The circuits from the inverters to the distribution board: breaker and cable."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from catalog.specs import InverterSpec
from pvcommon.messages import Plural, Text
from sizing.engine.checks import Verdict
from sizing.engine.checks.power import single_phase_w
from sizing.engine.checks.verdicts import TOLERANCE, gravest, missing
from sizing.engine.system import Design, Layout
from sizing.engine.wiring import tables
from sizing.engine.wiring.tables import LARGEST_MM2, NOT_SIZED
from sizing.engine.wiring.values import AcCircuit, Cable, Cables, Line, sentences

MAX_DROP_PCT = 2.0
ASSUMED_BRANCH_A = 16.0
# Makers round, and work their current out at 220 to 240 V.
STATED_CURRENT_SLACK = 1.05

_CABLE = (
    "ac_cable",
    Text("AC cable"),
    Text(
        "Copper in PVC, installation method B2: it carries its breaker's rating. The drop, 2 × I × L × r "
        "(√3 in place of 2 for three phases), is at most 2%."
    ),
)
_BREAKER = ("ac_breaker", Text("AC breaker"), Text("Inverter current ≤ breaker ≤ cable rating."))


def amps_for(watts: float, inverter: InverterSpec, grid_v: float) -> float:
    """In each phase. An inverter that does not state its phases is taken to have one, which is worse."""
    return watts / grid_v / (3 if inverter.phases == 3 else 1)


def _unit_current(inverter: InverterSpec, grid_v: float) -> tuple[float | None, Text, bool]:
    """Amps, where they come from, and whether they overrule a stated current too low for the power."""
    stated, power = inverter.ac_max_a, max(inverter.ac_max_va or 0, inverter.ac_rated_w or 0)
    least = power / grid_v / (inverter.phases or 3)
    if stated and least <= stated * STATED_CURRENT_SLACK:
        return stated, Text("The inverter gives at most {amps} A.", amps=stated), False
    if not power:
        return None, missing((None, Text("the inverter's rated AC power"))), False
    amps = amps_for(power, inverter, grid_v)
    figures = {
        "power": power,
        "unit": "VA" if power == inverter.ac_max_va else "W",
        "phases": 3 if inverter.phases == 3 else 1,
        "volts": grid_v,
        "amps": amps,
    }
    if stated:
        source = Text(
            "The stated maximum of {stated} A is too low for the inverter's power, so {power} {unit} / "
            "({phases} × {volts} V) = {amps:.2f} A is used. Check its datasheet and the grid voltage.",
            stated=stated,
            **figures,
        )
    else:
        source = Text(
            "No maximum current is stated, so {power} {unit} / ({phases} × {volts} V) = {amps:.2f} A is "
            "assumed.",
            **figures,
        )
    return amps, source, bool(stated)


def ac_circuits(design: Design, cables: Cables) -> Iterator[AcCircuit]:
    for number, layout in enumerate(design.layouts, 1):
        inverter = layout.inverter
        unit_a, source, is_overruled = _unit_current(inverter, cables.grid_v)
        for units, count in _branches(layout, unit_a, cables):
            if unit_a is None:
                amps, breaker_a, cable = None, None, Cable()
                lines = [Line(*kind, source, NOT_SIZED, "unknown") for kind in (_CABLE, _BREAKER)]
            else:
                run = _Run(inverter.phases, units * unit_a, cables)
                amps, breaker_a, cable = run.amps, run.breaker_a, run.cable
                together = Text("{n} units on the branch give {amps:.2f} A.", n=units, amps=amps)
                lines = [
                    run.cable_line(),
                    run.breaker_line(sentences(source, together if units > 1 else None), is_overruled),
                ]
            if inverter.phases is None:
                lines = [_with_unknown_phases(line) for line in lines]
            if inverter.kind == "micro":
                lines.append(_branch_line(units, count, cables.micros_per_branch))
            yield AcCircuit(
                inverter=number,
                units=units,
                count=count,
                phases=inverter.phases,
                current_a=amps,
                breaker_a=breaker_a,
                cable=cable,
                lines=tuple(lines),
            )


def _branches(layout: Layout, unit_a: float | None, cables: Cables) -> list[tuple[int, int]]:
    """Units on a circuit, and how many such circuits. Microinverters share theirs, as evenly as can be."""
    if layout.inverter.kind != "micro":
        return [(1, layout.units)]
    assumed = max(math.floor(ASSUMED_BRANCH_A / unit_a + TOLERANCE), 1) if unit_a else 1
    most = cables.micros_per_branch or assumed
    if cables.single_phase_max_w and (each_w := single_phase_w(layout.inverter)):
        most = min(most, max(math.floor(cables.single_phase_max_w / each_w + TOLERANCE), 1))
    count = math.ceil(layout.units / most)
    units, fuller = divmod(layout.units, count)
    return [branch for branch in ((units + 1, fuller), (units, count - fuller)) if branch[1]]


def _branch_line(units: int, count: int, most: int | None) -> Line:
    rule = Text("The maker limits the units on one branch and the breaker that protects its trunk cable.")
    result = Plural("{n} branch of {units}", "{n} branches of {units}", count, units=units)
    verdict: Verdict = "pass"
    working = Text(
        "You entered a limit of {most}. Check the breaker against the maker's manual too.", most=most
    )
    if most is None and units > 1:
        verdict = "unknown"
        working = Text("Branches of up to 16 A are assumed. Enter the maker's limit to have this checked.")
    elif most is None:
        working = Text("Each unit has a circuit of its own.")
    return Line("ac_branch", Text("Microinverter branches"), rule, working, result, verdict, units)


def _with_unknown_phases(line: Line) -> Line:
    doubt = Text("The number of phases is not stated, so the worse case is taken. Add it in the catalog.")
    return replace(line, working=sentences(line.working, doubt), verdict=gravest(line.verdict, "unknown"))


@dataclass(frozen=True)
class _Run:
    phases: int | None
    amps: float
    cables: Cables

    @property
    def ratings(self) -> dict[float, float]:
        return tables.ONE_PHASE_RATING_A if self.phases == 1 else tables.THREE_PHASE_RATING_A

    @property
    def breaker_a(self) -> float | None:
        protective = [amps for amps in tables.BREAKERS_A if amps <= self.ratings[LARGEST_MM2]]
        return tables.next_rating(protective, self.amps)

    @property
    def volts(self) -> float:
        return self.cables.grid_v * (math.sqrt(3) if self.phases == 3 else 1)

    def drop_pct(self, mm2: float) -> float:
        ohms = self.cables.ac_length_m * tables.ohm_per_km(mm2, self.cables.conductor_c) / 1000
        return 100 * (math.sqrt(3) if self.phases == 3 else 2) * self.amps * ohms / self.volts

    @property
    def cable(self) -> Cable:
        sections = tables.carrying(self.ratings, self.breaker_a or math.inf, self.cables.ac_min_mm2)
        return tables.thinnest(sections, self.drop_pct, MAX_DROP_PCT)

    def cable_line(self) -> Line:
        cable, cables = self.cable, self.cables
        mm2 = cable.mm2 or LARGEST_MM2
        working = Text(
            "{mm2} mm² is rated for {rating} A. At {temp} °C it drops {factor} × {amps:.2f} A × {metres} m × "
            "{ohm:.2f} Ω/km = {drop:.2f} V, or {pct:.2f}% of {volts:.0f} V.",
            mm2=mm2,
            rating=self.ratings[mm2],
            temp=cables.conductor_c,
            factor="√3" if self.phases == 3 else "2",
            amps=self.amps,
            metres=cables.ac_length_m,
            ohm=tables.ohm_per_km(mm2, cables.conductor_c),
            drop=self.drop_pct(mm2) * self.volts / 100,
            pct=self.drop_pct(mm2),
            volts=self.volts,
        )
        if cable.mm2:
            return Line(*_CABLE, working, tables.cable_result(cable), "pass", mm2, "mm²")
        remedy = Text("Shorten the route, or have a larger cable designed.")
        if self.breaker_a is None:
            remedy = Text("No breaker for this current protects it: have a larger cable designed.")
        return Line(*_CABLE, sentences(working, remedy), tables.NO_SIZE, "fail", None, "mm²")

    def breaker_line(self, source: Text, is_doubtful: bool) -> Line:
        mm2 = self.cable.mm2 or LARGEST_MM2
        figures = {"amps": self.amps, "breaker": self.breaker_a, "rating": self.ratings[mm2], "mm2": mm2}
        if self.breaker_a is None:
            why = Text(
                "No usual breaker lies between {amps:.2f} A and the {rating} A of {mm2} mm².", **figures
            )
            return Line(*_BREAKER, sentences(source, why), Text("No breaker fits"), "fail", None, "A")
        order = Text("{amps:.2f} A ≤ {breaker} A ≤ {rating} A on {mm2} mm².", **figures)
        result = Text("{amps} A", amps=self.breaker_a)
        verdict: Verdict = "warn" if is_doubtful else "pass"
        return Line(*_BREAKER, sentences(source, order), result, verdict, self.breaker_a, "A")
