from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pvcommon import codec
from sizing.engine.offgrid.appliances import WINDOWS, Appliance
from sizing.engine.offgrid.assessment import assess_off_grid
from sizing.engine.offgrid.values import Choices, OffGridCase, OffGridResult, System
from sizing.engine.offgrid.year import Island
from sizing.engine.roof_outline import Outline
from sizing.engine.system import Face, YieldOptions
from sizing.engine.temperatures import ZONES
from sizing.weather.synthesis import built_in_year
from tests.cases import PANEL_C

CABIN = OffGridCase(
    latitude=52.23,
    longitude=21.01,
    timezone="Europe/Warsaw",
    temperatures=ZONES["III"],
    faces=(Face(60, 180),),
    options=YieldOptions(),
    panel=PANEL_C,  # 43.005 V open in frost, 25.035 V working when hot, Isc 8.61 A
    appliances=(
        Appliance(power_w=18, hours=4, when="evening"),
        Appliance(power_w=60, hours=2, when="evening"),
        Appliance(power_w=75, hours=12, motor=True),
    ),
    choices=Choices(),
)
weather_at = cache(built_in_year)


def assess(case=CABIN, **choices):
    weather = weather_at(case.latitude, case.longitude)
    return assess_off_grid(weather, replace(case, choices=Choices(**choices)))


def trial(case=CABIN, **choices):
    """A lax target keeps the search short."""
    found = assess(case, reliability_pct=50, **choices).design
    return found, {check.code: check for check in found.checks}


@given(st.sampled_from(sorted(WINDOWS)), st.floats(0.01, 24))
def test_an_appliance_keeps_its_energy_and_its_power(when, hours):
    hourly = Appliance(power_w=50, count=2, hours=hours, when=when).hourly_wh
    assert hourly.sum() == pytest.approx(100 * hours)
    assert hourly.max() <= 100 + 1e-9


def test_the_night_runs_over_midnight():
    assert np.flatnonzero(Appliance(power_w=7, hours=1, when="night").hourly_wh).tolist() == [*range(6), 23]


def test_empty_days_worked_by_hand():
    """100 W round the clock, no losses, and 1.6 kWh to draw: sunless 10 and 11 February empty it thrice."""
    choices = Choices(inverter_efficiency_pct=100, inverter_idle_w=0, round_trip_pct=100)
    case = replace(CABIN, timezone="UTC", appliances=(Appliance(power_w=100, hours=24),), choices=choices)
    sun = np.zeros((365, 24))
    sun[:, 7:17] = 1
    sun[40:42] = 0
    sizes = {"panels_in_series": 1, "parallel_strings": 4, "battery_v": 24, "inverter_w": 130, "surge_w": 100}
    island, system = Island.of(case, sun.ravel()), System(kwp=1, controller_a=53, battery_kwh=2, **sizes)
    year = island.simulate(system)
    assert year.monthly_empty_days == (0, 3, *[0] * 10)
    assert year.unserved_kwh == pytest.approx(62 * 0.1 - 1.6)
    assert min(year.daily_lowest_pct) == 20
    assert island.simulate(replace(system, controller_a=5)).empty_days == 365  # 1.2 kWh a day


def test_the_rules_are_floors_and_the_smallest_system_is_smallest():
    found = assess()
    system, best = found.design.system, found.smallest.system
    assert (system.battery_kwh, system.inverter_w, system.surge_w) == (2.8, 199, 378)
    assert found.floors.darkest_month == 12
    assert 0 <= system.kwp - 1.092 / (found.floors.darkest_kwh_m2_day * 0.67) < 0.5  # strings of two
    assert not found.is_reliable
    assert sum(found.design.year.monthly_empty_days[4:8]) == 0
    assert found.smallest.year.empty_days <= 3
    assert not assess(panel_count=best.panel_count, battery_kwh=best.battery_kwh - 0.1).is_reliable
    for count in (best.panel_count - 2, best.panel_count + 2):
        lighter_kwh = best.battery_kwh + 3 * (best.kwp - count / 4) - 0.1
        assert not assess(panel_count=count, battery_kwh=lighter_kwh).is_reliable
    assert codec.load(OffGridResult, codec.dump(found)) == found


