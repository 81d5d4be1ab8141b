"""Print the tables of docs/climate.md: the built-in climate against real years and published figures."""

import argparse
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from pvcommon.messages import InputError
from sizing.engine.sweep import Sweep, sweep_ratios
from sizing.engine.system import Array, Face, YieldOptions
from sizing.weather.climate import climate_at
from sizing.weather.places import nearest_place, search_places
from sizing.weather.readers import read_weather
from sizing.weather.synthesis import built_in_year, year_from_monthly_means
from sizing.weather.year import DAYS_IN_MONTH, Weather, monthly_sums
from sizing.weather.zones import ZONES, interpolate_zone, reference_towns

# The published optima and the real years are hourly, so clipping within the hour is left out.
OPTIONS = YieldOptions(mounting="open_rack", subhourly=False)
PUBLISHED_OPTIONS = YieldOptions(mounting="open_rack", subhourly=False, noct_c=46.51)
PUBLISHED = {
    ("Banja Luka", 35): (1.31, 0.32, 1.58),
    ("Banja Luka", 10): (1.40, 0.40, 1.71),
    ("Trebinje", 35): (1.13, 0.26, 1.53),
    ("Trebinje", 10): (1.24, 0.29, 1.61),
}
POZNAN_PVGIS_KWH_PER_KWP = 1055
ZONE_COLD_C = dict(zip(ZONES, range(-16, -25, -2), strict=True))
Row = tuple[str, ...]


def sweep(weather: Weather, tilt: float = 35, options: YieldOptions = OPTIONS) -> Sweep:
    return sweep_ratios(weather, [Array(Face(tilt, 180 if weather.latitude >= 0 else 0), 1)], options)


def twin_from_means(real: Weather) -> Weather:
    temperatures = monthly_sums(real.hourly(real.temp_air), real.longitude) / DAYS_IN_MONTH / 24
    return year_from_monthly_means(
        real.latitude, real.longitude, real.monthly_kwh(real.ghi).tolist(), temperatures.tolist()
    )


def real_years(folder: Path, latitude: float | None, longitude: float | None) -> Iterator[Row]:
    seen = set()
    for path in sorted(folder.iterdir()):
        try:
            real = read_weather(path.read_bytes(), latitude=latitude, longitude=longitude)
        except InputError as error:
            print(f"Left out {path.name}: {error}")
            continue
        if (identity := (round(real.latitude), round(real.ghi_kwh_m2))) not in seen:
            seen.add(identity)
            yield _compared(real)


def _compared(real: Weather) -> Row:
    site = real.latitude, real.longitude
    place = nearest_place(*site)
    truth, built_in, climate = sweep(real), built_in_year(*site), climate_at(*site)
    differences = [
        f"{max(s.energy_kwh) / max(truth.energy_kwh) - 1:+.1%}, {s.optimum - truth.optimum:+.2f}"
        for s in (sweep(twin_from_means(real)), sweep(built_in))
    ]
    return (
        f"{place.name}, {place.country} ({real.source}, {real.ghi_kwh_m2:.0f} kWh/m²)",
        f"{max(truth.energy_kwh):.0f}, {truth.optimum:.2f}",
        *differences,
        f"{built_in.ghi_kwh_m2 / real.ghi_kwh_m2 - 1:+.1%}",
        f"{np.min(real.temp_air):.0f} / {climate.lowest_temp_c:.0f} / {climate.design_cold_c:.0f}",
    )


def published_optima() -> Iterator[Row]:
    for (town, tilt), (optimum, low, high) in PUBLISHED.items():
        ours = sweep(_town_year(town), tilt, PUBLISHED_OPTIONS)
        yield (
            f"{town}, {tilt}°",
            f"{optimum:.2f} ({low:.2f}-{high:.2f})",
            f"{ours.optimum:.2f} ({ours.band[0]:.2f}-{ours.band[1]:.2f})",
            f"{ours.optimum - optimum:+.2f} ({ours.band[0] - low:+.2f}, {ours.band[1] - high:+.2f})",
        )


def polish_zones() -> Iterator[Row]:
    towns = reference_towns()
    for town in towns:
        site = town.latitude, town.longitude
        guess = interpolate_zone(*site, [other for other in towns if other != town])
        lowest = climate_at(*site).lowest_temp_c
        yield town.name, town.zone, guess.zone, str(ZONE_COLD_C[town.zone]), f"{lowest:.0f}"


def _town_year(name: str) -> Weather:
    place = search_places(name)[0]
    return built_in_year(place.latitude, place.longitude)


def print_table(header: str, rows: Iterable[Row]) -> None:
    lines = [header, " | ".join("---" for _ in header.split("|")), *(" | ".join(row) for row in rows)]
    print("", *(f"| {line} |" for line in lines), sep="\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?", help="real weather years to compare with")
    parser.add_argument(
        "--site", type=float, nargs=2, default=(None, None), help="for a file that names none"
    )
    args = parser.parse_args()
    poznan = max(sweep(_town_year("Poznań")).energy_kwh)
    print(f"Poznań: {poznan:.0f} kWh/kWp, {poznan / POZNAN_PVGIS_KWH_PER_KWP - 1:+.1%} against PVGIS")
    if args.folder:
        print_table(
            "Real year | Its yield, best Rs | From its monthly means | Built-in | Built-in GHI | Lows, °C",
            real_years(args.folder, *args.site),
        )
    print_table("Site, tilt | Published | Built-in year | Difference", published_optima())
    print_table("Town | Zone | From the other towns | Zone's cold, °C | Table's lowest, °C", polish_zones())


if __name__ == "__main__":
    main()
