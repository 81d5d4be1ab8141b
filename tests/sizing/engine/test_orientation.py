import pytest

from pvcommon.codec import dump, load
from sizing.engine.orientation import OrientationMap, orientation_map, specific_yield
from sizing.engine.system import Face, YieldOptions
from sizing.weather.synthesis import built_in_year
from tests.sizing.engine.years import finer, poznan


@pytest.mark.parametrize("minutes", [60, 15])
@pytest.mark.parametrize("horizon", [(), ((90, 25), (180, 10), (270, 0))])
def test_map_is_within_a_point_of_the_full_model(minutes, horizon):
    year, options = finer(poznan(), minutes), YieldOptions(horizon=horizon)
    found = orientation_map(year, options)
    for tilt, azimuth in [(0, 0), (7, 133), (38, 91), (52, 352), (83, 229), (90, 10), (22, 360)]:
        full = specific_yield(year, Face(tilt, azimuth), options) / found.best_kwh_per_kwp
        assert found.share_of_best(tilt, azimuth) == pytest.approx(full, abs=0.01)


def test_best_plane_faces_the_equator():
    north, south = (orientation_map(y, YieldOptions()) for y in (poznan(), built_in_year(-33.9, 151.2)))
    assert 30 <= north.best_tilt <= 45
    assert abs(north.best_azimuth - 180) <= 15
    assert min(south.best_azimuth, 360 - south.best_azimuth) <= 15


def test_map_survives_storage():
    found = orientation_map(poznan(), YieldOptions())
    assert load(OrientationMap, dump(found)) == found
    assert (len(found.kwh_per_kwp), len(found.kwh_per_kwp[0])) == (len(found.tilts), len(found.azimuths))
