"""The sweep as other tools would do it."""

from collections.abc import Callable

import numpy as np
import pandas as pd
import pvlib

from sizing.engine.efficiency import GENERIC_CURVE
from sizing.engine.sweep import RATIOS
from sizing.engine.system import Face
from sizing.weather.year import REFERENCE_YEAR, Weather


def _times(weather: Weather) -> pd.DatetimeIndex:
    start = pd.Timestamp(f"{REFERENCE_YEAR}-01-01", tz="UTC") + pd.Timedelta(minutes=weather.offset_minutes)
    return pd.date_range(start, periods=weather.ghi.size, freq=f"{weather.step_minutes}min")


def pvlib_sweep(weather: Weather, face: Face) -> list[float]:
    """kWh/kWp at each ratio, on an open rack: pvlib's chain once, then the inverter 161 times."""
    times = _times(weather)
    sun = pvlib.solarposition.get_solarposition(times, weather.latitude, weather.longitude)
    angles = face.tilt, face.azimuth, sun["apparent_zenith"], sun["azimuth"]
    extra = pvlib.irradiance.get_extra_radiation(times)
    poa = pvlib.irradiance.get_total_irradiance(
        *angles, weather.dni, weather.ghi, weather.dhi, dni_extra=extra, albedo=0.2, model="perez"
    ).fillna(0)
    effective = poa["poa_direct"] * pvlib.iam.physical(pvlib.irradiance.aoi(*angles)) + poa["poa_diffuse"]
    temp_cell = pvlib.temperature.noct_sam(poa["poa_global"], weather.temp_air, weather.wind_speed, 45, 0.19)
    dc = 0.86 * pvlib.pvsystem.pvwatts_dc(effective, temp_cell, 1.0, -0.0037).to_numpy()
    dc = dc[dc > 0]
    return [
        float(np.clip(dc * GENERIC_CURVE.percent(dc * ratio) / 100, 0, 1 / ratio).sum()) * weather.step_hours
        for ratio in RATIOS
    ]


def sam_pvwatts(weather: Weather, face: Face) -> Callable[[float], float] | None:
    """A function from a ratio to kWh/kWp, or None where NREL-PySAM is not installed."""
    try:
        from PySAM import Pvwattsv8
    except ImportError:
        return None
    times = _times(weather)
    resource = {"lat": weather.latitude, "lon": weather.longitude, "tz": 0, "elev": weather.elevation_m}
    series = {"gh": weather.ghi, "dn": weather.dni, "df": weather.dhi, "tdry": weather.temp_air}
    series |= {part: getattr(times, part) for part in ("year", "month", "day", "hour", "minute")}
    series["wspd"] = weather.wind_speed
    model = Pvwattsv8.new()
    model.SolarResource.solar_resource_data = resource | {name: x.tolist() for name, x in series.items()}
    model.SolarResource.assign({"albedo": [0.2] * 12, "use_wf_albedo": 0})
    model.SystemDesign.assign(
        {"system_capacity": 1, "array_type": 0, "module_type": 0, "losses": 14, "gcr": 0.01}
        | {"tilt": face.tilt, "azimuth": face.azimuth}
    )

    def run(ratio: float) -> float:
        model.SystemDesign.dc_ac_ratio = ratio
        model.execute()
        return float(model.Outputs.ac_annual)

    return run
