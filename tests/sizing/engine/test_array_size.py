import pytest

from sizing.engine.array_size import share_out, size_array
from sizing.engine.demand import estimate_demand
from sizing.engine.ratio_rules import facing_warning, rule_of_thumb_band
from sizing.engine.system import Array, Face


def test_case_a():
    size = size_array(4000, 940, 330, 0.3, 0.8)
    assert tuple(vars(size).values()) == pytest.approx((4.948, 15, 4.95, 4207.5, 4950), abs=5e-4)


def test_an_exact_fit_adds_no_panel():
    assert size_array(3440, 1000, 400, 0.3, 0.8).panel_count == 10


def test_panels_are_shared_out_as_room_allows():
    assert share_out(11, [200, 200]) == (6, 5)
    assert share_out(11, [3, 200]) == (3, 8)
    assert share_out(11, [3, 4]) == (3, 4)


def test_estimate_for_a_house_with_a_heat_pump_and_plans():
    demand = estimate_demand(4, "heat_pump", 100, True)
    assert (demand.household_kwh, demand.heating_kwh, round(demand.hot_water_kwh)) == (4000, 2000, 914)
    planned = demand.with_plans(residents=1, heating_kwh=0, hot_water_kwh=100, car_km=10000)
    assert planned.annual_kwh - demand.annual_kwh == pytest.approx(2800)


@pytest.mark.parametrize(
    ("tilt", "azimuth", "latitude", "band"),
    [
        (35, 180, 52, (0.90, 1.18)),
        (90, 180, 52, (1.00, 1.40)),
        (70, 180, 52, (1.00, 1.25)),
        (35, 90, 52, (1.07, 1.33)),
        (35, 240, 52, (0.97, 1.22)),
        (35, 0, -34, (0.90, 1.18)),
    ],
)
def test_rule_of_thumb(tilt, azimuth, latitude, band):
    assert rule_of_thumb_band([Array(Face(tilt, azimuth), 5)], latitude) == band


def test_a_face_turned_from_the_sun_is_questioned():
    assert "PVGIS" in str(facing_warning(Face(35, 0), 52))
    assert "hemisphere" in str(facing_warning(Face(35, 180), -33.9))
    assert facing_warning(Face(35, 90), 52) is None
