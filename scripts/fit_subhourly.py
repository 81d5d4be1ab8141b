"""Fit and check the within-hour model: `python -m scripts.fit_subhourly SAMPLES_FOLDER`.

The fit sees the even days of Graz's one-minute year. Every reported figure is from other days or sites.
"""

import sys
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd
import pvlib
from scipy.optimize import least_squares

from pvcommon.codec import Floats
from sizing.engine.averaging import averaged
from sizing.engine.dc import Roof, cell_temperature, dc_w_per_kwp
from sizing.engine.efficiency import EfficiencyCurve
from sizing.engine.sky import Sky
from sizing.engine.subhourly import FITTED, Parameters
from sizing.engine.sweep import RATIOS, sweep_power
from sizing.engine.system import Array, Face, YieldOptions
from sizing.weather.readers import read_weather
from sizing.weather.sun import sun_at, sun_for
from sizing.weather.year import Weather

OPTIONS = YieldOptions(mounting="open_rack", dc_loss_pct=5, subhourly=False)
CURVE = EfficiencyCurve(97, 0, 0)
REPORTED = np.searchsorted(RATIOS, [1.2, 1.3, 1.4, 1.5, 1.6, 1.8])
GRAZ = (47.047, 15.436)
SENSOR = Face(30, 180)
SERF, SERF_FACE = (39.742, -105.173), Face(45, 158)
SERF_PEAK_W_PER_KWP = 900  # assumed, as the log states no rating: it only places the Rs scale
OTHER_FACES = {
    "10° south": Face(10, 180),
    "35° east": Face(35, 90),
    "35° west": Face(35, 270),
    "90° south": Face(90, 180),
    "90° east": Face(90, 90),
}


def clipping(dc: Floats) -> Floats:
    return sweep_power(dc, dc, CURVE, None)[1][REPORTED]


@dataclass(frozen=True, eq=False)
class Case:
    """Clipping in % from fine data, and the coarse series from which the model must find it."""

    truth: Floats
    sky: Sky
    dc: Floats
    dc_per_dni: Floats

    def modelled(self, parameters: Parameters = FITTED) -> Floats:
        return sweep_power(self.dc, self.dc_per_dni, CURVE, self.sky.spread(parameters))[1][REPORTED]

    @property
    def miss(self) -> float:
        return float(np.abs(self.modelled() - self.truth).max())


def case(truth: Floats, coarse: Weather, face: Face) -> Case:
    roof = Roof(coarse, OPTIONS)
    year = roof.combined([Array(face, 1)])
    return Case(truth, roof.sky, year.dc, year.dc_per_dni)


def from_ghi_alone(weather: Weather) -> Weather:
    days = np.arange(weather.ghi.size) * weather.step_hours // 24 + 1
    parts = pvlib.irradiance.erbs(weather.ghi, sun_for(weather).zenith, days)
    return replace(weather, dni=parts["dni"], dhi=parts["dhi"])


class Graz:
    """The whole days of one half of the year (0: even days, 1: odd days); the others are left dark."""

    def __init__(self, samples: Path, half: int) -> None:
        table = pd.read_csv(samples / "measured" / "graz_2017_1min.csv.gz", index_col=0)
        days = table[["rd_dni", "rd_ghi", "rd_gti", "te_amb", "ve_wind"]].to_numpy().reshape(365, 1440, 5)
        used = ~np.isnan(days).any(axis=(1, 2)) & (np.arange(365) % 2 == half)
        # The file starts an hour before the UTC year.
        values = np.roll(np.where(used[:, None, None], days, 0).reshape(-1, 5), -60, axis=0)
        dni, ghi, self.gti, kelvin, wind = np.maximum(values, 0).T.copy()
        dhi = np.maximum(ghi - dni * np.maximum(np.cos(np.radians(sun_at(*GRAZ, 1, 0.5).zenith)), 0), 0)
        self.weather = Weather(
            latitude=GRAZ[0], longitude=GRAZ[1], ghi=ghi, dni=dni, dhi=dhi, temp_air=kelvin - 273.15,
            wind_speed=wind, step_minutes=1, offset_minutes=0.5, elevation_m=350, source="table",
        )  # fmt: skip
        self._drop_faulty_days()

    def _drop_faulty_days(self) -> None:
        """On a few frosty days the beam sensor was blind, and the three sensors contradict each other."""
        roof = Roof(self.weather, OPTIONS)
        modelled = roof.sky.whole_year(roof.face_year(SENSOR).poa)
        by_day = (series.reshape(365, -1).sum(axis=1) for series in (modelled, self.gti))
        faulty = np.repeat(next(by_day) > 1.5 * next(by_day), 1440)
        for series in (self.gti, self.weather.ghi, self.weather.dni, self.weather.dhi):
            series[faulty] = 0

    def _sensor_dc(self, weather: Weather) -> Floats:
        gti = self.gti.reshape(weather.ghi.size, -1).mean(axis=1)
        temp_cell = cell_temperature(gti, weather.temp_air, weather.wind_speed, OPTIONS)
        return dc_w_per_kwp(gti, temp_cell, OPTIONS) * (1 - OPTIONS.dc_loss_pct / 100)

    def measured_plane(self, minutes: int = 60) -> Case:
        """Both sides start from the tilted sensor, so the sky model's own error stays out."""
        coarse = averaged(self.weather, minutes)
        found = case(clipping(self._sensor_dc(self.weather)), coarse, SENSOR)
        return replace(found, dc=self._sensor_dc(coarse)[found.sky.lit])


