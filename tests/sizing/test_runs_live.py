"""Runs through real workers and brokers."""

import signal
import socket

import pytest
from redis import Redis

from tests.server import PATIENCE_S, Site

SUBMIT_FETCH = """
from pvweb.accounts.models import User
from sizing.models import Run
owner = User.objects.get(username="partner")
Run.objects.submit(owner=owner, kind="pvgis", inputs={"latitude": 50, "longitude": 20})
"""


def test_a_sweep_goes_through_redis_and_outlives_its_freezing(tmp_path, redis):
    address, server = redis
    with Site(tmp_path, REDIS_URL=address) as site, Redis.from_url(address) as client:
        partner = site.partner()
        weather = partner.weather()
        assert partner.outcome(partner.sweep(weather))["status"] == "done"
        assert client.info("commandstats")["cmdstat_lpush"]["calls"] >= 1
        assert not (tmp_path / "data" / "queue").exists()

        server.send_signal(signal.SIGSTOP)
        sweep = partner.sweep(weather)
        assert partner.get(f"sweeps/{sweep}/").json()["status"] == "queued"
        server.send_signal(signal.SIGCONT)
        assert partner.outcome(sweep)["status"] == "done"


def test_a_silent_pvgis_holds_up_no_sweep(tmp_path):
    with (
        socket.create_server(("127.0.0.1", 0)) as pvgis,
        Site(tmp_path, PVWEB_PVGIS_URL=f"http://127.0.0.1:{pvgis.getsockname()[1]}") as site,
    ):
        partner = site.partner()
        weather = partner.weather()
        assert site.run("shell", "-c", SUBMIT_FETCH).returncode == 0
        pvgis.settimeout(PATIENCE_S)
        call, _ = pvgis.accept()
        with call:
            assert partner.outcome(partner.sweep(weather))["status"] == "done"
            # The worker has not hung up, so it swept while it was waiting.
            call.setblocking(False)
            assert call.recv(65536).startswith(b"GET")
            with pytest.raises(BlockingIOError):
                call.recv(1)
        site.process.kill()  # a clean stop would wait for the fetch
