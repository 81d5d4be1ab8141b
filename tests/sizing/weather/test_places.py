from zoneinfo import ZoneInfo

import pytest

from pvcommon.messages import InputError
from sizing.weather.places import nearest_place, search_places, timezone_at
from sizing.weather.tables import DATA, table


@pytest.mark.parametrize(
    ("query", "name", "country"),
    [
        ("lodz", "Łódź", "PL"),
        ("  ŁÓDŹ ", "Łódź", "PL"),
        ("Poznan\u0301", "Poznań", "PL"),
        ("Warsaw", "Warszawa", "PL"),
        ("war", "Warszawa", "PL"),
        ("bielsko biala", "Bielsko-Biała", "PL"),
        ("Biała", "Biała", "PL"),
        ("Białowieża", "Białowieża", "PL"),
        ("Poznań, Polska", "Poznań", "PL"),
        ("Poznań,", "Poznań", "PL"),
        ("Paris", "Paris", "FR"),
        ("Paris, US", "Paris", "US"),
        ("paris, ontario, canada", "Paris", "CA"),
        ("Londyn", "London", "GB"),
        ("tromso", "Tromsø", "NO"),
        ("Trebinje", "Trebinje", "BA"),
        ("Banja Luka", "Banja Luka", "BA"),
    ],
)
def test_first_hit(query, name, country):
    first = search_places(query)[0]
    assert (first.name, first.country) == (name, country)


@pytest.mark.parametrize("query", ["", " , ", "%", "\x00", "qqqq", "ż" * 5000, "Poznań, FR"])
def test_nothing_found(query):
    assert search_places(query) == []


def test_namesakes_are_told_apart():
    found = [p.region for p in search_places("Dąbrowa, PL", limit=50) if p.name == "Dąbrowa"]
    assert len(found) == len(set(found)) > 1


def test_a_town_with_many_names_is_listed_once_within_the_limit():
    assert [p.name for p in search_places("warsz")].count("Warszawa") == 1
    assert len(search_places("s", limit=3)) == 3


def test_nearest_place():
    place = nearest_place(49.3, 19.95)
    assert (place.name, place.region, place.timezone) == ("Zakopane", "małopolskie", "Europe/Warsaw")


@pytest.mark.parametrize(
    ("site", "zone"),
    [((-16.8, -179.99), "Pacific/Fiji"), ((78.2, 15.6), "Arctic/Longyearbyen"), ((-45, -120), "Etc/GMT+8")],
)
def test_timezone(site, zone):
    assert timezone_at(*site) == zone


def test_every_timezone_exists():
    assert all(ZoneInfo(str(name)) for name in table("places")["timezones"])


@pytest.mark.parametrize("site", [(91, 0), (0, 181), (float("nan"), 0)])
def test_impossible_coordinates(site):
    with pytest.raises(InputError, match="Latitude must be"):
        nearest_place(*site)


def test_tables_stay_small():
    assert sum(path.stat().st_size for path in DATA.iterdir()) < 5_000_000