def test_no_system_lasts_a_polar_night():
    found = assess(replace(CABIN, latitude=78.22, longitude=15.65))
    assert (found.floors.array_kwp, found.smallest, found.options) == (None, None, ())
    assert found.design.year.monthly_empty_days[11] == 31
    assert "generator" in str(found.warnings[0])


def test_the_southern_winter_is_the_dark_one_and_the_sunny_face_is_taken():
    sydney = replace(CABIN, latitude=-33.87, longitude=151.21, faces=(Face(20, 180), Face(20, 0)))
    found = assess(replace(sydney, timezone="Australia/Sydney"))
    assert (found.face, found.floors.darkest_month in (5, 6, 7)) == (2, True)


def test_a_small_roof_bounds_the_search():
    panel = replace(PANEL_C, length_mm=1650, width_mm=990)
    found = assess(replace(CABIN, panel=panel, outlines=(Outline(2.2, 1.8, 0),)))
    assert (found.most_panels, found.smallest) == (2, None)
    assert "room for 2 of" in str(found.warnings[0])


@pytest.mark.parametrize("given", [{}, {"controller_max_v": 150}, {"controller_max_isc_a": 100}])
def test_nothing_passes_without_both_limits_of_the_controller(given):
    assert trial(**given)[0].verdict == "unknown"


def test_a_panel_with_no_coefficient_never_passes():
    case = replace(CABIN, panel=replace(PANEL_C, beta_voc_pct=None))
    assert trial(case, controller_max_v=150, controller_max_isc_a=100)[0].verdict == "unknown"


@pytest.mark.parametrize(("limit_v", "series"), [(129, 2), (130, 3), (260, 6)])
def test_strings_are_as_long_as_frost_allows(limit_v, series):
    found, checks = trial(controller_max_v=limit_v, controller_max_isc_a=40, panel_count=6)
    assert (found.system.panels_in_series, checks["voc_cold"].verdict) == (series, "pass")
    assert checks["voc_cold"].value == pytest.approx(series * 43.005, abs=0.01)


def test_the_array_grows_to_a_count_that_the_controller_takes():
    found, _checks = trial(controller_max_v=220, controller_max_isc_a=22)  # two strings of up to five
    assert (found.system.parallel_strings, found.verdict) == (2, "pass")


@pytest.mark.parametrize(
    ("choices", "code", "verdict", "words"),
    [
        ({"controller_max_v": 150, "panels_in_series": 4}, "voc_cold", "fail", "172.02 V at -20 °C"),
        ({"controller_max_v": 40}, "voc_cold", "fail", "The controller takes 40 V"),
        ({"controller_max_isc_a": 20, "panel_count": 4}, "short_circuit_current", "fail", "21.5"),
        ({"battery_v": 48, "panels_in_series": 1}, "vmp_hot", "fail", "would not fill"),
        ({"panel_count": 7}, "vmp_hot", "warn", "25.0 V at 70 °C"),
        ({"inverter_w": 150}, "inverter_size", "fail", "153 W overloads"),
        ({"inverter_w": 160}, "inverter_size", "warn", "198.9 W"),
        ({"panel_count": 6, "controller_a": 60}, "controller_size", "warn", "78.1"),
        ({"battery_kwh": 2}, "battery_size", "warn", "2.73 kWh"),
        ({"panel_count": 2}, "array_size", "warn", "0.5 kWp"),
    ],
)
def test_a_wrong_size_is_named(choices, code, verdict, words):
    check = trial(**choices)[1][code]
    assert check.verdict == verdict
    assert words in str(check.message)


def test_a_panel_with_optimisers_is_unknown():
    limits = {"controller_max_v": 150, "controller_max_isc_a": 60}
    assert assess(**limits).design.verdict == "pass"
    assert (
        assess(replace(CABIN, panel=replace(PANEL_C, has_optimizer=True)), **limits).design.verdict
        == "unknown"
    )
