"""Compare yields with SAM's PVWatts: `python -m scripts.validate_yield SAMPLES_FOLDER`."""

import csv
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from sizing.engine.efficiency import EfficiencyCurve
from sizing.engine.sweep import Sweep, sweep_ratios
from sizing.engine.system import Array, Face, YieldOptions
from sizing.weather.readers import read_weather

SAM_OPTIONS = YieldOptions(mounting="open_rack", subhourly=False)
SAM_CURVE = EfficiencyCurve(98.2015, -1.5492, -0.6122)
SAM_RATIO = 1.2


@dataclass(frozen=True)
class Comparison:
    reference: dict[str, str]
    kwh_per_kwp: float
    sweep: Sweep

    @property
    def yield_error_pct(self) -> float:
        return 100 * (self.kwh_per_kwp / float(self.reference["sam_kwh_per_kwp"]) - 1)

    @property
    def poa_error_pct(self) -> float:
        return 100 * (self.sweep.poa_kwh_m2 / float(self.reference["poa_kwh_m2"]) - 1)

    @property
    def ratio_error(self) -> float:
        """The largest miss among the optimum and the two ends of the band."""
        ours = zip((self.sweep.optimum, *self.sweep.band), ("optimum", "band_low", "band_high"), strict=True)
        return max(round(abs(value - float(self.reference[name])), 2) for value, name in ours)


def compare(samples: Path) -> Iterator[Comparison]:
    folder = samples / "weather"
    weather = cache(lambda name: read_weather((folder / name).read_bytes()))
    for row in csv.DictReader((folder / "yields.csv").read_text().splitlines()):
        case = (
            weather(row["file"]),
            [Array(Face(float(row["tilt"]), float(row["azimuth"])), 1.0)],
            SAM_OPTIONS,
        )
        as_sam = sweep_ratios(*case, SAM_CURVE)
        yield Comparison(row, as_sam.energy_kwh[as_sam.ratios.index(SAM_RATIO)], sweep_ratios(*case))


def main(samples: Path) -> None:
    print(f"{'weather':40} tilt azimuth  kWh/kWp  yield %  plane %  ratios")
    for found in compare(samples):
        row = found.reference
        print(
            f"{row['file']:40} {row['tilt']:>4} {row['azimuth']:>7} {found.kwh_per_kwp:8.1f} "
            f"{found.yield_error_pct:+8.2f} {found.poa_error_pct:+8.2f} {found.ratio_error:7.2f}"
        )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
