"""Fifty clients on the company set-up, with one worker and with two. It starts every server that it uses."""

import json
import os
import random
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from dataclasses import dataclass, field
from http.client import HTTPConnection, HTTPException
from statistics import quantiles
from tempfile import TemporaryDirectory

from tests.server import STRING_CHECK, Partner, wait_for
from tests.services import HOST, Company, absent_programs

CLIENTS = 50
WEB_PROCESSES = 2  # one for each core, as docs/deploy.md advises
SWEEPS = 1000
CHECKS_PER_SWEEP = 2
PACES_S = {"1 a second each": 1, "2 a second each": 0.5, "No pause": 0}
GIVE_UP_S = 240  # for each phase
ISSUE_TOKENS = f"""
from pvweb.accounts.models import Token, User
for number in range({CLIENTS}):
    print(Token.objects.issue(User.objects.create_user(f"client{{number}}")))
"""


@dataclass
class Outcome:
    check_ms: list[float] = field(default_factory=list)
    post_ms: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    runs: list[str] = field(default_factory=list)


class Client:
    """A user with a site of their own. It uses `http.client`, to leave the cores to the server."""

    def __init__(self, site: Company, number: int, key: str) -> None:
        self.port, self.random = site.port, random.Random(number)
        self.headers = {"Authorization": f"Token {key}", "Content-Type": "application/json"}
        with Partner(site, key) as partner:
            weather = partner.weather(50 + number / 20, 19)
        self.sweep = {"weather": weather, "arrays": [{"kwp": 5, "tilt": 35, "azimuth": 180}]}

    def work(self, outcome: Outcome, checks_per_sweep: int, pace_s: float) -> None:
        plan = ([True] + [False] * checks_per_sweep) * (SWEEPS // CLIENTS)
        self.random.shuffle(plan)
        start = time.monotonic() + self.random.uniform(0, pace_s)
        with closing(HTTPConnection(HOST, self.port, timeout=30)) as connection:
            for turn, is_sweep in enumerate(plan):
                time.sleep(max(0, start + turn * pace_s - time.monotonic()))
                if time.monotonic() > start + GIVE_UP_S:
                    return outcome.errors.append("out of time")
                try:
                    self._ask(connection, is_sweep, outcome)
                except (OSError, HTTPException, ValueError) as error:
                    outcome.errors.append(repr(error))
                    connection.close()

    def _ask(self, connection: HTTPConnection, is_sweep: bool, outcome: Outcome) -> None:
        route, body = ("sweeps", self.sweep) if is_sweep else ("string-checks", STRING_CHECK)
        start = time.perf_counter()
        connection.request("POST", f"/api/v1/{route}/", json.dumps(body).encode(), self.headers)
        response = connection.getresponse()
        answer = json.load(response)
        (outcome.post_ms if is_sweep else outcome.check_ms).append(1000 * (time.perf_counter() - start))
        if response.status == 202:
            outcome.runs.append(answer["id"])
        elif answer.get("verdict") != "fail":
            outcome.errors.append(f"{route}: {response.status}")


def _drive(clients: list[Client], checks_per_sweep: int, pace_s: float) -> Outcome:
    outcome = Outcome()
    with ThreadPoolExecutor(CLIENTS) as pool:
        list(pool.map(lambda client: client.work(outcome, checks_per_sweep, pace_s), clients))
    return outcome


def _ends(site: Company, outcome: Outcome) -> list[float]:
    """When each run that has a result was finished, once none is left waiting."""
    waiting = "SELECT 1 FROM sizing_run WHERE status IN ('queued', 'running') LIMIT 1"
    with site.postgres.connect() as database, suppress(TimeoutError):  # the rest count as lost
        wait_for(lambda: not database.execute(waiting).fetchone(), GIVE_UP_S, pause=0.5)
    done = "SELECT touched_at FROM sizing_run WHERE id = ANY(%s::uuid[]) AND result IS NOT NULL ORDER BY 1"
    return [row["touched_at"].timestamp() for row in site.postgres.query(done, outcome.runs)]


def _prefilled(site: Company, clients: list[Client], workers: int, faults: Counter[str]) -> float:
    """Sweeps a second, leaving out the first tenth, in which the workers start."""
    site.stop(*site.started[1:])
    outcome = _drive(clients, 0, 0)
    site.start_workers(workers)
    ends = _ends(site, outcome)
    faults.update(outcome.errors + ["lost run"] * (len(outcome.runs) - len(ends)))
    steady = ends[len(ends) // 10 :]
    return (len(steady) - 1) / (steady[-1] - steady[0])


def _mixed(site: Company, clients: list[Client], pace_s: float, faults: Counter[str]) -> str:
    start = time.time()
    outcome = _drive(clients, CHECKS_PER_SWEEP, pace_s)
    rate = len(outcome.check_ms + outcome.post_ms) / (time.time() - start)
    ends = _ends(site, outcome)
    lost = len(outcome.runs) - len(ends)
    faults.update(outcome.errors + ["lost run"] * lost)
    checks, posts = quantiles(outcome.check_ms, n=20), quantiles(outcome.post_ms, n=20)
    times = f"{checks[9]:.0f} ms | {checks[18]:.0f} ms | {posts[18]:.0f} ms"
    return f"{rate:.0f} | {times} | {len(ends) / (ends[-1] - start):.0f} | {len(outcome.errors)} | {lost}"


def main() -> int:
    if absent := absent_programs():
        print(f"This needs Redis and PostgreSQL installed; missing: {', '.join(absent)}.")
        return 1
    faults: Counter[str] = Counter()
    drained = {}
    print(f"{os.cpu_count()} cores, load average {os.getloadavg()[0]:.1f} at the start.\n")
    print("| Workers | Clients' pace | Requests/s | Check, median | Check, p95 | Sweep POST, p95 ", end="")
    print("| Sweeps done/s | Errors | Lost runs |\n" + "| --- " * 9 + "|")
    with TemporaryDirectory() as folder, Company(folder, web=("--processes", str(WEB_PROCESSES))) as site:
        keys = site.run("shell", "--no-imports", "-c", ISSUE_TOKENS).stdout.split()
        clients = [Client(site, number, key) for number, key in enumerate(keys)]
        for workers in (1, 2):
            drained[workers] = _prefilled(site, clients, workers, faults)
            for pace, pace_s in PACES_S.items():
                print(f"| {workers} | {pace} | {_mixed(site, clients, pace_s, faults)} |", flush=True)
    print(
        f"\nWith {SWEEPS:,} sweeps queued beforehand, one worker does {drained[1]:.0f} a second and two do "
        f"{drained[2]:.0f}: {drained[2] / drained[1]:.2f} times as many."
    )
    for fault, count in faults.items():
        print(f"FAILED: {count} x {fault}")
    return 1 if faults else 0
