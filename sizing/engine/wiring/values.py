"""What goes into the wiring rules, and what comes out."""

from dataclasses import dataclass
from typing import Literal

from catalog.specs import BatterySpec
from pvcommon.messages import Text
from sizing.engine.checks import CheckReport, Verdict
from sizing.engine.checks.verdicts import GRAVEST_FIRST, gravest, report_of
from sizing.engine.offgrid.values import System
from sizing.engine.system import Design, StringGroup
from sizing.engine.temperatures import DesignTemperatures

SurgeType = Literal["2", "1+2"]
_NO_CHECKS = report_of(())


@dataclass(frozen=True, kw_only=True)
class Cables:
    """The inputs that the yield depends on. Lengths are of the route, one way."""

    dc_length_m: float = 15.0
    ac_length_m: float = 10.0
    grid_v: float = 230.0  # phase to neutral
    conductor_c: float = 70.0
    dc_min_mm2: float = 4.0
    ac_min_mm2: float = 2.5
    strings_joined: bool = False  # parallel strings meet at the array and share one pair of cables
    micros_per_branch: int | None = None
    single_phase_max_w: float | None = None  # the grid's limit


@dataclass(frozen=True, kw_only=True)
class Lightning:
    protection_class: str = "III"
    down_conductors: int = 2
    length_m: float = 10.0
    gap: str = "air"
    distance_m: float | None = None


@dataclass(frozen=True)
class Battery:
    kwh: float  # usable, of all units
    product: BatterySpec | None = None
    units: int = 1
    is_confirmed: bool = False  # the designer's word that the inverter's maker lists it


@dataclass(frozen=True, kw_only=True)
class Plant:
    """Off the grid, the design's one inverter stands for the charge controller."""

    design: Design
    temperatures: DesignTemperatures
    cables: Cables = Cables()
    lightning: Lightning | None = None
    in_poland: bool = False
    battery: Battery | None = None
    off_grid: System | None = None
    checks: CheckReport = _NO_CHECKS  # of the design itself, which sound wiring must not hide


@dataclass(frozen=True)
class Line:
    code: str
    title: Text
    rule: Text
    working: Text
    result: Text
    verdict: Verdict
    value: float | None = None
    unit: str = ""

    @property
    def explanation(self) -> Text:
        return Text("{result}. {working}", result=self.result, working=self.working)


@dataclass(frozen=True)
class Cable:
    """With no `mm2`, no size in the table will do. The drop is then that of the largest, if it is known."""

    mm2: float | None = None
    drop_pct: float | None = None


@dataclass(frozen=True)
class Fusing:
    is_needed: bool | None  # None where a figure is missing
    rating_a: float | None
    line: Line


@dataclass(frozen=True, kw_only=True)
class DcCircuit:
    """The strings on one tracker, of one unit."""

    inverter: int  # counts a design's layouts from 1
    mppt: int
    groups: tuple[StringGroup, ...]
    fusing: Fusing
    cable: Cable
    lead: Cable | None  # from each string to the joint, where strings share the run
    link: Cable | None = None  # from the joint to the input, where each string has its own run
    short_circuit_a: float | None  # of all strings, with the margin
    lines: tuple[Line, ...]

    @property
    def parallel(self) -> int:
        return sum(group.parallel for group in self.groups)

    @property
    def longest(self) -> int:
        return max(group.panels for group in self.groups)


@dataclass(frozen=True, kw_only=True)
class AcCircuit:
    """`count` equal circuits to the board, each with `units` inverters on it."""

    inverter: int
    units: int
    count: int
    phases: int | None
    current_a: float | None
    breaker_a: float | None
    cable: Cable
    lines: tuple[Line, ...]


@dataclass(frozen=True, kw_only=True)
class Wiring:
    plant: Plant
    dc: tuple[DcCircuit, ...]
    ac: tuple[AcCircuit, ...]
    surge_type: SurgeType
    lines: tuple[Line, ...]
    notices: tuple[Text, ...]

    @property
    def problems(self) -> list[Line]:
        """The lines that do not pass, the gravest first."""
        return [line for kind in GRAVEST_FIRST for line in self.lines if line.verdict == kind]

    @property
    def rules_verdict(self) -> Verdict:
        return gravest(*(line.verdict for line in self.lines))

    @property
    def verdict(self) -> Verdict:
        return gravest(self.rules_verdict, self.plant.checks.verdict)

    @property
    def summary(self) -> Text:
        if self.verdict == self.plant.checks.verdict != "pass":
            return {
                "warn": Text("Cables and protection meet the rules, but the design has warnings"),
                "unknown": Text("The design's safety cannot be confirmed"),
                "fail": Text("The design fails a check, which no cable mends, so do not build it"),
            }[self.verdict]
        if self.plant.off_grid and self.verdict == "pass":
            return Text("The panels' cables and protection meet the rules")
        return {
            "pass": Text("Cables and protection meet the rules"),
            "warn": Text("Cables and protection meet the rules, with warnings"),
            "unknown": Text("Part of the wiring cannot be confirmed"),
            "fail": Text("A wiring rule fails, so do not build it like this"),
        }[self.verdict]

    @property
    def on_trust(self) -> Text | None:
        """What passes on the designer's word alone."""
        if self.plant.battery and self.plant.battery.is_confirmed:
            return Text("The battery's match to the inverter is confirmed by the designer, not by pvweb.")
        return None

    @property
    def cautions(self) -> list[Text]:
        """All that stands behind the verdict, for a file that is read without the project."""
        found = [(check.verdict, check.title, check.message) for check in self.plant.checks.problems]
        found += [(line.verdict, line.title, line.explanation) for line in self.problems]
        found.sort(key=lambda one: GRAVEST_FIRST.index(one[0]))
        texts = [Text("{title}: {text}", title=title, text=text) for _verdict, title, text in found]
        return list(dict.fromkeys(filter(None, [*texts, self.plant.checks.unchecked_note, self.on_trust])))


@dataclass(frozen=True)
class Material:
    item: Text
    specification: Text | str
    quantity: float
    unit: Text


def sentences(first: Text, *others: Text | None) -> Text:
    for other in filter(None, others):
        first = Text("{first} {second}", first=first, second=other)
    return first
