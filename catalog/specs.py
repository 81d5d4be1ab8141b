"""Datasheet figures as frozen values. `None` is a figure that nobody has stated."""

from dataclasses import dataclass
from typing import Literal

InverterKind = Literal["string", "hybrid", "micro", "optimizer"]


@dataclass(frozen=True, kw_only=True)
class Product:
    manufacturer: str = ""
    model: str = ""
    revision: str = ""
    sources_conflict: bool = False

    @property
    def name(self) -> str:
        revision = f"({self.revision})" if self.revision else ""
        return " ".join(filter(None, [self.manufacturer, self.model, revision]))


@dataclass(frozen=True, kw_only=True)
class PanelSpec(Product):
    """A panel at STC. Temperature coefficients are in %/K, as datasheets print them."""

    p_mp_w: float | None = None
    v_oc_v: float | None = None
    v_mp_v: float | None = None
    i_sc_a: float | None = None
    i_mp_a: float | None = None
    beta_voc_pct: float | None = None
    gamma_pmp_pct: float | None = None
    alpha_isc_pct: float | None = None
    noct_c: float | None = None
    cells_in_series: int | None = None
    length_mm: float | None = None
    width_mm: float | None = None
    max_system_v: float | None = None
    max_fuse_a: float | None = None
    bifacial: bool = False
    bifaciality_pct: float | None = None
    i_sc_bnpi_a: float | None = None
    has_optimizer: bool = False

    @property
    def beta_voc_v(self) -> float | None:
        """The Voc coefficient in V/K."""
        if self.beta_voc_pct is None or self.v_oc_v is None:
            return None
        return self.beta_voc_pct / 100 * self.v_oc_v

    @property
    def is_bifacial(self) -> bool:
        return self.bifacial or bool(self.bifaciality_pct) or self.i_sc_bnpi_a is not None

    @property
    def area_m2(self) -> float | None:
        if self.length_mm is None or self.width_mm is None:
            return None
        return self.length_mm * self.width_mm / 1e6


def percent_per_kelvin(change_per_kelvin: float, at_stc: float) -> float:
    """A coefficient printed in V/K or A/K, as %/K of the figure it belongs to."""
    return change_per_kelvin / at_stc * 100


@dataclass(frozen=True, kw_only=True)
class MpptSpec:
    i_max_a: float | None = None
    i_sc_max_a: float | None = None
    string_inputs: int | None = None
    i_max_per_string_a: float | None = None  # where one connector takes less than the whole tracker


@dataclass(frozen=True, kw_only=True)
class InverterSpec(Product):
    """An inverter. A microinverter has one `MpptSpec` for each panel input."""

    kind: InverterKind = "string"
    phases: int | None = None
    ac_rated_w: float | None = None
    ac_max_va: float | None = None
    ac_max_a: float | None = None
    pv_max_wp: float | None = None
    dc_max_v: float | None = None
    nominal_v: float | None = None
    start_v: float | None = None
    mppt_min_v: float | None = None  # the tracking floor
    mppt_max_v: float | None = None
    full_power_min_v: float | None = None
    i_sc_total_max_a: float | None = None  # all inputs together
    panel_i_sc_max_a: float | None = None  # the highest nameplate Isc of a panel that the maker allows
    eff_max_pct: float | None = None
    eff_euro_pct: float | None = None
    efficiency_points: tuple[tuple[float, float], ...] = ()  # (DC W, AC W)
    mppts: tuple[MpptSpec, ...] = ()

    @property
    def rated_w(self) -> float | None:
        """The AC power that defines Rs and at which output clips: rated watts, else the VA figure."""
        return self.ac_rated_w or self.ac_max_va


@dataclass(frozen=True, kw_only=True)
class BatterySpec(Product):
    """A battery. Makers print its usable energy, its nominal energy or both."""

    usable_kwh: float | None = None
    nominal_kwh: float | None = None
    nominal_v: float | None = None
    min_v: float | None = None
    max_v: float | None = None
