from dataclasses import replace

import numpy as np
import pvlib
import pytest

from sizing.engine.dc import Roof, cell_temperature, dc_w_per_kwp
from sizing.engine.system import Face, YieldOptions
from sizing.weather.sun import sun_for
from tests.sizing.engine.years import FLAT, LOSSLESS, SOUTH, poznan


@pytest.mark.parametrize("face", [SOUTH, Face(35, 90), Face(90, 0), Face(60, 250), FLAT])
def test_plane_irradiance_equals_pvlibs_perez(face):
    year, sun, roof = poznan(), sun_for(poznan()), Roof(poznan(), LOSSLESS)
    expected = pvlib.irradiance.get_total_irradiance(
        face.tilt, face.azimuth, sun.zenith, sun.azimuth, year.dni, year.ghi, year.dhi,
        dni_extra=sun.dni_extra, albedo=0.2, model="perez",
    )["poa_global"]  # fmt: skip
    day = (sun.zenith < 90) & (year.dhi > 0)
    assert roof.sky.whole_year(roof.face_year(face).poa)[day] == pytest.approx(expected[day], abs=1e-6)


def test_measured_series_become_dc_power():
    power = dc_w_per_kwp(
        np.array([1000.0, 1000.0]), np.array([65.0, 30.0]), YieldOptions(gamma_pmp_pct=-0.43)
    )
    assert power == pytest.approx([828, 978.5])


def test_roof_runs_hotter_than_a_rack():
    conditions = np.array([800.0]), np.array([20.0]), np.array([1 / 0.51])
    assert cell_temperature(*conditions, LOSSLESS) == pytest.approx(20 + 25 * (1 - 0.19 / 0.9))
    assert cell_temperature(*conditions, YieldOptions()) == pytest.approx(20 + 29 * (1 - 0.19 / 0.9))


def test_shading_takes_its_share_of_power():
    roof = Roof(poznan(), LOSSLESS)
    assert roof.face_year(Face(35, 180, 12)).dc == pytest.approx(0.88 * roof.face_year(SOUTH).dc)


def kept(horizon, face):
    year = Roof(poznan(), replace(LOSSLESS, horizon=horizon)).face_year(face)
    return year.poa.sum() / year.open_poa.sum()


def test_horizon_costs_most_on_the_side_that_a_face_looks_to():
    east_hill = ((0, 0), (60, 30), (120, 30), (180, 0))
    assert kept(east_hill, Face(45, 90)) < 0.85
    assert kept(east_hill, Face(45, 270)) > 0.97


def test_horizon_wraps_round_north_in_any_order():
    assert kept(((350, 20), (180, 5), (10, 20)), SOUTH) == kept(((10, 20), (180, 5), (-10, 20)), SOUTH) < 1


def test_level_or_sunken_horizon_costs_nothing():
    assert kept(((0, 0), (180, -3)), SOUTH) == 1


def test_ring_of_hills_hides_its_share_of_an_even_sky():
    twilight = replace(poznan(), dni=0 * poznan().dni, dhi=np.full(8760, 10.0), ghi=np.full(8760, 10.0))
    year = Roof(twilight, replace(LOSSLESS, horizon=((0, 30),))).face_year(FLAT)
    assert year.poa[0] == pytest.approx(10 * np.cos(np.radians(30)) ** 2, rel=1e-3)


def test_bottom_of_a_well_is_dark():
    assert kept(((0, 90),), FLAT) < 0.005
