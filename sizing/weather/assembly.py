"""From what a file states to a whole, checked year."""

import numpy as np

from pvcommon.codec import Floats
from pvcommon.messages import InputError, Text
from sizing.weather import clock, gaps
from sizing.weather.components import complete_irradiance
from sizing.weather.grid import Grid, lay_out
from sizing.weather.plausibility import QUANTITIES, check_sunlight, screened
from sizing.weather.record import MissingSiteError, Record
from sizing.weather.sun import sun_at
from sizing.weather.synthesis import built_in_year
from sizing.weather.tables import check_coordinates
from sizing.weather.year import HOURS, Weather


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
        temp_air=_air("temp_air", grid, latitude, longitude, notes),
        wind_speed=_air("wind_speed", grid, latitude, longitude, notes),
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
    check_coordinates(latitude, longitude)
    if abs(record.utc_offset_hours) > 14:
        raise InputError(Text("UTC{hours:+.1f} h is not a time zone.", hours=record.utc_offset_hours))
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


def _sunlight(grid: Grid) -> Floats:
    absent = np.full(len(grid.minutes), np.nan)
    ghi, dni, dhi = (grid.series.get(name, absent) for name in ("ghi", "dni", "dhi"))
    return np.fmax(ghi, dni + dhi)


def _require_sunlight(grid: Grid) -> None:
    light = _sunlight(grid)
    if np.isnan(light).all():
        raise InputError(Text("The file has no values of global irradiance, nor of both direct and diffuse."))
    gaps.refuse_long_gaps(light, QUANTITIES["ghi"].name)


def _air(name: str, grid: Grid, latitude: float, longitude: float, notes: list[Text]) -> Floats:
    quantity, values = QUANTITIES[name].name, grid.series.get(name)
    if values is None or np.isnan(values).all():
        typical = _stand_in(quantity, latitude, longitude, notes)
        hours = (grid.minutes - typical.offset_minutes) / 60
        return np.interp(hours, np.arange(HOURS), getattr(typical, name), period=HOURS)
    if name == "temp_air":  # wind moves the yield too little for a gap in it to spoil a year
        gaps.refuse_long_gaps(values, quantity)
        gaps.refuse_sparse(gaps.unbridged(values)[_sunlight(grid) > 0], quantity)
    return gaps.filled(values, quantity, notes)


def _stand_in(quantity: Text, latitude: float, longitude: float, notes: list[Text]) -> Weather:
    notes.append(Text("The file has no {quantity}, so the built-in climate’s is used.", quantity=quantity))
    try:
        return built_in_year(latitude, longitude)
    except InputError as error:
        raise InputError(
            Text(
                "The file has no {quantity}, and there is no built-in climate for its site. "
                "Check the coordinates, or add that column.",
                quantity=quantity,
            )
        ) from error
