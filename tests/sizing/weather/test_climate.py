import pytest

from pvcommon.codec import dump, load
from pvcommon.messages import InputError
from sizing.weather.climate import Climate, climate_at, monthly_extraterrestrial_kwh_m2
from sizing.weather.zones import reference_towns


def test_warsaw_lies_between_its_two_typical_years():
    climate = climate_at(52.21, 20.98)
    assert 998.6 < climate.ghi_kwh_m2 < 1141.4
    assert -5 < climate.monthly_temp_c[0] < 1
    assert 17 < climate.monthly_temp_c[6] < 22
    assert load(Climate, dump(climate)) == climate


def test_southern_seasons():
    sydney = climate_at(-33.87, 151.21)
    assert sydney.monthly_ghi_kwh_m2[0] > 2 * sydney.monthly_ghi_kwh_m2[5]
    assert sydney.monthly_temp_c[0] > sydney.monthly_temp_c[6] + 5


def test_lowest_temperature_is_never_warmer_than_the_polish_zone():
    zone_cold_c = {"I": -16, "II": -18, "III": -20, "IV": -22, "V": -24}
    for town in reference_towns():
        climate = climate_at(town.latitude, town.longitude)
        assert climate.design_cold_c < climate.lowest_temp_c <= zone_cold_c[town.zone]


def test_the_date_line_is_no_seam():
    west, east = climate_at(-16.8, 180), climate_at(-16.8, -180)
    assert west.monthly_ghi_kwh_m2 == pytest.approx(east.monthly_ghi_kwh_m2, rel=1e-3)


@pytest.mark.parametrize("site", [(0, 0), (40, -40), (16.9, 62.4), (90, 0), (-75, 120), (-90, 180)])
def test_open_sea_and_ice_are_refused(site):
    with pytest.raises(InputError, match="open sea"):
        climate_at(*site)


def test_extraterrestrial_irradiation_at_the_equator():
    # At the equinox the sun passes overhead: a day brings 24/π hours of the solar constant.
    assert monthly_extraterrestrial_kwh_m2(0)[2] == pytest.approx(31 * 7.639 * 1.366, rel=0.015)
