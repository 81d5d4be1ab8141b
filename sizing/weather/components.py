"""Global, direct and diffuse irradiance for every step, from whichever of them a file has."""

import numpy as np
import pvlib

from pvcommon.codec import Floats
from pvcommon.messages import Text
from sizing.weather import gaps
from sizing.weather.plausibility import QUANTITIES
from sizing.weather.record import Series
from sizing.weather.sun import Sun

_LOWEST_SUN = 0.065  # cosine of the zenith; below it, dividing by it turns noise into a strong beam
_SUNRISE = 0.01  # a log that leaves out the night may start this late
_MAX_DNI = 1100.0


def complete_irradiance(series: Series, sun: Sun, notes: list[Text]) -> Series:
    height = np.maximum(np.cos(np.radians(sun.zenith)), 0)
    absent = np.full(len(height), np.nan)
    ghi, dni, dhi, bhi = (series.get(name, absent) for name in ("ghi", "dni", "dhi", "bhi"))
    bhi = _or(bhi, dni * height)
    ghi = _whole_ghi(ghi, bhi + dhi, height > _SUNRISE, notes)
    if np.mean(np.isnan(bhi + dhi)[height > 0]) > 0.01:
        notes.append(_derivation_note(np.mean((np.isnan(bhi) & np.isnan(dhi))[height > 0]) > 0.01))
    if np.isnan(dni + dhi).any():
        day = np.arange(len(ghi)) * 365 // len(ghi) + 1
        diffuse = _or(_or(dhi, ghi - bhi), pvlib.irradiance.erbs(ghi, sun.zenith, day)["dhi"])
        diffuse = np.clip(diffuse, 0, ghi)
        derived = np.minimum((ghi - diffuse) / np.maximum(height, _LOWEST_SUN), _MAX_DNI) * (height > 0)
        dhi = np.where(np.isnan(dni), ghi - derived * height, _or(dhi, diffuse))
        dni = _or(dni, derived)
    return {"ghi": ghi, "dni": dni, "dhi": np.maximum(dhi, 0)}


def _whole_ghi(stated: Floats, summed: Floats, daylight: gaps.Mask, notes: list[Text]) -> Floats:
    name = QUANTITIES["ghi"].name
    if (np.isnan(stated) & (summed > 0)).any():
        notes.append(Text("Missing global irradiance was derived from the direct and diffuse irradiance."))
    ghi = _or(stated, summed)
    ghi = np.where(np.isnan(ghi) & ~daylight, 0, ghi)
    gaps.refuse_sparse(np.isnan(ghi[daylight]), name)
    return gaps.filled(ghi, name, notes)


def _derivation_note(estimated: np.bool_) -> Text:
    if estimated:
        return Text("Missing direct and diffuse irradiance were estimated from the global (Erbs model).")
    return Text("Missing direct or diffuse irradiance was derived from the other two components.")


def _or(values: Floats, fallback: Floats) -> Floats:
    return np.where(np.isnan(values), fallback, values)
