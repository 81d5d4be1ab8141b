import numpy as np
import pytest

from pvcommon.messages import InputError
from scripts.validate_climate import sweep, twin_from_means
from sizing.weather.climate import climate_at
from sizing.weather.readers import read_weather
from sizing.weather.sun import sun_for
from sizing.weather.synthesis import built_in_year, year_from_monthly_means
from sizing.weather.year import DAYS_IN_MONTH, monthly_sums

POZNAN = (52.41, 16.93)
GHI = np.array([22.0, 38, 80, 128, 160, 168, 165, 140, 97, 56, 25, 17])
TEMPERATURES = np.array([-1.0, 0, 4, 9, 14, 17, 19, 19, 14, 9, 4, 1])
SITES = {
    "Tromsø": (69.65, 18.96),
    "Longyearbyen": (78.22, 15.65),
    "Hel": (54.61, 18.8),
    "Taveuni": (-16.8, -179.99),
    "Pitcairn": (-25.07, -130.1),
    "La Paz": (-16.5, -68.15),
    "Ushuaia": (-54.8, -68.3),
    "Singapore": (1.29, 103.85),
}


@pytest.mark.parametrize("site", SITES.values(), ids=SITES)
def test_any_inhabited_place_gets_a_physical_year(site):
    year = built_in_year(*site)
    sun = sun_for(year)
    height = np.maximum(np.cos(np.radians(sun.zenith)), 0)
    assert np.isfinite([year.ghi, year.dni, year.dhi, year.temp_air, year.wind_speed]).all()
    assert min(year.ghi.min(), year.dni.min(), year.dhi.min()) >= 0
    assert year.dni * height + year.dhi == pytest.approx(year.ghi, abs=0.01)
    assert (year.ghi <= sun.dni_extra * height + 20).all()
    assert year.monthly_kwh(year.ghi) == pytest.approx(climate_at(*site).monthly_ghi_kwh_m2, abs=0.5)


def test_only_a_remote_island_is_warned_about():
    assert "island" in str(built_in_year(*SITES["Pitcairn"]).warnings[0])
    assert built_in_year(*SITES["Hel"]).warnings == ()


def test_poznan_is_near_pvgis():
    year = built_in_year(*POZNAN)
    assert year.source == "built-in"
    assert max(sweep(year).energy_kwh) == pytest.approx(1055, rel=0.1)


def test_june_has_clear_and_dull_days():
    days = built_in_year(*POZNAN).ghi.reshape(365, 24).sum(axis=1)[151:181] / 1000
    assert days.min() < 2.5
    assert days.max() > 7.5


def test_neighbours_agree_even_where_local_midnight_moves():
    west, east = (sweep(year_from_monthly_means(51.25, lon, GHI, TEMPERATURES)) for lon in (22.49, 22.51))
    assert max(west.energy_kwh) == pytest.approx(max(east.energy_kwh), rel=0.002)
    assert west.optimum == pytest.approx(east.optimum, abs=0.011)


@pytest.mark.parametrize(("site", "ghi"), [(POZNAN, GHI), ((-45.87, 170.5), np.roll(GHI, 6))])
def test_typed_months_are_kept_exactly(site, ghi):
    year = year_from_monthly_means(*site, ghi, TEMPERATURES)
    assert (year.source, year.warnings) == ("monthly-means", ())
    assert year.monthly_kwh(year.ghi) == pytest.approx(ghi)
    assert monthly_sums(year.temp_air, site[1]) / DAYS_IN_MONTH / 24 == pytest.approx(TEMPERATURES)


def test_polar_night_may_be_zero():
    ghi = [1, 12, 45, 95, 140, 150, 135, 90, 46, 18, 3, 0]
    year = year_from_monthly_means(*SITES["Tromsø"], ghi)
    assert year.monthly_kwh(year.ghi) == pytest.approx(ghi)


@pytest.mark.parametrize(
    ("ghi", "temperatures", "message"),
    [
        (GHI / DAYS_IN_MONTH, None, "January.*daily mean"),
        (GHI * 1000, None, "January.*Wh/m²; give"),
        (GHI / DAYS_IN_MONTH * 1000, None, "January.*Wh/m²; give"),
        (GHI * 3.6, None, "January.*MJ/m²"),
        (np.roll(GHI, 6), None, "January.*reversed"),
        ([*GHI[:5], 1680, *GHI[6:]], None, "June.*typing slip"),
        ([*GHI[:11], -1], None, "December.*negative"),
        ([*GHI[:11], float("nan")], None, "December.*missing"),
        (GHI[:11], None, "twelve.*not 11"),
        (GHI, TEMPERATURES * 1.8 + 32, "April.*°F"),
    ],
)
def test_slips_are_named(ghi, temperatures, message):
    with pytest.raises(InputError, match=message):
        year_from_monthly_means(*POZNAN, ghi, temperatures)


def test_possible_but_unusual_figures_get_a_warning():
    light, warmth = year_from_monthly_means(*POZNAN, GHI / 2, TEMPERATURES + 15).warnings
    assert "548 kWh/m²" in str(light)
    assert "24 °C" in str(warmth)


@pytest.mark.parametrize(
    ("name", "ratio_error"),
    [
        ("POL_Warsaw.123750_IWEC.epw", 0.03),
        ("AUS_NSW.Sydney.947670_IWEC.epw", 0.03),
        ("USA_CO_Denver.Intl.AP.725650_TMY3.epw", 0.03),
        ("tmy_45.000_8.000_2005_2023.csv", 0.09),  # a known miss: see docs/climate.md
    ],
)
def test_monthly_means_stand_in_for_a_real_year(samples, name, ratio_error):
    real = read_weather((samples / "weather" / name).read_bytes())
    truth, ours = sweep(real), sweep(twin_from_means(real))
    assert max(ours.energy_kwh) == pytest.approx(max(truth.energy_kwh), rel=0.035)
    assert ours.optimum == pytest.approx(truth.optimum, abs=ratio_error)
    assert climate_at(real.latitude, real.longitude).design_cold_c < real.temp_air.min()
