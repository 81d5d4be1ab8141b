"""What time it really was: a file's clock, checked against the sun."""

import numpy as np
import pandas as pd
from pvlib import solarposition

from pvcommon.codec import Floats
from pvcommon.messages import Text
from pvcommon.timestamps import Times
from sizing.weather.grid import Grid
from sizing.weather.record import Clock

CLEAR_SHIFT_MINUTES = 20
_DAYLIGHT_ERROR_MINUTES = 6  # the middle of the daylight is within this of noon in good files


def set_clock(grid: Grid, clock: Clock, latitude: float, longitude: float, notes: list[Text]) -> Grid:
    """Move the values to the moments that the sun shows. A stated clock moves only on clear evidence."""
    rough = _daylight_shift(grid, longitude)
    fine = _component_shift(grid, latitude, longitude, rough)
    shift = _nearest_convention(rough, grid.step_minutes) if fine is None else fine
    if clock == "unknown":
        notes.append(
            Text(
                "The file states no time zone. By the sun, its values stand at UTC{hours:+.1f} h.",
                hours=-shift / 60,
            )
        )
        return grid.shifted(shift)
    leeway = grid.step_minutes / 2 if clock == "utc" else 0
    if abs(shift) < CLEAR_SHIFT_MINUTES + leeway:
        return grid if clock == "stated" else grid.shifted(shift)
    notes.append(
        Text(
            "The file’s clock disagrees with the sun, so its times were shifted by {minutes:+.0f} minutes. "
            "Check its time zone and longitude.",
            minutes=shift,
        )
    )
    return grid.shifted(shift)


def follows_summer_time(grid: Grid, latitude: float, longitude: float) -> bool:
    noons = _noons(grid, longitude)
    july, january = noons[26:52].sum(), noons[:12].sum() + noons[-10:].sum()
    later = np.angle(july * january.conjugate()) * 720 / np.pi
    return bool(abs(later * np.sign(latitude) - 60) < CLEAR_SHIFT_MINUTES)


def without_summer_time(times: Times, latitude: float, longitude: float) -> Times:
    """One zone stands for each continent's dates of change. The hour of the change is dark anyway."""
    zone = "Australia/Sydney" if latitude < 0 else "America/New_York" if longitude < -30 else "Europe/Warsaw"
    local = pd.DatetimeIndex(times).tz_localize(zone, ambiguous=False, nonexistent="shift_forward")
    offset = local.tz_localize(None) - local.tz_convert(None)
    return times - (offset - offset.min()).to_numpy().astype("m8[s]")


def _nearest_convention(shift: float, step: int) -> float:
    """Zones lie half hours apart, and a stamp marks the start, middle or end of its step."""
    zone = 30 * round(shift / 30)
    nearest = min((zone, zone - step / 2, zone + step / 2), key=lambda option: abs(option - shift))
    return nearest if abs(nearest - shift) <= _DAYLIGHT_ERROR_MINUTES else round(shift)


def _hour_angle(minutes: Floats, longitude: float) -> Floats:
    equation = solarposition.equation_of_time_spencer71(minutes / 1440 + 1)
    return np.radians((minutes + equation) / 4 + longitude - 180)


def _noons(grid: Grid, longitude: float) -> np.ndarray:
    """For each five days, a vector that points at the hour angle in the middle of the daylight.

    The brightest value for each time of day, and its root, keep regular morning fog or afternoon cloud
    from pulling the middle aside.
    """
    light = next(grid.series[name] for name in ("ghi", "dhi") if name in grid.series)
    brightest = np.nan_to_num(light).reshape(73, 5, -1).max(axis=1)
    angles = _hour_angle(grid.minutes, longitude).reshape(73, 5, -1)[:, 2]
    return (np.sqrt(brightest) * np.exp(1j * angles)).sum(axis=1)


def _daylight_shift(grid: Grid, longitude: float) -> float:
    return -float(np.angle(_noons(grid, longitude).sum())) * 720 / np.pi


def _component_shift(grid: Grid, latitude: float, longitude: float, around: float) -> float | None:
    """The shift at which GHI = DNI cos(zenith) + DHI holds, if it holds far better there than nearby."""
    if not {"ghi", "dni", "dhi"} <= grid.series.keys():
        return None
    beam, dni = grid.series["ghi"] - grid.series["dhi"], grid.series["dni"]
    sunny = np.flatnonzero((dni > 50) & ~np.isnan(beam))
    if len(sunny) < 200:
        return None
    sunny = sunny[:: 1 + len(sunny) // 2000]
    minutes, shifts = grid.minutes[sunny], np.arange(-60.0, 61) + round(around)
    declination, phi = solarposition.declination_spencer71(minutes / 1440 + 1), np.radians(latitude)
    angles = _hour_angle(minutes, longitude) + np.radians(shifts / 4)[:, None]
    height = np.sin(phi) * np.sin(declination) + np.cos(phi) * np.cos(declination) * np.cos(angles)
    errors = np.abs(beam[sunny] - dni[sunny] * np.maximum(height, 0)).mean(axis=1)
    best = int(errors.argmin())
    half_hour_off = errors[np.abs(shifts - shifts[best]) == 30].min()
    return float(shifts[best]) if errors[best] < half_hour_off / 2 else None
