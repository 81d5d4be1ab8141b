"""From what a file states to a whole, checked year."""

import numpy as np

from pvcommon.codec import Floats
from pvcommon.messages import InputError, Text
from sizing.weather import clock, gaps
from sizing.weather.components import complete_irradiance
from sizing.weather.grid import Grid, lay_out
from sizing.weather.plausibility import QUANTITIES, check_site, check_sunlight, screened
from sizing.weather.record import MissingSiteError, Record
from sizing.weather.sun import sun_at
from sizing.weather.year import Weather

ASSUMED_WIND_M_S = 2.0
ASSUMED_TEMPERATURE_C = 20.0


def assemble(record: Record, latitude: float | None = None, longitude: float | None = None) -> Weather:
    latitude, longitude = _site(record, latitude, longitude)
    notes = list(record.warnings)
    grid = _on_utc_steps(record, latitude, longitude, notes)
    light = complete_irradiance(
        grid.series, sun_at(latitude, longitude, grid.step_minutes, grid.offset_minutes), notes
    )
    weather = Weather(
        latitude=latitude,
        longitude=longitude,
        elevation_m=record.elevation_m if -500 < record.elevation_m < 9000 else 0.0,
        ghi=light["ghi"],
        dni=light["dni"],
        dhi=light["dhi"],
        temp_air=_temperature(grid, notes),
        wind_speed=_wind(grid, notes),
        step_minutes=grid.step_minutes,
        offset_minutes=grid.offset_minutes,
        sampling="mean" if grid.averaged else record.sampling,
        source=record.source,
        warnings=tuple(dict.fromkeys(notes)),
    )
    check_sunlight(weather)
    return weather


def _site(record: Record, latitude: float | None, longitude: float | None) -> tuple[float, float]:
    if not np.isnan([record.latitude, record.longitude]).any():
        latitude, longitude = record.latitude, record.longitude
    if latitude is None or longitude is None or np.isnan([latitude, longitude]).any():
        raise MissingSiteError(
            Text("The file does not say where it is from. Give its latitude and longitude.")
        )
    check_site(latitude, longitude, record.utc_offset_hours)
    return float(latitude), float(longitude)


def _on_utc_steps(record: Record, latitude: float, longitude: float, notes: list[Text]) -> Grid:
    series = screened(record.series)
    grid = lay_out(record.times, series, notes)
    _require_sunlight(grid)
    if clock.follows_summer_time(grid, latitude, longitude):
        notes.append(Text("The file’s clock follows summer time. Its times were moved to standard time."))
        grid = lay_out(clock.without_summer_time(record.times, latitude, longitude), series, notes)
    grid = grid.shifted(-60 * record.utc_offset_hours)
    return clock.set_clock(grid, record.clock, latitude, longitude, notes)


def _require_sunlight(grid: Grid) -> None:
    absent = np.full(len(grid.minutes), np.nan)
    ghi, dni, dhi = (grid.series.get(name, absent) for name in ("ghi", "dni", "dhi"))
    light = np.fmax(ghi, dni + dhi)
    if np.isnan(light).all():
        raise InputError(Text("The file has no values of global irradiance, nor of both direct and diffuse."))
    gaps.refuse_long_gaps(light, QUANTITIES["ghi"].name)


def _temperature(grid: Grid, notes: list[Text]) -> Floats:
    if "temp_air" not in grid.series:
        notes.append(
            Text(
                "The file has no air temperature, so {degrees} °C is assumed.", degrees=ASSUMED_TEMPERATURE_C
            )
        )
        return np.full(len(grid.minutes), ASSUMED_TEMPERATURE_C)
    values, name = grid.series["temp_air"], QUANTITIES["temp_air"].name
    gaps.refuse_long_gaps(values, name)
    return gaps.filled(values, name, notes)


def _wind(grid: Grid, notes: list[Text]) -> Floats:
    """Wind moves the yield little, so no gap in it is a reason to refuse a year."""
    if "wind_speed" in grid.series and not np.isnan(grid.series["wind_speed"]).all():
        return gaps.filled(grid.series["wind_speed"], QUANTITIES["wind_speed"].name, notes)
    notes.append(Text("The file has no wind speed, so {speed} m/s is assumed.", speed=ASSUMED_WIND_M_S))
    return np.full(len(grid.minutes), ASSUMED_WIND_M_S)
