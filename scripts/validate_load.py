"""Self-sufficiency against HTW Berlin's table and real houses: `python -m scripts.validate_load SAMPLES`."""

import sys
from pathlib import Path

import numpy as np

from pvcommon.codec import Floats
from sizing.consumption.load import build_load
from sizing.consumption.meter.flows import Choices
from sizing.consumption.meter.reader import read_meter
from sizing.consumption.meter.year import metered_demand
from sizing.consumption.profiles import house_hours, standard_hours
from sizing.engine.battery import Storage, dispatch
from sizing.engine.dc import Roof
from sizing.engine.demand import Demand
from sizing.engine.system import Array, Face, YieldOptions
from sizing.weather.readers import read_weather
from sizing.weather.synthesis import built_in_year
from sizing.weather.year import Weather

WARSAW = (52.23, 21.012)
WARSAW_FILES = ("tmy_52.207_20.978_2005_2023.csv", "POL_Warsaw.123750_IWEC.epw")
# The files do not say where the houses stand, so each is put in a large town of its supplier's area.
METERED_YEARS = {
    "fr_enedis_year.csv": ("Europe/Paris", 48.85, 2.35),
    "us_ameren_year.csv": ("America/Chicago", 38.63, -90.2),
}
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
    print("Points above a real house, from its yearly total and from its twelve months")
    for name, (timezone, *site) in METERED_YEARS.items():
        _summary, hours = read_meter([(samples / "meter" / name).read_bytes()], Choices(timezone=timezone))
        metered, weather = metered_demand(hours, timezone, site[0]), built_in_year(*site)
        demands = metered, Demand(metered.annual_kwh), Demand(metered.annual_kwh, metered.monthly_shape)
        real, by_year, by_month = (
            self_sufficiency_pct(kwh_per_kwp(weather), build_load(demand, weather, timezone).hourly_kwh)
            for demand in demands
        )
        _show(f"{name}, year", by_year - real)
        _show(f"{name}, months", by_month - real)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
