import pytest

from sizing.weather.zones import ZONES, reference_towns, suggest_zone


def test_reference_towns_get_their_own_zone():
    for town in reference_towns():
        found = suggest_zone(town.latitude, town.longitude)
        assert (found.zone, found.town, found.distance_km) == (town.zone, town.name, 0)


def test_a_suburb_shares_its_towns_zone():
    found = suggest_zone(52.41, 17.08)
    assert (found.zone, found.town) == ("II", "Poznań")
    assert found.distance_km == pytest.approx(10, abs=1)


def test_between_two_zones_the_colder_is_suggested():
    found = suggest_zone(52.15, 18.0)
    assert (found.town, found.town_zone, found.zone) == ("Poznań", "II", "III")


def test_mountains_are_colder_than_their_lowland_reference():
    karpacz = suggest_zone(50.78, 15.76)
    assert karpacz.town_zone == "II"
    assert ZONES.index(karpacz.zone) >= ZONES.index("IV")


def test_zakopane_does_not_chill_the_lowland():
    assert suggest_zone(50.26, 19.02).zone == "III"


@pytest.mark.parametrize("site", [(52.52, 13.4), (49.82, 18.26), (55.4, 17.0), (-52.4, 16.9)])
def test_none_outside_poland(site):
    assert suggest_zone(*site) is None
