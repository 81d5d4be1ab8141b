"""Real `pvweb serve` processes on loopback, for tests and benchmarks."""

import os
import re
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import requests

# CI points this at a wheel that it has installed elsewhere.
PVWEB = [os.environ["PVWEB_COMMAND"]] if "PVWEB_COMMAND" in os.environ else [sys.executable, "-m", "pvweb"]
PATIENCE_S = 90
STRING_CHECK = {
    "panel": {
        "p_mp_w": 250,
        "v_oc_v": 37.89,
        "v_mp_v": 30.15,
        "i_sc_a": 8.61,
        "i_mp_a": 8.29,
        "beta_voc_pct": -0.3,
    },
    "inverter": {
        "ac_rated_w": 1500,
        "dc_max_v": 450,
        "mppt_min_v": 175,
        "mppt_max_v": 450,
        "mppts": [{"i_max_a": 13, "i_sc_max_a": 16, "string_inputs": 1}],
    },
    "temperatures": {"zone": "III"},
    "strings": [{"mppt": 1, "panels": 11, "parallel": 1}],
}


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_for(condition, seconds=PATIENCE_S, pause=0.05):
    """The first true value of `condition()`."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"still waiting after {seconds} s")
        time.sleep(pause)
    return value


def processes():
    """Each live process's id, with its parent's and its command line."""
    listing = subprocess.check_output(["ps", "-axww", "-o", "pid=,ppid=,stat=,args="], text=True)
    rows = [line.split(None, 3) for line in listing.splitlines()]
    return {int(pid): (int(parent), command) for pid, parent, state, command in rows if state[0] != "Z"}


def family(pid):
    children = {child: command for child, (parent, command) in processes().items() if parent == pid}
    return children | {pid: command for child in children for pid, command in family(child).items()}


class Site:
    """`with Site(folder, REDIS_URL=...) as site:` serves from a scratch folder, with PVGIS off."""

    def __init__(self, folder, **settings):
        self.folder = Path(folder)
        ours = ("PVWEB_", "DJANGO_", "DATABASE_URL", "REDIS_URL")
        self.env = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        self.env |= {"PVWEB_DATA_DIR": str(self.folder / "data"), "PVWEB_PVGIS_URL": "", **settings}
        self._log = self.folder / "serve.log"

    def __enter__(self):
        with self._log.open("w") as log:
            self.process = subprocess.Popen(
                [*PVWEB, "serve", "--port", "0"], env=self.env, cwd=self.folder, stdout=log, stderr=log
            )
        try:
            self.url = wait_for(self._address)  # with no slash at the end
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *error):
        self.process.terminate()
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(20)
        self.process.kill()

    def _address(self):
        assert self.process.poll() is None, self.output
        found = re.search(r"ready at (http://[\d.:]+)/", self.output)
        return found and found[1]

    @property
    def output(self):
        """What the latest start has printed."""
        return self._log.read_text()

    def worker(self):
        """The worker's process id."""
        (pid,) = [pid for pid, command in family(self.process.pid).items() if command.endswith("worker")]
        return pid

    def run(self, *arguments):
        """Another `pvweb` command on the same data."""
        return subprocess.run(
            [*PVWEB, *arguments],
            env=self.env,
            cwd=self.folder,
            capture_output=True,
            text=True,
            timeout=PATIENCE_S,
        )

    def token(self, name, staff=False):
        done = self.run("token", name, *["--staff"] * staff)
        assert done.returncode == 0, done.stderr
        return done.stdout.splitlines()[-1]

    def partner(self, name="partner"):
        return Partner(self, self.token(name))


class Partner(requests.Session):
    """An API client that takes addresses relative to /api/v1/."""

    def __init__(self, site, token):
        super().__init__()
        self.site, self.trust_env = site, False
        self.headers["Authorization"] = f"Token {token}"

    def request(self, method, url, **kwargs):
        return super().request(method, f"{self.site.url}/api/v1/{url}", **{"timeout": PATIENCE_S, **kwargs})

    def create(self, url, **body):
        response = self.post(url, json=body)
        assert response.status_code in (201, 202), response.text
        return response.json()["id"]

    def weather(self, latitude=52.41, longitude=16.93):
        return self.create("weather/", source="built-in", latitude=latitude, longitude=longitude)

    def sweep(self, weather, kwp=5):
        return self.create("sweeps/", weather=weather, arrays=[{"kwp": kwp, "tilt": 35, "azimuth": 180}])

    def outcome(self, sweep, pause=0.05):
        """The sweep, once it is done or has failed."""

        def ended():
            body = self.get(f"sweeps/{sweep}/").json()
            return body["status"] in ("done", "failed") and body

        return wait_for(ended, pause=pause)

    def check_string(self):
        """The verdict on eleven panels that reach 473 V on a 450 V inverter."""
        response = self.post("string-checks/", json=STRING_CHECK)
        assert response.status_code == 200, response.text
        return response.json()["verdict"]
