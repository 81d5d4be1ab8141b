"""The life of `pvweb serve`, on processes that these tests start."""

import os
import re
import signal
import socket

import requests

from tests.server import Site, family, processes, wait_for


def admin_signs_in(site, password):
    with requests.Session() as browser:
        browser.get(site.url + "/admin/login/")
        form = {
            "username": "admin",
            "password": password,
            "csrfmiddlewaretoken": browser.cookies["csrftoken"],
        }
        return browser.post(site.url + "/admin/login/?next=/admin/", form).url.endswith("/admin/")


def test_first_start_crash_and_second_start(tmp_path):
    site = Site(tmp_path)
    partner = site.partner()  # before there is any database
    with site:
        password = re.search(r"Admin password: (\S+)", site.output)[1]
        weather = partner.weather()
        os.kill(site.worker(), signal.SIGKILL)
        assert partner.outcome(partner.sweep(weather))["status"] == "done"

        members = family(site.process.pid).keys()
        sweep = partner.sweep(weather)
        site.process.kill()
        assert len(members) == 3
        wait_for(lambda: not members & processes().keys(), 20)
    with site:
        assert "password" not in site.output
        assert admin_signs_in(site, password)
        assert partner.outcome(sweep)["status"] == "done"

        members = family(site.process.pid).keys()
        site.process.send_signal(signal.SIGINT)
        assert site.process.wait(20) == 0
        wait_for(lambda: not members & processes().keys(), 20)
        assert "Traceback" not in site.output


def test_a_taken_port_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as other:
        port = other.getsockname()[1]
        done = Site(tmp_path).run("serve", "--port", str(port))
    assert done.returncode == 1
    assert f"Port {port} is already in use" in done.stderr
    assert "Traceback" not in done.stderr


def test_a_bad_setting_is_named(tmp_path):
    done = Site(tmp_path, PVWEB_API_RATE="lots").run("serve", "--port", "0")
    assert done.returncode == 1
    assert "PVWEB_API_RATE" in done.stderr
    assert "Traceback" not in done.stderr
