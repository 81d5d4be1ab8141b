from dataclasses import replace

import numpy as np
import pytest

from pvcommon import codec
from scripts.validate_load import HTW_PCT, WARSAW, WARSAW_FILES, kwh_per_kwp, self_sufficiency_pct
from sizing.consumption.additions import heat_pump_cop
from sizing.consumption.calendar import local_clock
from sizing.consumption.load import Load, build_load
from sizing.consumption.profiles import house_hours, standard_hours
from sizing.engine.demand import Demand, estimate_demand
from sizing.weather.readers import read_weather
from sizing.weather.synthesis import built_in_year

ZONE = "Europe/Warsaw"
CLOCK = local_clock(ZONE)


@pytest.fixture(scope="module")
def warsaw():
    return built_in_year(*WARSAW)


@pytest.mark.parametrize(
    ("zone", "utc_hour", "month_day_weekday_hour"),
    [
        (ZONE, 0, (0, 0, 4, 1)),  # Friday, 1 January 2021
        (ZONE, 86 * 24, (2, 86, 6, 1)),
        (ZONE, 86 * 24 + 1, (2, 86, 6, 3)),  # the clocks go forward on 28 March
        (ZONE, 8759, (0, 0, 5, 0)),
        ("America/Denver", 0, (11, 364, 3, 17)),
        ("Asia/Kathmandu", 0, (0, 0, 4, 6)),
    ],
)
def test_the_clock_is_local(zone, utc_hour, month_day_weekday_hour):
    assert tuple(part[utc_hour] for part in vars(local_clock(zone)).values()) == month_day_weekday_hour


@pytest.mark.parametrize(
    ("zone", "latitude", "winter", "summer"), [(ZONE, 52, 0, 6), ("Australia/Sydney", -34, 6, 0)]
)
def test_the_standard_profile_peaks_on_local_evenings_in_winter(zone, latitude, winter, summer):
    hours, clock = standard_hours(zone, latitude), local_clock(zone)
    assert hours.sum() == pytest.approx(1)
    assert np.bincount(clock.hour, hours).argmax() in (18, 19)
    assert clock.monthly(hours)[winter] > 1.2 * clock.monthly(hours)[summer]
    noon = [hours[(clock.weekday == day) & (clock.hour == 11)].mean() for day in range(7)]
    assert np.argmax(noon) == 6


def test_a_house_is_spiky_but_keeps_the_standard_mean_day():
    house, smooth = house_hours(ZONE, 52), standard_hours(ZONE, 52)
    assert house.min() > 0
    assert house.std() > 2 * smooth.std()
    assert np.bincount(CLOCK.hour, house) == pytest.approx(np.bincount(CLOCK.hour, smooth), rel=0.01)


def _misses(weather):
    load = build_load(Demand(4000), weather, ZONE)
    return np.abs(self_sufficiency_pct(kwh_per_kwp(weather), load.hourly_kwh) - HTW_PCT)[:2]


def test_self_sufficiency_follows_htw_on_the_built_in_year(warsaw):
    assert _misses(warsaw).max() < 3


@pytest.mark.parametrize("name", WARSAW_FILES)
def test_self_sufficiency_follows_htw_on_real_weather(samples, name):
    assert _misses(read_weather((samples / "weather" / name).read_bytes())).max() < 3


def test_monthly_totals_are_kept(warsaw):
    months = (500, 450, 400, 0, 250, 200, 210, 220, 300, 350, 420, 700)
    load = build_load(Demand(4000, months), warsaw, ZONE)
    assert load.monthly_kwh == pytest.approx(months)
    assert codec.load(Load, codec.dump(load)).hourly_kwh.sum() == pytest.approx(4000)


def test_metered_hours_keep_their_place_and_are_scaled(warsaw):
    metered = np.zeros(8760)
    metered[[100, 5000]] = 1, 3
    load = build_load(Demand(8, metered_kwh=tuple(metered)), warsaw, ZONE)
    assert load.hourly_kwh == pytest.approx(2 * metered)


def test_every_use_adds_its_own_total(warsaw):
    load = build_load(Demand(4000, heating_kwh=3000, hot_water_kwh=900, car_kwh=2100), warsaw, ZONE)
    assert load.annual_kwh == pytest.approx(10_000)


def test_a_heat_pump_draws_more_for_each_degree_in_frost_and_a_heater_does_not(warsaw):
    steps = replace(warsaw, temp_air=np.repeat([-15.0, 5.0, 20.0], 2920))
    pump = build_load(Demand(0, heating_kwh=3000), steps, ZONE).hourly_kwh
    heater = build_load(replace(estimate_demand(1, "direct", 100, False), household_kwh=0), steps, ZONE)
    assert heater.hourly_kwh[1000] / heater.hourly_kwh[4000] == pytest.approx(30 / 10)
    assert pump[1000] / pump[4000] > 5
    assert pump[7000] == 0
    assert heat_pump_cop(np.array([-15.0, 7.0])) == pytest.approx(
        [0.45 * 318 / 60, 0.45 * 307 / 27], abs=0.01
    )


def test_heating_where_it_is_never_cold_is_not_crammed_into_one_night(warsaw):
    temp_air = np.full(8760, 26.0)
    temp_air[10:14] = 0
    load = build_load(Demand(0, heating_kwh=1000), replace(warsaw, temp_air=temp_air), ZONE)
    assert load.annual_kwh == pytest.approx(1000)
    assert load.hourly_kwh.max() < 5


@pytest.mark.parametrize(("kwh", "most_kw"), [(100, 0.55), (3000, 3.7), (40_000, 18.2)])
def test_a_car_charges_overnight(warsaw, kwh, most_kw):
    hourly = build_load(Demand(0, car_kwh=kwh), warsaw, ZONE).hourly_kwh
    assert hourly.max() == pytest.approx(most_kw, rel=0.02)
    assert not hourly[(CLOCK.hour >= 7) & (CLOCK.hour < 19)].any()
