"""Years of weather whose results can be worked out by hand, and equipment to put under them."""

from dataclasses import replace
from functools import cache

import numpy as np

from catalog.specs import InverterSpec, MpptSpec, PanelSpec
from sizing.engine.averaging import SERIES
from sizing.engine.dc import Roof
from sizing.engine.system import Face, YieldOptions
from sizing.weather.synthesis import built_in_year
from sizing.weather.year import HOURS, Weather

FLAT = Face(0, 180)
SOUTH = Face(35, 180)
LOSSLESS = YieldOptions(mounting="open_rack", dc_loss_pct=0, subhourly=False)
PANEL_M = PanelSpec(
    p_mp_w=540,
    v_oc_v=49.5,
    v_mp_v=41.65,
    i_sc_a=13.847,
    i_mp_a=12.965,
    beta_voc_pct=-0.282,
    gamma_pmp_pct=-0.34,
)


def inverter(watts=5000, amps=None, **figures):
    return InverterSpec(**{"ac_rated_w": watts, "mppts": (MpptSpec(i_max_a=amps),) * 2, **figures})


@cache
def poznan():
    return built_in_year(52.41, 16.93)


def one_hour(irradiance=1000.0, temp_cell=25.0):
    """A dark year but for one hour, in which a flat panel's cells have this light and temperature."""
    light, calm = np.zeros(HOURS), np.zeros(HOURS)
    light[4115] = 1.0
    year = Weather(
        latitude=45,
        longitude=0,
        ghi=light,
        dni=calm,
        dhi=light,
        temp_air=calm,
        wind_speed=calm,
        source="table",
    )
    for _ in range(8):
        light = light * irradiance / Roof(year, LOSSLESS).face_year(FLAT).effective[0]
        year = replace(year, ghi=light, dhi=light)
    return replace(year, temp_air=calm + temp_cell - Roof(year, LOSSLESS).face_year(FLAT).temp_cell[0])


def finer(weather, minutes):
    """The same hours, each repeated in shorter steps."""
    series = {name: np.repeat(getattr(weather, name), 60 // minutes) for name in SERIES}
    return replace(weather, **series, step_minutes=minutes, offset_minutes=minutes / 2)
