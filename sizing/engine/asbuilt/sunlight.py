"""What the design should have made of the sunlight that was measured."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pvlib

from pvcommon.codec import Floats
from sizing.consumption.production.values import LONGEST_FINE_S, Track
from sizing.consumption.production.vocabulary import AIR, HORIZONTAL, MODULE, PLANE
from sizing.engine.asbuilt.cells import CELL_HOURS, CELLS_A_DAY, Calendar, Cells, by_day
from sizing.engine.asbuilt.typical import seasonal
from sizing.engine.assessment import Case
from sizing.engine.dc import Roof, cell_temperature, dc_w_per_kwp
from sizing.engine.simulation import Simulation
from sizing.weather.sun import sun_for
from sizing.weather.year import HOURS, MONTH_OF_HOUR, Weather

_DEAD_SENSOR = 0.005  # of a usual day's irradiation


@dataclass(frozen=True, eq=False)
class Sunlight:
    """For each cell. Zero where no irradiance is known."""

    is_known: np.ndarray
    is_in_plane: np.ndarray
    kwh_m2: Floats
    expected_kwh: Floats


def measure_sunlight(
    tracks: Sequence[Track], calendar: Calendar, case: Case, weather: Weather, simulation: Simulation
) -> Sunlight:
    hour = calendar.typical_hour
    poa, ghi = seasonal(simulation.hourly_poa_w_m2)[hour], seasonal(weather.hourly(weather.ghi))[hour]
    plane, flat, air, module = (
        Cells([track for track in tracks if track.kind == kind], calendar, shape)
        for kind, shape in ((PLANE, poa), (HORIZONTAL, ghi), (AIR, poa), (MODULE, poa))
    )
    in_plane, on_flat = _working(plane, poa), _working(flat, ghi)
    # A day's or a month's total does not tell its hours, so it gains on the roof what the typical year does.
    gain = np.where(
        flat.length_s > LONGEST_FINE_S, poa / np.maximum(ghi, 1e-6), _gain(flat, calendar, case, weather)
    )
    w_m2 = 1000 * np.where(in_plane, plane.rate, on_flat * flat.rate * gain)
    typical_air, wind = weather.hourly(weather.temp_air), weather.hourly(weather.wind_speed)
    usual_air = seasonal(typical_air + 273.15)[hour] - 273.15
    air_c = np.where(air.cover > 0, air.rate, usual_air)
    cell_c = np.where(
        module.cover > 0, module.rate, cell_temperature(w_m2, air_c, seasonal(wind)[hour], case.options)
    )
    kw = dc_w_per_kwp(w_m2, cell_c, case.options) * _kw_per_watt(case, simulation, typical_air, wind)[hour]
    return Sunlight(
        in_plane | on_flat,
        in_plane,
        w_m2 * CELL_HOURS / 1000,
        np.minimum(kw, case.design.inverter_kw) * CELL_HOURS,
    )


def _working(cells: Cells, usual_w_m2: Floats) -> np.ndarray:
    """A sensor that shows nothing all day is broken or under snow."""
    usual = by_day(usual_w_m2 * cells.cover) * CELL_HOURS / 1000
    return np.asarray((cells.cover > 0) & np.repeat(by_day(cells.amount) > _DEAD_SENSOR * usual, CELLS_A_DAY))


def _kw_per_watt(case: Case, simulation: Simulation, air_c: Floats, wind: Floats) -> Floats:
    """The design's output per W/m² on panels at 25 °C, by month: all its other losses, clipping apart."""
    poa, ac = simulation.hourly_poa_w_m2, simulation.hourly_ac_kwh
    unclipped = ac < 0.95 * case.design.inverter_kw
    offered = dc_w_per_kwp(poa, cell_temperature(poa, air_c, wind, case.options), case.options)
    made, usable = (np.bincount(MONTH_OF_HOUR, values * unclipped) for values in (ac, offered))
    return np.asarray(made / np.maximum(usable, 1e-9))[MONTH_OF_HOUR]


def _gain(flat: Cells, calendar: Calendar, case: Case, weather: Weather) -> Floats:
    """Irradiance on the panels over the horizontal, hour by hour."""
    gain, fine = np.zeros(calendar.size), np.flatnonzero((flat.cover > 0) & (flat.length_s <= LONGEST_FINE_S))
    hours = calendar.typical_hour[fine]
    year_starts = calendar.utc_hour[fine] - hours
    for start in np.unique(year_starts):
        cells, hour = fine[year_starts == start], hours[year_starts == start]
        amount, cover = (np.bincount(hour, values[cells], HOURS) for values in (flat.amount, flat.cover))
        ghi = 1000 * amount / np.maximum(cover * CELL_HOURS, 1e-9)
        gain[cells] = (_on_panels(ghi, case, weather) / np.maximum(ghi, 1e-6))[hour]
    return gain


def _on_panels(ghi: Floats, case: Case, weather: Weather) -> Floats:
    still = np.zeros(HOURS)
    year = replace(
        weather, latitude=case.latitude, longitude=case.longitude, step_minutes=60, offset_minutes=30.0
    )
    parts = pvlib.irradiance.erbs(ghi, sun_for(year).zenith, np.arange(HOURS) // 24 + 1)
    year = replace(year, ghi=ghi, dni=parts["dni"], dhi=parts["dhi"], temp_air=still, wind_speed=still)
    roof = Roof(year, replace(case.options, subhourly=False))
    poa = np.sum([array.kwp * roof.face_year(array.face).poa for array in case.arrays], axis=0)
    return roof.sky.whole_year(poa / case.design.kwp)
