"""The long-term climate of any inhabited place, from the tables that ship with the product."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import pvlib
from numpy.typing import NDArray

from pvcommon.codec import Floats
from pvcommon.messages import InputError, Text
from sizing.weather.distance import distance_km
from sizing.weather.places import nearest_place_with_km
from sizing.weather.tables import check_coordinates, table
from sizing.weather.year import DAYS_IN_MONTH

CELL_DEGREES = 0.25
SHAPE_DEGREES = 3
LAPSE_K_PER_M = 0.0065
COLD_MARGIN_K = 2
ON_LAND_KM, NEAR_TOWN_KM = 40, 100  # from a land cell and from a town; beyond both is open sea
ICE_LATITUDE = 60
OWN_CLIMATE_KM = 150  # an island further than this from the land grid borrows a coast's climate
LOWLAND_M = 300
LATITUDE_WEIGHT = 6  # climate changes much faster to the north or south than to the east or west
INLAND_KM_PER_K = 60.0  # a narrow span between the extremes marks a climate as maritime as an island's
MONTH_STARTS = np.cumsum((0, *DAYS_IN_MONTH[:-1]))
MID_MONTH_DAY = MONTH_STARTS + np.array(DAYS_IN_MONTH) / 2


@dataclass(frozen=True, kw_only=True)
class Climate:
    monthly_ghi_kwh_m2: tuple[float, ...]
    monthly_temp_c: tuple[float, ...]
    lowest_temp_c: float  # of nine years, in the coldest cell nearby
    highest_temp_c: float
    wind_speed_m_s: float
    elevation_m: float  # of the surrounding 9 km; 0 if unknown
    data_distance_km: float  # to the nearest of the cells used

    @property
    def ghi_kwh_m2(self) -> float:
        return sum(self.monthly_ghi_kwh_m2)

    @property
    def design_cold_c(self) -> float:
        """For the cold Voc check. A three-hourly value for a whole cell misses the dawn low of one spot."""
        return self.lowest_temp_c - COLD_MARGIN_K

    @property
    def borrowed(self) -> bool:
        """True on a remote island, whose figures are those of a coast at its latitude."""
        return self.data_distance_km > OWN_CLIMATE_KM


@lru_cache(maxsize=256)
def climate_at(latitude: float, longitude: float) -> Climate:
    rows, km = _cells_for(latitude, longitude)
    cells = {name: column[rows].astype(float) for name, column in table("climate").items()}
    weights = 1 / (km + 5) ** 2
    mean = {name: float(np.average(values, weights=weights)) for name, values in cells.items()}
    elevation = elevation_at(latitude, longitude)
    cooling = LAPSE_K_PER_M * (elevation - mean["elevation_m"])
    # Cold air pools in valleys, so a site below its cell gets no credit for being lower.
    lows = cells["lowest_c"] - LAPSE_K_PER_M * np.maximum(elevation - cells["elevation_m"], 0)
    seasons = _seasons_k(latitude, mean["highest_c"] - mean["lowest_c"])
    shape = _monthly_clearness(latitude, longitude) * monthly_extraterrestrial_kwh_m2(latitude)
    return Climate(
        monthly_ghi_kwh_m2=tuple((shape / shape.sum() * mean["ghi_kwh_m2"]).tolist()),
        monthly_temp_c=tuple((mean["mean_decicelsius"] / 10 - cooling + seasons).tolist()),
        lowest_temp_c=float(math.floor(lows.min())),
        highest_temp_c=float(math.ceil(mean["highest_c"] - min(cooling, 0))),
        wind_speed_m_s=mean["wind_dm_s"] / 10,
        elevation_m=elevation,
        data_distance_km=float(km.min()),
    )


def elevation_at(latitude: float, longitude: float) -> float:
    return float(pvlib.location.lookup_altitude(latitude, longitude))


def monthly_extraterrestrial_kwh_m2(latitude: float) -> Floats:
    """Irradiation of a horizontal plane above the atmosphere."""
    days = np.arange(1, 366)
    phi, declination = np.radians(latitude), pvlib.solarposition.declination_spencer71(days)
    sunset = np.arccos(np.clip(-np.tan(phi) * np.tan(declination), -1, 1))
    height = np.cos(phi) * np.cos(declination) * np.sin(sunset) + sunset * np.sin(phi) * np.sin(declination)
    daily = 24 / np.pi * pvlib.irradiance.get_extra_radiation(days) * height / 1000
    return np.add.reduceat(np.maximum(daily, 0), MONTH_STARTS)


def _cells_for(latitude: float, longitude: float) -> tuple[NDArray[Any], Floats]:
    """The rows of the four land cells that stand for a site, and their distances."""
    check_coordinates(latitude, longitude)
    cells = table("climate")
    latitudes = (cells["row"] + 0.5) * CELL_DEGREES
    km = cost = distance_km(latitude, longitude, latitudes, (cells["column"] + 0.5) * CELL_DEGREES)
    if km.min() > ON_LAND_KM and not _is_island(latitude, longitude):
        raise InputError(
            Text(
                "There is no built-in climate at latitude {latitude:.2f}, longitude {longitude:.2f}: it "
                "seems to be open sea or ice. Check the order and signs of the coordinates, or upload a "
                "weather file.",
                latitude=latitude,
                longitude=longitude,
            )
        )
    if km.min() > OWN_CLIMATE_KM:
        north_south_km = distance_km(latitude, 0, latitudes, 0)
        inland_km = INLAND_KM_PER_K * (cells["highest_c"] - cells["lowest_c"])
        cost = km + LATITUDE_WEIGHT * north_south_km + inland_km
        cost[cells["elevation_m"] > LOWLAND_M] = np.inf
    rows = np.argpartition(cost, 4)[:4]
    return rows, km[rows]


def _is_island(latitude: float, longitude: float) -> bool:
    """The altitude map knows islands that have no town, but also ice caps, which no coast can stand for."""
    mapped = abs(latitude) < ICE_LATITUDE and elevation_at(latitude, longitude) != 0
    return mapped or nearest_place_with_km(latitude, longitude)[1] <= NEAR_TOWN_KM


def _monthly_clearness(latitude: float, longitude: float) -> Floats:
    """Bilinear in a grid that starts at 90° S, 180° W and repeats its first column at 180° E."""
    grid = table("seasons")["clearness_pct"]
    north = np.maximum(1 - np.abs(np.arange(grid.shape[0]) - (latitude + 90) / SHAPE_DEGREES), 0)
    east = np.maximum(1 - np.abs(np.arange(grid.shape[1]) - (longitude + 180) / SHAPE_DEGREES), 0)
    return np.einsum("i,j,ijm->m", north, east, grid) / 100


def _seasons_k(latitude: float, extreme_range_k: float) -> Floats:
    """Each month's departure from the yearly mean, estimated because the tables hold no monthly figures.

    The swing grows with the span between the extremes, and fades out towards the equator.
    """
    amplitude = 0.21 * max(extreme_range_k - 12, 0) * np.clip(latitude / 20, -1, 1)
    coldest_northern_day = 20
    return -amplitude * np.cos(2 * np.pi * (MID_MONTH_DAY - coldest_northern_day) / 365)
