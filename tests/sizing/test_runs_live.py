"""Runs through a real worker."""

import socket

import pytest

from tests.server import PATIENCE_S, Site

SUBMIT_FETCH = """
from pvweb.accounts.models import User
from sizing.models import Run
owner = User.objects.get(username="partner")
Run.objects.submit(owner=owner, kind="pvgis", inputs={"latitude": 50, "longitude": 20})
"""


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
