"""What is built and where: the values that every calculation shares."""

from dataclasses import dataclass
from typing import Literal

from catalog.specs import InverterSpec, PanelSpec

Mounting = Literal["roof", "open_rack"]


@dataclass(frozen=True)
class Face:
    """A roof plane. Degrees; azimuth is clockwise from north."""

    tilt: float
    azimuth: float
    shading_pct: float = 0.0


@dataclass(frozen=True)
class Array:
    face: Face
    kwp: float


@dataclass(frozen=True, kw_only=True)
class YieldOptions:
    gamma_pmp_pct: float = -0.37
    noct_c: float = 45.0
    mounting: Mounting = "roof"
    dc_loss_pct: float = 14.0
    horizon: tuple[tuple[float, float], ...] = ()  # (azimuth, height) in degrees
    subhourly: bool = True


@dataclass(frozen=True)
class StringGroup:
    """`parallel` equal strings of `panels` each on one tracker. `mppt` and `face` count from 1."""

    mppt: int
    panels: int
    parallel: int = 1
    face: int = 1

    @property
    def panel_count(self) -> int:
        return self.panels * self.parallel


@dataclass(frozen=True)
class Layout:
    """An inverter with its strings, built `units` times over."""

    inverter: InverterSpec
    strings: tuple[StringGroup, ...]
    units: int = 1

    @property
    def panel_count(self) -> int:
        return self.units * sum(group.panel_count for group in self.strings)


@dataclass(frozen=True)
class Design:
    panel: PanelSpec
    layouts: tuple[Layout, ...]

    @property
    def panel_count(self) -> int:
        return sum(layout.panel_count for layout in self.layouts)

    @property
    def kwp(self) -> float:
        return self.panel_count * (self.panel.p_mp_w or 0) / 1000

    @property
    def inverter_kw(self) -> float:
        return sum(layout.units * (layout.inverter.rated_w or 0) for layout in self.layouts) / 1000

    @property
    def ratio(self) -> float | None:
        return self.kwp / self.inverter_kw if self.inverter_kw else None

    def panels_on(self, face: int) -> int:
        return sum(
            layout.units * group.panel_count
            for layout in self.layouts
            for group in layout.strings
            if group.face == face
        )
