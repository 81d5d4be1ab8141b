"""The 161-ratio sweep on one year, three ways: ours, a plain pvlib script and SAM's PVWatts."""

import resource
import sys

from benchmarks.peers import pvlib_sweep, sam_pvwatts
from benchmarks.timing import best_ms
from sizing.engine.orientation import orientation_map
from sizing.engine.sweep import RATIOS, Sweep, sweep_ratios
from sizing.engine.system import Array, Face, YieldOptions
from sizing.weather.sun import sun_at
from sizing.weather.synthesis import built_in_year

SITE = (52.41, 16.93)  # Poznań
FACE = Face(35, 180)
OPTIONS = YieldOptions(mounting="open_rack", subhourly=True)
ROUNDS = 15


def main() -> int:
    weather = built_in_year(*SITE)

    def ours(faces: int = 1) -> Sweep:
        return sweep_ratios(weather, [Array(Face(35, 180 + n), 1) for n in range(faces)], OPTIONS)

    def cold() -> Sweep:
        sun_at.cache_clear()  # the only other cache is keyed on what this one returns
        return ours()

    cases = {
        "pvlib script": lambda: pvlib_sweep(weather, FACE),
        "ours, cold": cold,
        "ours, sun cached": ours,
        "ours, 10 faces": lambda: ours(10),
        "ours, 100 faces": lambda: ours(100),
        "orientation map": lambda: orientation_map(weather, OPTIONS),
    }
    ms = best_ms(cases, ROUNDS)
    peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    print(f"Best CPU time of {ROUNDS} interleaved rounds; ours has the within-hour model on.")
    for name, value in ms.items():
        print(f"{name:22}{value:10.2f} ms")
    at = RATIOS.tolist().index(1.2)
    yields = f"ours {ours().energy_kwh[at]:.0f}, pvlib script {pvlib_sweep(weather, FACE)[at]:.0f}"
    if sam := sam_pvwatts(weather, FACE):
        total = best_ms({"all": lambda: [sam(ratio) for ratio in RATIOS]}, 1)["all"]
        print(f"{'SAM PVWatts':22}{total:10.2f} ms ({total / RATIOS.size:.0f} ms a ratio; one round)")
        yields += f", SAM {sam(1.2):.0f} (with its own 96% inverter)"
    else:
        print("SAM PVWatts was not run: install the `bench` extra.")
    print(f"kWh/kWp at Rs 1.2: {yields}")
    return _report_targets(ms, peak_mb)


def _report_targets(ms: dict[str, float], peak_mb: float) -> int:
    cached, cold = (ms["pvlib script"] / ms[name] for name in ("ours, sun cached", "ours, cold"))
    growth = max(ms["ours, 10 faces"] / ms["ours, sun cached"], ms["ours, 100 faces"] / ms["ours, 10 faces"])
    targets = {
        f"sun cached: {cached:.1f} times the script's speed (at least 10)": cached >= 10,
        f"cold: {cold:.1f} times the script's speed (at least 1)": cold >= 1,
        f"ten times the faces: up to {growth:.1f} times the time (at most 10)": growth <= 10,
        f"peak memory before SAM: {peak_mb:.0f} MB (under 400)": peak_mb < 400,
    }
    for line, met in targets.items():
        print("met   " if met else "MISSED", line)
    return 0 if all(targets.values()) else 1
