"""What a panel gives outside the laboratory. A figure that needs an unstated one is None."""

from dataclasses import dataclass

from catalog.specs import PanelSpec
from sizing.engine.system import YieldOptions

GOOD_PTC_SHARE = 0.88
BLOCKING_DIODE_FACTOR = 0.924


@dataclass(frozen=True)
class Rating:
    irradiance_w_m2: float
    temp_cell_c: float | None
    power_w: float | None
    share_of_stc: float | None
    assumed_noct_c: float | None = None  # set where the figure rests on it


@dataclass(frozen=True, kw_only=True)
class Ratings:
    efficiency_pct: float | None
    stc: Rating
    ptc: Rating
    noct: Rating
    low_light: Rating
    hot: Rating
    cold: Rating

    @property
    def is_good(self) -> bool | None:
        return None if self.ptc.share_of_stc is None else self.ptc.share_of_stc > GOOD_PTC_SHARE


def temperature_factor(panel: PanelSpec, temp_cell_c: float | None) -> float | None:
    if temp_cell_c == 25:
        return 1.0
    if temp_cell_c is None or panel.gamma_pmp_pct is None:
        return None
    return max(1 + panel.gamma_pmp_pct / 100 * (temp_cell_c - 25), 0)


def rate_at(
    panel: PanelSpec, irradiance_w_m2: float, temp_cell_c: float | None, assumed_noct_c: float | None = None
) -> Rating:
    """In proportion to the light, and by the power coefficient."""
    factor = temperature_factor(panel, temp_cell_c)
    if factor is None or panel.p_mp_w is None:
        return Rating(
            irradiance_w_m2, temp_cell_c, None, None, None if temp_cell_c is None else assumed_noct_c
        )
    share = irradiance_w_m2 / 1000 * factor
    return Rating(irradiance_w_m2, temp_cell_c, share * panel.p_mp_w, share, assumed_noct_c)


def rate(panel: PanelSpec) -> Ratings:
    """With no NOCT stated, the one that the yield model assumes."""
    noct = YieldOptions.noct_c if panel.noct_c is None else panel.noct_c
    assumed = noct if panel.noct_c is None else None
    efficiency = panel.p_mp_w / panel.area_m2 / 1000 if panel.p_mp_w and panel.area_m2 else None
    temp_ptc = None if efficiency is None else 20 + 1.389 * (noct - 20) * (0.9 - efficiency)
    return Ratings(
        efficiency_pct=None if efficiency is None else 100 * efficiency,
        stc=rate_at(panel, 1000, 25),
        ptc=rate_at(panel, 1000, temp_ptc, assumed),
        noct=rate_at(panel, 800, noct, assumed),
        low_light=rate_at(panel, 200, 25),
        hot=rate_at(panel, 1000, 75),
        cold=rate_at(panel, 500, 15),
    )


@dataclass(frozen=True, kw_only=True)
class Derating:
    irradiance_w_m2: float = 1000
    temp_cell_c: float = 65
    wiring_factor: float = 0.97
    shade_factor: float = 0.9
    geometry_factor: float = 1
    blocking_diodes: bool = False

    def power_w(self, panel: PanelSpec) -> float | None:
        power = rate_at(panel, self.irradiance_w_m2, self.temp_cell_c).power_w
        diodes = BLOCKING_DIODE_FACTOR if self.blocking_diodes else 1
        return power and power * self.wiring_factor * self.shade_factor * self.geometry_factor * diodes
