"""Rebuild the climate and place tables in sizing/weather/data. See docs/climate.md."""

import argparse
from pathlib import Path

import h5py
import numpy as np
import pandas as pd
import pvlib
from scipy.spatial import KDTree

from scripts.build_places import places_table, unit_vectors
from sizing.weather.climate import CELL_DEGREES, SHAPE_DEGREES, monthly_extraterrestrial_kwh_m2
from sizing.weather.tables import DATA, Table
from sizing.weather.year import DAYS_IN_MONTH

STRESSORS = "pvcz/PVCZ-2019_ver0p2_world_PV_climate_stressors_and_zones.pkl"
DAILY_GHI = "gsee_climate_data/data/merra2_rad3x3_2011-2015_pdfs_land_prox.npz"
MEAN_OVER_RMS_WIND = np.sqrt(np.pi) / 2  # of a Rayleigh distribution
DARK_KWH_M2 = 5  # a month with less above the atmosphere has no clearness to speak of


def climate_table(packages: Path) -> Table:
    cells = pd.read_pickle(packages / STRESSORS).select_dtypes("number").astype(float)
    cells = cells.sort_values(["lat", "lon"])
    rows, columns = (np.floor(cells[axis] / CELL_DEGREES).to_numpy(int) for axis in ("lat", "lon"))
    table = {
        "row": rows,
        "column": columns,
        "ghi_kwh_m2": cells.GHI_mean * 365,
        "mean_decicelsius": cells.T_ambient_mean * 10,
        "lowest_c": np.floor(cells.T_ambient_min),
        "highest_c": cells.T_ambient_max,
        "wind_dm_s": cells.wind_speed_rms * MEAN_OVER_RMS_WIND * 10,
        "elevation_m": cell_elevations()[359 - rows, columns + 720].round(-1),
    }
    return {name: np.round(np.asarray(values)).astype(np.int16) for name, values in table.items()}


def cell_elevations() -> np.ndarray:
    """pvlib's 5-minute altitude map, decoded as `lookup_altitude` does, as means of the cells."""
    with h5py.File(Path(pvlib.__file__).parent / "data" / "Altitude.h5") as file:
        coded = file["Altitude"][:]
    return np.where(coded == 255, 0, coded * 28.0 - 450).reshape(720, 3, 1440, 3).mean(axis=(1, 3))


def seasons_table(packages: Path) -> Table:
    """Monthly clearness for the whole globe: a point with no data takes the nearest that has."""
    source = np.load(packages / DAILY_GHI)
    weights = source["pk"]
    with np.errstate(invalid="ignore"):
        watts = np.nansum(source["xk"] * weights, axis=-1) / np.nansum(weights, axis=-1)
    above = np.array([monthly_extraterrestrial_kwh_m2(latitude) for latitude in source["lat"]])[:, None]
    clearness = watts * np.array(DAYS_IN_MONTH) * 0.024 / np.where(above > DARK_KWH_M2, above, np.nan)
    known_at = np.meshgrid(source["lat"], source["lon"], indexing="ij")
    wanted = np.mgrid[-90:91:SHAPE_DEGREES, -180:181:SHAPE_DEGREES]
    months = []
    for month in np.moveaxis(clearness, -1, 0):
        known = month > 0
        tree = KDTree(unit_vectors(known_at[0][known], known_at[1][known]))
        months.append(month[known][tree.query(unit_vectors(*wanted))[1]])
    return {"clearness_pct": np.round(np.stack(months, axis=-1) * 100).astype(np.uint8)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("packages", type=Path, help="the folder that the source packages are installed in")
    packages = parser.parse_args().packages
    for name, build in {"climate": climate_table, "seasons": seasons_table, "places": places_table}.items():
        path = DATA / f"{name}.npz"
        np.savez_compressed(path, allow_pickle=False, **build(packages))
        print(f"{path.name}: {path.stat().st_size / 1e6:.2f} MB")


if __name__ == "__main__":
    main()
