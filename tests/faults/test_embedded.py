"""Faults under `pvweb serve`, with no server beside it."""

import os
import signal

from tests.faults.trial import HELD_KWP, SETTINGS, let_go, starts
from tests.server import Site, family, processes, wait_for


def test_the_whole_server_is_killed_with_30_runs_queued(tmp_path):
    site = Site(tmp_path, **SETTINGS)
    with site:
        partner = site.partner()
        weather = partner.weather()
        held = partner.sweep(weather, HELD_KWP)
        wait_for(lambda: starts(site, held))
        runs = [partner.sweep(weather) for _ in range(30)]
        assert {partner.get(f"sweeps/{run}/").json()["status"] for run in runs} == {"queued"}
        members = family(site.process.pid).keys()
        site.process.send_signal(signal.SIGSTOP)
        for pid in members:
            os.kill(pid, signal.SIGKILL)
        site.process.kill()
        wait_for(lambda: not members & processes().keys())
    let_go(site, held)
    with site:
        assert {len(partner.outcome(run)["result"]["ratios"]) for run in [held, *runs]} == {161}
        assert [len(starts(site, run)) for run in [held, *runs]] == [2] + [1] * 30
