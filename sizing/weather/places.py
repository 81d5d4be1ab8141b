"""Towns of the world, by name and by position. The data is GeoNames (CC BY 4.0)."""

from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pvcommon.folding import plain_words
from sizing.weather.distance import distance_km
from sizing.weather.tables import check_coordinates, table

KEY_LENGTH = 28
STEPS_PER_DEGREE = 1000
# Ranking is in decades of population: a Polish town counts as one about thirty times its size.
EXACT_BONUS, POLISH_BONUS, OTHER_NAME_PENALTY, OTHER_NAME_PREFIX_PENALTY = 3.6, 1.5, 2.0, 3.5
SMALLEST_POPULATION = 500  # also stands for an unknown one
TIMEZONE_REACH_KM = 600

_LETTERS = str.maketrans(
    {"đ": "d", "ð": "d", "ø": "o", "ı": "i", "ħ": "h", "ə": "a", "æ": "ae", "œ": "oe", "þ": "th"}
    | dict.fromkeys("'’‘ʻʼ`", "")
)


@dataclass(frozen=True)
class Place:
    name: str
    country: str  # ISO 3166-1 alpha-2
    region: str
    latitude: float
    longitude: float
    timezone: str
    population: int  # 0 if unknown


def fold(text: str) -> str:
    """A name without its case, diacritics and punctuation."""
    return plain_words(text.casefold().translate(_LETTERS))


def search_key(text: str) -> bytes:
    return fold(text).encode()[:KEY_LENGTH]


def search_places(query: str, limit: int = 8) -> list[Place]:
    """Towns whose name starts with `query`, best first. After a comma come a country or a region."""
    name, *qualifiers = query[:200].split(",")
    rows = _ranked_rows(search_key(name))
    for qualifier in filter(None, map(fold, qualifiers)):
        rows = rows[_regions_named(qualifier)[table("places")["region"][rows]]]
    _, first = np.unique(rows, return_index=True)
    return [_place(row) for row in rows[np.sort(first)[: max(limit, 0)]]]


def nearest_place(latitude: float, longitude: float) -> Place:
    return nearest_place_with_km(latitude, longitude)[0]


@lru_cache(maxsize=1024)
def nearest_place_with_km(latitude: float, longitude: float) -> tuple[Place, float]:
    check_coordinates(latitude, longitude)
    places = table("places")
    km = distance_km(
        latitude, longitude, places["latitude"] / STEPS_PER_DEGREE, places["longitude"] / STEPS_PER_DEGREE
    )
    return _place(int(km.argmin())), float(km.min())


def timezone_at(latitude: float, longitude: float) -> str:
    """The nearest town's time zone or, far from all towns, the longitude's own."""
    place, km = nearest_place_with_km(latitude, longitude)
    # The sign of an Etc zone is the reverse of its offset.
    return place.timezone if km <= TIMEZONE_REACH_KM else f"Etc/GMT{-round(longitude / 15):+d}"


def _ranked_rows(key: bytes) -> NDArray[Any]:
    places = table("places")
    keys = places["key"]
    if not key:
        return places["key_row"][:0]
    hits = slice(keys.searchsorted(key), keys.searchsorted(key.ljust(KEY_LENGTH, b"\xff"), "right"))
    rows, exact = places["key_row"][hits], keys[hits] == key
    score = (
        np.log10(np.maximum(places["population"][rows], SMALLEST_POPULATION))
        + EXACT_BONUS * exact
        + POLISH_BONUS * (places["region_country"][places["region"][rows]] == "PL")
        - places["key_is_other_name"][hits] * np.where(exact, OTHER_NAME_PENALTY, OTHER_NAME_PREFIX_PENALTY)
    )
    return rows[np.argsort(-score, kind="stable")]


def _regions_named(qualifier: str) -> NDArray[np.bool_]:
    """Regions in the country of that name or code; failing that, those where a name starts so."""
    places = table("places")
    countries = places["country_key"] == qualifier
    if countries.any():
        return np.isin(places["region_country"], places["country_code"][countries])
    codes = places["country_code"][np.char.startswith(places["country_key"], qualifier)]
    in_name = np.char.find(places["region_key"], f" {qualifier}".encode()) >= 0
    return np.isin(places["region_country"], codes) | in_name


@cache
def _line_starts(column: str) -> NDArray[np.intp]:
    return np.r_[0, np.flatnonzero(table("places")[column] == ord("\n")) + 1]


def _line(column: str, row: int) -> str:
    """Names are kept as one block of UTF-8 lines, a fraction of the size of as many strings."""
    start, stop = _line_starts(column)[row : row + 2]
    return table("places")[column][start : stop - 1].tobytes().decode()


def _place(row: int) -> Place:
    places = table("places")
    region = int(places["region"][row])
    return Place(
        name=_line("names", row),
        country=str(places["region_country"][region]),
        region=_line("region_names", region),
        latitude=int(places["latitude"][row]) / STEPS_PER_DEGREE,
        longitude=int(places["longitude"][row]) / STEPS_PER_DEGREE,
        timezone=str(places["timezones"][places["timezone"][row]]),
        population=int(places["population"][row]),
    )
