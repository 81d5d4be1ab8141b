"""Sweeps that note each start in the site's folder, and misbehave if their array has a certain size."""

import os
import signal
import time
from pathlib import Path

from django.apps import AppConfig

HELD_KWP = 101  # waits until the test lets it go
DEADLY_KWP = 102  # kills its worker
STUCK_KWP = 103  # deaf to signals, like a loop in compiled code

SETTINGS = {"DJANGO_SETTINGS_MODULE": "tests.faults.settings", "PYTHONPATH": str(Path(__file__).parents[2])}


def starts(site, run):
    """The process id of the worker at each start of a run."""
    path = site.folder / f"{run}.starts"
    return [int(pid) for pid in path.read_text().split()] if path.exists() else []


def let_go(site, run):
    (site.folder / f"{run}.go").touch()


def _misbehave(run):
    with Path(f"{run.pk}.starts").open("a") as file:
        print(os.getpid(), file=file)
    kwp = run.inputs["arrays"][0]["kwp"]
    if kwp == DEADLY_KWP:
        os.kill(os.getpid(), signal.SIGKILL)
    if kwp == STUCK_KWP:
        signal.signal(signal.SIGALRM, signal.SIG_IGN)
    while kwp in (HELD_KWP, STUCK_KWP) and not Path(f"{run.pk}.go").exists():
        time.sleep(0.02)


class Trial(AppConfig):
    name = "tests.faults"

    def ready(self):
        from sizing.jobs import JOBS, sweep

        JOBS["sweep"] = lambda run, progress: _misbehave(run) or sweep(run, progress)
