"""What goes into an off-grid calculation, and what comes out."""

import math
from dataclasses import dataclass

from catalog.specs import PanelSpec
from pvcommon.messages import Text
from sizing.engine.checks import Check, Verdict
from sizing.engine.checks.verdicts import TITLES, TOLERANCE, overall_verdict, within
from sizing.engine.offgrid import rules
from sizing.engine.offgrid.appliances import Appliance
from sizing.engine.roof_outline import Outline
from sizing.engine.system import Face, YieldOptions
from sizing.engine.temperatures import DesignTemperatures

MAX_PANELS = 200
MAX_AUTONOMY_DAYS = 14
# The choices that no longer hold with another array and battery.
RESIZED = ("controller_a", "battery_max_discharge_a", "battery_max_charge_a")

_TITLES = TITLES | {
    "array_size": Text("Array size"),
    "battery_size": Text("Battery size"),
    "controller_size": Text("Controller's charging current"),
    "inverter_size": Text("Inverter's power"),
    "inverter_surge": Text("Inverter's surge"),
    "battery_discharge": Text("Battery's discharge current"),
    "battery_charge": Text("Battery's charge current"),
}


@dataclass(frozen=True, kw_only=True)
class Choices:
    autonomy_days: float = 2.0
    depth_of_discharge_pct: float = 80.0
    battery_v: int = 24
    reliability_pct: float = 99.0  # of the year's days, on which every appliance is served
    controller_max_v: float | None = None
    controller_max_isc_a: float | None = None
    inverter_surge_w: float | None = None
    battery_max_discharge_a: float | None = None
    battery_max_charge_a: float | None = None
    inverter_efficiency_pct: float = 92.0
    inverter_idle_w: float = 10.0
    round_trip_pct: float = 90.0
    battery_kwh_per_kwp: float = 3.0  # the battery that costs as much as 1 kWp of panels
    # The user's own sizes. None leaves one to its rule.
    panel_count: int | None = None
    panels_in_series: int | None = None
    battery_kwh: float | None = None
    controller_a: float | None = None
    inverter_w: float | None = None

    @property
    def allowed_empty_days(self) -> int:
        return math.floor(365 * (1 - self.reliability_pct / 100) + TOLERANCE)

    @property
    def has_own_sizes(self) -> bool:
        return any((self.panel_count, self.battery_kwh, self.controller_a, self.inverter_w))


@dataclass(frozen=True, kw_only=True)
class OffGridCase:
    latitude: float
    longitude: float
    timezone: str
    temperatures: DesignTemperatures
    suggested_cold_c: float | None = None  # the frost that our own data give for the place
    faces: tuple[Face, ...]
    outlines: tuple[Outline | None, ...] = ()  # one for each face
    options: YieldOptions
    panel: PanelSpec
    appliances: tuple[Appliance, ...]
    choices: Choices

    @property
    def panel_kwp(self) -> float:
        return (self.panel.p_mp_w or 0) / 1000


@dataclass(frozen=True, kw_only=True)
class Floors:
    """What the rules ask for, unrounded."""

    daily_kwh: float
    darkest_month: int  # from 1
    darkest_kwh_m2_day: float  # on the panels, after the horizon and shading
    array_kwp: float | None  # None where no array within the limit lives on that month's light
    battery_kwh: float
    simultaneous_w: float
    inverter_w: float
    surge_w: float


@dataclass(frozen=True, kw_only=True)
class System:
    """Equal strings in parallel on one MPPT charge controller, a battery and an inverter."""

    panels_in_series: int
    parallel_strings: int
    kwp: float
    controller_a: float
    battery_kwh: float  # nominal
    battery_v: int
    inverter_w: float
    surge_w: float  # what the appliances ask for, not a rating
    pv_voc_v: float | None = None  # a string's, in the cold
    pv_isc_a: float | None = None  # of all strings, with the margin

    @property
    def has_surge(self) -> bool:
        return not within(self.surge_w, self.inverter_w)

    @property
    def panel_count(self) -> int:
        return self.panels_in_series * self.parallel_strings

    @property
    def battery_ah(self) -> float:
        return rules.amp_hours(self.battery_kwh, self.battery_v)


@dataclass(frozen=True, kw_only=True)
class Year:
    """Energy is counted at the battery's terminals, so the load includes the inverter's losses."""

    monthly_empty_days: tuple[int, ...]
    monthly_pv_kwh: tuple[float, ...]
    monthly_load_kwh: tuple[float, ...]
    daily_lowest_pct: tuple[float, ...]  # of the nominal energy
    unserved_kwh: float
    unused_kwh: float  # what the array could have given while the battery was full

    @property
    def empty_days(self) -> int:
        return sum(self.monthly_empty_days)

    @property
    def reliability_pct(self) -> float:
        return 100 * (1 - self.empty_days / 365)


@dataclass(frozen=True)
class OffGridCheck(Check):
    @property
    def title(self) -> Text:
        return _TITLES[self.code]


@dataclass(frozen=True)
class Trial:
    system: System
    year: Year
    checks: tuple[OffGridCheck, ...]

    @property
    def verdict(self) -> Verdict:
        return overall_verdict(self.checks)


@dataclass(frozen=True)
class Option:
    """An array with the least battery that meets the reliability target."""

    panel_count: int
    battery_kwh: float


@dataclass(frozen=True, kw_only=True)
class OffGridResult:
    face: int  # from 1: the one that holds the panels
    floors: Floors
    design: Trial  # by the rules, but for the sizes that the user fixed
    is_reliable: bool
    smallest: Trial | None
    options: tuple[Option, ...]
    most_panels: int  # the limits of the search
    most_battery_kwh: float
    warnings: tuple[Text, ...] = ()
    advice: tuple[Text, ...] = ()
