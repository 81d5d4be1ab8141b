"""What the designer is asked, and what it answers."""

from dataclasses import dataclass, field
from itertools import zip_longest

from catalog.specs import InverterSpec, PanelSpec
from pvcommon.messages import Text
from sizing.engine.checks import CheckReport, Rules
from sizing.engine.efficiency import is_assumed
from sizing.engine.system import Design, Face, YieldOptions

Counts = tuple[int, ...]  # panels on each face


@dataclass(frozen=True)
class Filters:
    brands: tuple[str, ...] = ()
    phases: int | None = None
    hybrid: bool | None = None

    def refusal(self, inverter: InverterSpec) -> Text | None:
        if self.brands and inverter.manufacturer.casefold() not in map(str.casefold, self.brands):
            return Text("The brand filter hides it.")
        if self.phases is not None and inverter.phases != self.phases:
            return Text("The filter on phases hides it.")
        if self.hybrid is not None and (inverter.kind == "hybrid") != self.hybrid:
            return Text("The hybrid filter hides it.")
        return None


@dataclass(frozen=True, kw_only=True)
class Brief:
    faces: tuple[Face, ...]
    counts: Counts
    panel: PanelSpec
    rules: Rules
    options: YieldOptions = field(default_factory=YieldOptions)
    room: tuple[int | None, ...] = ()  # the most panels that each face holds, where that is known
    filters: Filters = Filters()
    vary_count: bool = True
    allow_pairs: bool = True

    def watts(self, panels: int) -> float:
        return panels * (self.panel.p_mp_w or 0)

    def cut_to_room(self, counts: Counts) -> Counts:
        pairs = zip_longest(counts, self.room[: len(counts)])
        return tuple(count if most is None else min(count, most) for count, most in pairs)

    def has_room(self, counts: Counts) -> bool:
        return any(counts) and min(counts) >= 0 and self.cut_to_room(counts) == counts

    @property
    def variants(self) -> list[Counts]:
        """The asked counts, then one panel more or fewer on each face that is in use."""
        steps = (-1, 1) if self.vary_count else ()
        near = [changed(self.counts, face, by) for face, n in enumerate(self.counts) if n for by in steps]
        return list(filter(self.has_room, [self.counts, *near]))


def changed(counts: Counts, face: int, by: int) -> Counts:
    return (*counts[:face], counts[face] + by, *counts[face + 1 :])


@dataclass(frozen=True, kw_only=True)
class Candidate:
    ids: tuple[str, ...]  # of each layout's inverter
    design: Design
    counts: Counts
    report: CheckReport
    energy_kwh: float
    npv: float | None = None  # where designs are ranked by value

    @property
    def key(self) -> str:
        """A search offers one design for each inverter or pair."""
        return ",".join(sorted(set(self.ids))) + ("x2" if self.is_pair else "")

    @property
    def units(self) -> int:
        return sum(layout.units for layout in self.design.layouts)

    @property
    def is_pair(self) -> bool:
        return self.units > 1 and self.design.layouts[0].inverter.kind != "micro"

    @property
    def name(self) -> str:
        names = list(dict.fromkeys(layout.inverter.name for layout in self.design.layouts))
        return f"{self.units} × {names[0]}" if len(names) == 1 and self.units > 1 else " + ".join(names)

    @property
    def specific_kwh_per_kwp(self) -> float:
        return self.energy_kwh / self.design.kwp

    @property
    def sources_conflict(self) -> bool:
        return any(layout.inverter.sources_conflict for layout in self.design.layouts)

    @property
    def efficiency_assumed(self) -> bool:
        return any(is_assumed(layout.inverter) for layout in self.design.layouts)

    @property
    def voltage_margin_pct(self) -> float:
        return self._margin_pct("voc_cold", "system_voltage")

    @property
    def current_margin_pct(self) -> float:
        return self._margin_pct("short_circuit_current")

    @property
    def from_nominal_pct(self) -> float | None:
        known = (string.from_nominal_pct for string in self.report.strings)
        return max((abs(pct) for pct in known if pct is not None), default=None)

    def _margin_pct(self, *codes: str) -> float:
        checks = (check for check in self.report.checks if check.code in codes)
        return max(0, min(100 * (1 - c.value / c.limit) for c in checks if c.value is not None and c.limit))


@dataclass(frozen=True)
class Suggestion:
    """Something to change when nothing fits, with the panel counts if it is about them."""

    message: Text
    counts: Counts | None = None
    is_about_panel: bool = False  # about its datasheet figures


@dataclass(frozen=True, kw_only=True)
class Findings:
    designs: tuple[Candidate, ...]  # the best first
    reason: Text | None  # for the first
    left_out: dict[str, Text]  # by inverter id
    advice: tuple[Suggestion, ...] = ()
    notes: tuple[Text, ...] = ()  # where a bound cut the search short
    currency: str = ""  # where designs are ranked by value
