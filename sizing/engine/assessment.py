"""Everything that a project's result says, from one frozen set of inputs."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from pvcommon.messages import Plural, Text
from sizing.consumption.load import build_load
from sizing.engine.checks import CheckReport, Rules, check_design
from sizing.engine.dc import Roof
from sizing.engine.demand import Demand
from sizing.engine.efficiency import main_curve
from sizing.engine.ratio_rules import Band, facing_warning, rule_of_thumb_band
from sizing.engine.roof_outline import Outline
from sizing.engine.roof_plan import FacePlan, fit_warnings, plan_roof
from sizing.engine.simulation import Simulation, simulate
from sizing.engine.sweep import Sweep, sweep_ratios
from sizing.engine.system import Array, Design, Face, YieldOptions
from sizing.engine.wiring.losses import CableLosses, loss_notes
from sizing.engine.wiring.values import Cables
from sizing.weather.year import Weather


@dataclass(frozen=True, kw_only=True)
class Case:
    latitude: float
    longitude: float
    zone: str
    rules: Rules
    demand: Demand
    faces: tuple[Face, ...]
    options: YieldOptions
    design: Design
    compare_tilt: float | None = None
    outlines: tuple[Outline | None, ...] = ()  # one for each face
    timezone: str = "UTC"
    cables: Cables | None = None  # without them, the DC losses keep their allowance for wiring

    @property
    def arrays(self) -> list[Array]:
        panel_kwp = self.design.kwp / self.design.panel_count
        counts = [(face, self.design.panels_on(number)) for number, face in enumerate(self.faces, 1)]
        return [Array(face, count * panel_kwp) for face, count in counts if count]


@dataclass(frozen=True, eq=False, kw_only=True)
class Assessment:
    report: CheckReport
    simulation: Simulation
    sweep: Sweep
    other_tilt_sweep: Sweep | None
    rule_of_thumb_band: Band
    monthly_consumption_kwh: tuple[float, ...]
    warnings: tuple[Text, ...] = ()
    roof: tuple[FacePlan, ...] = ()


def simulate_case(weather: Weather, case: Case) -> Simulation:
    """The design's year with the losses of its own cables."""
    if case.cables is None:
        return simulate(weather, case.faces, case.design, case.options)
    losses = CableLosses(Roof(weather, case.options), case.faces, case.design, case.cables)
    dc_pct, ac_pct = losses.dc_pct, losses.ac_pct
    year = simulate(
        weather, case.faces, case.design, case.options, dc_cable_loss_pct=dc_pct, ac_cable_loss_pct=ac_pct
    )
    return replace(year, notes=(*year.notes, *loss_notes(dc_pct, ac_pct)))


def assess(
    weather: Weather, case: Case, progress: Callable[[float], None] = lambda share: None
) -> Assessment:
    curve = main_curve(case.design)
    sweep = sweep_ratios(weather, case.arrays, case.options, curve)
    progress(0.3)
    other = None
    if case.compare_tilt is not None:
        tilted = [Array(replace(array.face, tilt=case.compare_tilt), array.kwp) for array in case.arrays]
        other = sweep_ratios(weather, tilted, case.options, curve)
    simulation = simulate_case(weather, case)
    progress(0.8)
    facing = (facing_warning(array.face, case.latitude) for array in case.arrays)
    return Assessment(
        report=check_design(case.design, replace(case.rules, ratio_band=sweep.band)),
        simulation=simulation,
        sweep=sweep,
        other_tilt_sweep=other,
        rule_of_thumb_band=rule_of_thumb_band(case.arrays, case.latitude),
        monthly_consumption_kwh=build_load(case.demand, weather, case.timezone).monthly_kwh,
        warnings=(*fit_warnings(case.outlines, case.design), *filter(None, facing)),
        roof=plan_roof(case.outlines, case.design),
    )


def headline(case: Case, found: Assessment) -> Text:
    design = case.design
    units = sum(layout.units for layout in design.layouts)
    kw = round(design.inverter_kw, 2)
    several = Plural("{n} inverter of {kw} kW", "{n} inverters of {kw} kW in all", units, kw=kw)
    return Plural(
        "{n} panel ({kwp} kWp) on {inverters}: {kwh:,.0f} kWh a year",
        "{n} panels ({kwp} kWp) on {inverters}: {kwh:,.0f} kWh a year",
        design.panel_count,
        kwp=round(design.kwp, 2),
        inverters=Text("one {kw} kW inverter", kw=kw) if units == 1 else several,
        kwh=round(found.simulation.energy_kwh, -1),
    )
