"""A suggestion of the Polish climate zone (PN-EN 12831), for the user to confirm.

The norm's map is not in the product: the suggestion is interpolated between towns whose zone is known,
and leans to the colder zone because a zone that is too warm would pass a string that is too long.
"""

import csv
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from sizing.weather.climate import LAPSE_K_PER_M, elevation_at
from sizing.weather.distance import distance_km
from sizing.weather.places import nearest_place_with_km
from sizing.weather.tables import DATA

ZONES = ("I", "II", "III", "IV", "V")
K_PER_ZONE = 2
NEIGHBOURS = 4
ROUND_UP_FROM = 0.15  # of the way to the next colder zone
ROLLING_GROUND_M = 100  # heights that the reference towns' own zones already cover
MOUNTAIN_TOWN_M = 600
MOUNTAIN_REACH_KM = 50  # a mountain town says nothing about the lowland beyond
IN_COUNTRY_KM = 30


@dataclass(frozen=True)
class ZoneSuggestion:
    zone: str
    town: str  # the nearest reference town
    distance_km: float
    town_zone: str  # differs from `zone` between zones and on high ground


@dataclass(frozen=True)
class ReferenceTown:
    name: str
    zone: str
    latitude: float
    longitude: float
    elevation_m: float


@cache
def reference_towns() -> tuple[ReferenceTown, ...]:
    with (DATA / "zones.csv").open(encoding="utf-8") as file:
        rows = [
            (r["town"], r["zone"], float(r["latitude"]), float(r["longitude"])) for r in csv.DictReader(file)
        ]
    return tuple(ReferenceTown(name, zone, lat, lon, elevation_at(lat, lon)) for name, zone, lat, lon in rows)


def suggest_zone(latitude: float, longitude: float) -> ZoneSuggestion | None:
    """None outside Poland, which is judged by the nearest town."""
    place, km = nearest_place_with_km(latitude, longitude)
    if place.country != "PL" or km > IN_COUNTRY_KM:
        return None
    return interpolate_zone(latitude, longitude, reference_towns())


def interpolate_zone(latitude: float, longitude: float, towns: Sequence[ReferenceTown]) -> ZoneSuggestion:
    km = distance_km(latitude, longitude, *np.array([(t.latitude, t.longitude) for t in towns]).T)
    in_reach = [
        i for i in km.argsort() if towns[i].elevation_m < MOUNTAIN_TOWN_M or km[i] < MOUNTAIN_REACH_KM
    ][:NEIGHBOURS]
    near = [towns[i] for i in in_reach]
    level, ground_m = np.average(
        [(ZONES.index(t.zone), t.elevation_m) for t in near], axis=0, weights=1 / (km[in_reach] + 0.1) ** 2
    )
    climb_m = max(elevation_at(latitude, longitude) - ground_m - ROLLING_GROUND_M, 0)
    level = math.ceil(level + climb_m * LAPSE_K_PER_M / K_PER_ZONE - ROUND_UP_FROM)
    level = min(max(level, ZONES.index(near[0].zone)), len(ZONES) - 1)
    return ZoneSuggestion(ZONES[level], near[0].name, round(float(km[in_reach[0]]), 1), near[0].zone)
