"""The DC/AC ratios that Polish installers choose by rule of thumb, and which way a roof should face."""

from collections.abc import Sequence

from pvcommon.messages import Text
from sizing.engine.system import Array, Face

Band = tuple[float, float]

USUAL_BAND: Band = (0.90, 1.18)
_BY_TILT = {60: USUAL_BAND, 70: (1.00, 1.25), 80: (1.05, 1.30), 90: (1.00, 1.40)}
# Stated for tilts of 30-45° only.
_BY_DEVIATION = {50: USUAL_BAND, 60: (0.97, 1.22), 70: (1.00, 1.25), 80: (1.03, 1.28), 90: (1.07, 1.33)}


def azimuth_to_equator(latitude: float) -> float:
    return 180.0 if latitude >= 0 else 0.0


def deviation_from_equator(azimuth: float, latitude: float) -> float:
    return abs((azimuth - azimuth_to_equator(latitude) + 180) % 360 - 180)


def facing_warning(face: Face, latitude: float) -> Text | None:
    """For a face turned away from the sun, which is more often a slip than a plan."""
    if face.tilt < 5 or abs(latitude) < 15 or deviation_from_equator(face.azimuth, latitude) <= 135:
        return None
    if latitude < 0:
        return Text(
            "Azimuth {azimuth}° looks south, away from the sun in this hemisphere. North is 0°.",
            azimuth=face.azimuth,
        )
    return Text(
        "Azimuth {azimuth}° looks north, away from the sun. South is 180° here, not 0° as in PVGIS.",
        azimuth=face.azimuth,
    )


def _face_band(face: Face, latitude: float) -> Band:
    by_deviation = 30 <= face.tilt <= 45
    table = _BY_DEVIATION if by_deviation else _BY_TILT
    angle = deviation_from_equator(face.azimuth, latitude) if by_deviation else face.tilt
    return table[min(table, key=lambda column: abs(column - angle))]


def rule_of_thumb_band(arrays: Sequence[Array], latitude: float) -> Band:
    """Each face's band from the nearest column of the tables, weighted by its power."""
    total = sum(array.kwp for array in arrays)
    if not total:
        return USUAL_BAND
    bands = [(_face_band(array.face, latitude), array.kwp / total) for array in arrays]
    low, high = (round(sum(band[end] * weight for band, weight in bands), 2) for end in (0, 1))
    return low, high
