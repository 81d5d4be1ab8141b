"""Self-sufficiency against HTW Berlin's table and real houses: `python -m scripts.validate_load SAMPLES`."""

import sys
from pathlib import Path

import numpy as np

from pvcommon.codec import Floats
from sizing.consumption.profiles import house_hours, standard_hours
from sizing.engine.battery import Storage, dispatch
from sizing.engine.dc import Roof
from sizing.engine.system import Array, Face, YieldOptions
from sizing.weather.readers import read_weather
from sizing.weather.synthesis import built_in_year
from sizing.weather.year import Weather

WARSAW = (52.23, 21.012)
WARSAW_FILES = ("tmy_52.207_20.978_2005_2023.csv", "POL_Warsaw.123750_IWEC.epw")
INVERTER_EFFICIENCY = 0.97

# Self-sufficiency in %, for sizes per MWh of yearly use: a row for each battery, a column for each array.
KWP = np.array([0.5, 1, 1.5, 2])
BATTERY_KWH = np.array([[0.0], [1], [2]])
HTW_PCT = np.array([[23.8, 30.5, 33.8, 35.9], [42.5, 55.5, 60.5, 63.3], [46.3, 66.0, 72.7, 76.3]])


def kwh_per_kwp(weather: Weather) -> Floats:
    roof = Roof(weather, YieldOptions())
    return roof.sky.hourly(roof.combined([Array(Face(35, 180), 1)]).dc) * INVERTER_EFFICIENCY / 1000


def self_sufficiency_pct(pv: Floats, load: Floats) -> Floats:
    return 100 * dispatch(KWP[:, None] * pv, 1000 * load / load.sum(), Storage(BATTERY_KWH)).self_sufficiency


def _show(name: str, misses: Floats) -> None:
    print(f"{name:58}", " | ".join(" ".join(f"{miss:+5.1f}" for miss in row) for row in misses))


def main(samples: Path) -> None:
    years = {name: read_weather((samples / "weather" / name).read_bytes()) for name in WARSAW_FILES}
    print("Points above HTW's table, at 0.5, 1, 1.5 and 2 kWp, with 0 | 1 | 2 kWh of battery")
    for name, weather in (years | {"built-in": built_in_year(*WARSAW)}).items():
        pv = kwh_per_kwp(weather)
        for label, profile in (("house", house_hours), ("smooth", standard_hours)):
            found = self_sufficiency_pct(pv, profile("Europe/Warsaw", WARSAW[0]))
            _show(f"{name}, {pv.sum():.0f} kWh/kWp, {label}", found - HTW_PCT)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
