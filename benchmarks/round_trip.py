"""From POST to `done` over HTTP, on `pvweb serve` with no settings, against the plain pvlib script."""

import subprocess
import time
from collections.abc import Callable
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.peers import pvlib_sweep
from benchmarks.sweep import FACE, SITE
from sizing.weather.synthesis import built_in_year
from tests.server import Partner, Site

ROUNDS = 15
POLL_S = 0.01


def main() -> int:
    year = built_in_year(*SITE)
    ms: dict[str, list[float]] = {"pvlib script": [], "HTTP, a new site": [], "HTTP, the same site": []}
    with TemporaryDirectory() as folder, Site(folder) as site:
        partner = site.partner()
        _sweep(partner, partner.weather())  # waits for the worker to start
        for number in range(1, ROUNDS + 1):
            weather = partner.weather(SITE[0] + number / 100, SITE[1])
            ms["pvlib script"].append(_ms(pvlib_sweep, year, FACE))
            ms["HTTP, a new site"].append(_ms(_sweep, partner, weather))
            ms["HTTP, the same site"].append(_ms(_sweep, partner, weather))
        memory = subprocess.check_output(["ps", "-o", "rss=", "-p", str(site.worker())])
    print(f"Wall time of {ROUNDS} interleaved rounds, asking for the status every {1000 * POLL_S:.0f} ms.")
    for name, times in ms.items():
        print(f"{name:22} median {median(times):6.1f} ms   worst {max(times):6.1f} ms")
    ratio, worker_mb = median(ms["HTTP, a new site"]) / median(ms["pvlib script"]), int(memory) / 1e3
    targets = {
        f"a new site: {ratio:.2f} times the script's time (at most 2)": ratio <= 2,
        f"the worker's memory: {worker_mb:.0f} MB (under 400)": worker_mb < 400,
    }
    for line, met in targets.items():
        print("met   " if met else "MISSED", line)
    return 0 if all(targets.values()) else 1


def _sweep(partner: Partner, weather: str) -> None:
    outcome = partner.outcome(partner.sweep(weather), POLL_S)
    if outcome["status"] != "done":
        raise RuntimeError(outcome["error"])


def _ms(case: Callable[..., object], *arguments: object) -> float:
    start = time.perf_counter()
    case(*arguments)
    return 1000 * (time.perf_counter() - start)
