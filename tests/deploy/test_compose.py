import os
import re
import secrets
import time
import tomllib

import pytest
import requests

from tests.deploy.compose import ROOT, Compose, documented, read_services
from tests.pages import fields_of
from tests.server import Partner

SECRETS = {
    name: secrets.token_hex(32) for name in ("PVWEB_SECRET_KEY", "POSTGRES_PASSWORD", "REDIS_PASSWORD")
}
VARIABLES = SECRETS | {"PVWEB_HOSTS": "pv.example.com", "PVWEB_PVGIS_URL": ""}
PROXY = {"Host": "pv.example.com", "X-Forwarded-Proto": "https"}


@pytest.fixture(scope="module")
def compose(servers, tmp_path_factory):
    with Compose(tmp_path_factory.mktemp("compose"), VARIABLES | {"PVWEB_WEB_PROCESSES": "2"}) as compose:
        yield compose


@pytest.fixture(scope="module")
def partner(compose):
    partner = Partner(compose, compose.token("partner"))
    partner.headers.update(PROXY)
    return partner


@pytest.mark.parametrize("name", SECRETS)
def test_a_secret_has_no_default(name):
    with pytest.raises(KeyError, match=name):
        read_services(SECRETS | {name: ""})
    assert f"\n{name}=\n" in (ROOT / ".env.example").read_text()


def test_nothing_runs_as_root_or_shares_a_disk_or_is_open_to_the_world():
    assert re.findall(r"^USER (.*)", (ROOT / "Dockerfile").read_text(), re.M) == ["10001"]
    services = read_services(SECRETS)
    for name, service in services.items():
        is_server = name in ("postgres", "redis")
        assert (service.get("user"), "volumes" in service) == ((name, True) if is_server else (None, False))
    assert [port for service in services.values() for port in service.get("ports", ())] == [
        "127.0.0.1:8000:8000"
    ]


def test_every_setting_reaches_the_containers():
    source = "".join(path.read_text() for path in (ROOT / "pvweb").rglob("*.py"))
    read = set(re.findall(r'"(PVWEB_\w+)"', source)) - {"PVWEB_DATA_DIR", "PVWEB_DEBUG", "PVWEB_SUPERVISED"}
    given = read_services(SECRETS | dict.fromkeys(read, "x"))["web"]["environment"]
    assert {name for name in read if given.get(name) != "x"} == set()


def test_the_image_is_given_all_that_the_wheel_needs():
    build = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["hatch"]["build"]["targets"]["wheel"]
    let_in = set(re.findall(r"^!(.*)", (ROOT / ".dockerignore").read_text(), re.M))
    assert let_in == {*build["packages"], *build["force-include"], "pyproject.toml", "README.md"}


def test_the_deployment_check_is_clean(compose):
    done = compose.run("check", "--deploy", "--fail-level", "WARNING")
    assert (done.returncode, done.stdout) == (0, "System check identified no issues (0 silenced).\n"), (
        done.stderr
    )


def test_the_main_job_goes_through_redis_and_postgres(compose, partner):
    assert partner.outcome(partner.sweep(partner.weather()))["status"] == "done"
    assert partner.check_string() == "fail"
    assert compose.postgres.query("SELECT status FROM sizing_run") == [{"status": "done"}]
    assert {path.name for path in compose.folder.glob("data*/*")} == {"worker-alive"}


def test_the_first_administrator_signs_in_through_a_proxy(compose):
    login = f"{compose.url}/admin/login/"
    plain = requests.get(login, headers={"Host": PROXY["Host"]}, allow_redirects=False)
    assert plain.headers["Location"] == "https://pv.example.com/admin/login/"
    page = requests.get(login, headers=PROXY)
    password = re.search(r"Admin password: (\S+)", compose.output)[1]
    headers = PROXY | {"Origin": "https://pv.example.com", "Cookie": page.headers["Set-Cookie"].split(";")[0]}
    form = fields_of(page) | {"username": "admin", "password": password}
    answer = requests.post(login, form, headers=headers, allow_redirects=False)
    assert answer.status_code == 302
    assert {cookie.name: cookie.secure for cookie in answer.cookies} == {
        "csrftoken": True,
        "pvweb_session": True,
    }


def test_plain_http_is_served_only_on_request(compose):
    ask = "from django.test import Client; print(Client(SERVER_NAME='localhost').get('/').status_code)"
    env = read_services(VARIABLES | {"PVWEB_HTTPS": "false"})["web"]["environment"]
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(compose.env, "PVWEB_HTTPS", env["PVWEB_HTTPS"])
        assert compose.run("shell", "--no-imports", "-c", ask).stdout == "200\n"


def test_backup_and_restore_as_the_manual_gives_them(compose, partner):
    weather = partner.weather()
    kept = partner.outcome(partner.sweep(weather))
    compose.stop(*compose.workers)
    unfinished = partner.sweep(weather)
    assert compose.follow(documented("deploy.md", "Backing up"))
    later = partner.sweep(weather)

    dump = compose.folder / "pvweb.dump"
    whole = dump.read_bytes()
    dump.write_bytes(whole[:-2000])
    assert not compose.follow(documented("deploy.md", "Restoring"))
    assert partner.get(f"sweeps/{later}/").status_code == 200
    compose.postgres.query("DROP DATABASE restored")

    dump.write_bytes(whole)
    compose.postgres.query("DELETE FROM sizing_run")
    assert compose.follow(documented("deploy.md", "Restoring"))
    assert partner.outcome(kept["id"]) == kept
    assert partner.outcome(unfinished)["result"] == kept["result"]
    assert partner.get(f"sweeps/{later}/").status_code == 404


def test_each_health_check_can_fail(compose):
    """Last, because it ends the set-up."""
    worker = compose.workers[0]
    compose.stop(worker)
    os.utime(worker.data / "worker-alive", (time.time() - 31,) * 2)
    assert not compose.passes_check("worker", worker.data)
    compose.redis.stop()
    assert not compose.passes_check("redis") and compose.passes_check("web")
    compose.postgres.stop()
    assert not compose.passes_check("postgres") and not compose.passes_check("web")