def modelled_plane(fine: Weather, face: Face, coarse: Weather | None = None) -> Case:
    truth = clipping(Roof(fine, OPTIONS).combined([Array(face, 1)]).dc)
    return case(truth, coarse or averaged(fine, 60), face)


def fit(graz: Graz) -> Parameters:
    # The tilted sensor's hours are the one case with no sky model in its reference, so they count most.
    cases = [graz.measured_plane()] * 6 + [graz.measured_plane(minutes) for minutes in (30, 15, 5)]
    cases += [modelled_plane(graz.weather, face) for face in (SENSOR, *OTHER_FACES.values())]

    def misses(values: Floats) -> Floats:
        return np.concatenate([each.modelled(Parameters(*values)) - each.truth for each in cases])

    return Parameters(*least_squares(misses, [1.0, 0.1, 0.5], bounds=(0.001, 2)).x.round(3).tolist())


def graz_cases(graz: Graz) -> dict[str, Case]:
    cases = {f"Graz, tilted sensor, {n} min means": graz.measured_plane(n) for n in (60, 30, 15, 5)}
    for name, face in {"30° south": SENSOR, **OTHER_FACES}.items():
        cases[f"Graz, {name}, whole chain"] = modelled_plane(graz.weather, face)
    truth, hourly = cases["Graz, tilted sensor, 60 min means"].truth, averaged(graz.weather, 60)
    cases["Graz, whole chain against the sensor"] = case(truth, hourly, SENSOR)
    cases["Graz, the same from GHI alone"] = case(truth, from_ghi_alone(hourly), SENSOR)
    return cases


def los_angeles_cases(samples: Path) -> dict[str, Case]:
    """No minutes were kept here: the hourly result should meet the one from 15-minute means."""
    fine = read_weather((samples / "weather" / "LosAngeles_WeatherFile_15min.csv").read_bytes())
    faces = {"30° south": SENSOR, "35° east": Face(35, 90), "35° west": Face(35, 270)}
    return {
        f"Los Angeles, {name}": case(case(np.empty(0), fine, face).modelled(), averaged(fine, 60), face)
        for name, face in faces.items()
    }


def serf_case(samples: Path) -> Case:
    """A real array's 15-minute power. The reference is a floor: it lacks the spread within 15 minutes.

    The weather is inferred: the GHI that would have given that power.
    """
    log = pd.read_csv(samples / "measured" / "serf_east_15min_ac_power.csv").dropna()
    times = pd.DatetimeIndex(pd.to_datetime(log["measured_on"], utc=True))
    power = np.zeros(365 * 96)
    power[(times.day_of_year - 1) * 96 + times.hour * 4 + times.minute // 15] = log["ac_power"].clip(lower=0)
    power *= SERF_PEAK_W_PER_KWP / np.percentile(power[power > 0], 99)
    hourly = power.reshape(-1, 4).mean(axis=1)
    found = case(clipping(power), _inferred(hourly), SERF_FACE)
    return replace(found, dc=hourly[found.sky.lit])


def _inferred(power: Floats) -> Weather:
    mild = np.ones(power.size)
    weather = Weather(
        latitude=SERF[0], longitude=SERF[1], ghi=power, dni=power, dhi=power, temp_air=25 * mild,
        wind_speed=2 * mild, elevation_m=1800, source="table",
    )  # fmt: skip
    low, high = 0 * power, 2 * power
    for _ in range(12):
        weather = from_ghi_alone(replace(weather, ghi=(low + high) / 2))
        roof = Roof(weather, OPTIONS)
        too_bright = roof.sky.whole_year(roof.combined([Array(SERF_FACE, 1)]).dc) > power
        low, high = np.where(too_bright, low, weather.ghi), np.where(too_bright, weather.ghi, high)
    return weather


def main(samples: Path) -> None:
    print("Fitted:", fit(Graz(samples, 0)), "\nIn use:", FITTED, "\nClipping in % at Rs", RATIOS[REPORTED])
    cases = graz_cases(Graz(samples, 1)) | los_angeles_cases(samples) | {"SERF East": serf_case(samples)}
    for name, each in cases.items():
        print(f"{name}: largest miss {each.miss:.2f}")
        for label, row in ("reference", each.truth), ("means", clipping(each.dc)), ("model", each.modelled()):
            print(f"  {label:10}", *(f"{value:6.2f}" for value in row))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
