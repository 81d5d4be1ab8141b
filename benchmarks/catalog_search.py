"""Search over HTTP with the CEC modules loaded. Fails if any case takes 100 ms."""

import time
from functools import partial
from tempfile import TemporaryDirectory

import requests

from benchmarks.timing import best_ms
from tests.server import Site

LIMIT_MS = 100
SEARCHES = ("", "solar", "canadian cs6k 300", "no such panel")


def main() -> int:
    with TemporaryDirectory() as folder, Site(folder) as site:
        for attempt in ("first", "second"):
            start = time.perf_counter()
            site.run("load-cec-modules")
            print(f"load-cec-modules, {attempt} run: {time.perf_counter() - start:.1f} s")
        partner = site.partner()
        print(f"{partner.get('panels/').json()['count']} panels")
        places = {
            "API": partial(partner.get, "panels/"),
            "page": partial(requests.get, f"{site.url}/catalog/panels/"),
        }
        cases = {
            f"{place} {words!r}": partial(_fetch, get, words)
            for place, get in places.items()
            for words in SEARCHES
        }
        best = best_ms(cases, 15, time.perf_counter)
    for name, ms in best.items():
        print(f"{name:28}{ms:6.1f} ms")
    return int(max(best.values()) >= LIMIT_MS)


def _fetch(get: partial[requests.Response], words: str) -> None:
    get(params={"search": words}).raise_for_status()
