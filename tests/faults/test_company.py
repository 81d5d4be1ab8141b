"""Faults in the company set-up. Every server and worker here is started by these tests."""

import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest
import requests
from celery import Celery

from tests.faults.trial import DEADLY_KWP, HELD_KWP, SETTINGS, STUCK_KWP, let_go, starts
from tests.server import PATIENCE_S, STRING_CHECK, Partner, wait_for
from tests.services import Company


class Trouble(Company):
    def open(self):
        super().open()
        self.key, self.workers = self.token("partner"), []
        self.api = self.client()
        self.weather = self.api.weather()

    def client(self):
        return Partner(self, self.key)

    def keep_workers(self, count):
        self.workers = [worker for worker in self.workers if worker.poll() is None]
        self.stop(*self.workers[count:])
        self.workers = self.workers[:count] + self.start_workers(count - len(self.workers))

    def sweeps(self, count):
        return [self.api.sweep(self.weather) for _ in range(count)]

    def held(self, kwp=HELD_KWP):
        """A run that a worker is certainly in the middle of, and that worker."""
        run = self.api.sweep(self.weather, kwp)
        pid = wait_for(lambda: starts(self, run))[0]
        return run, next(process for process in self.started if process.pid == pid)

    def assert_done(self, *runs, tries=1):
        for run in runs:
            assert len(self.api.outcome(run)["result"]["ratios"]) == 161
            assert len(starts(self, run)) == tries

    def queued_messages(self):
        return self.redis.ask("LLEN", "calculate") + self.redis.ask("LLEN", "backlog")

    @contextmanager
    def checking_strings(self):
        """String checks go on throughout the block, and every one must be answered."""
        over = threading.Event()

        def check():
            with self.client() as client:
                verdicts = {client.check_string()}
                while not over.wait(0.05):
                    verdicts.add(client.check_string())
            return verdicts

        with ThreadPoolExecutor(1) as pool:
            checking = pool.submit(check)
            try:
                yield
            finally:
                over.set()
        assert checking.result() == {"fail"}


@pytest.fixture(scope="module")
def running(servers, tmp_path_factory):
    with Trouble(tmp_path_factory.mktemp("company"), **SETTINGS) as site:
        yield site


@pytest.fixture
def site(running):
    running.keep_workers(1)
    yield running
    unfinished = "SELECT 1 FROM sizing_run WHERE (result IS NULL) = (error IS NULL)"
    assert not running.postgres.query(unfinished), running.output[-3000:]


def test_redis_stops(site):
    with site.checking_strings():
        run, _ = site.held()
        before = site.sweeps(10)
        site.redis.stop()
        during = site.sweeps(10)
        let_go(site, run)
        site.assert_done(run)
        site.redis.start()
        site.assert_done(*before, *during)


def test_redis_freezes_under_more_requests_than_the_site_has_threads(site):
    def post(_):
        with site.client() as client:
            body = {"weather": site.weather, "arrays": [{"kwp": 5}]}
            return client.post("sweeps/", json=body, timeout=5).json()["id"]

    with site.checking_strings():
        site.redis.process.send_signal(signal.SIGSTOP)
        try:
            with ThreadPoolExecutor(40) as pool:
                runs = list(pool.map(post, range(40)))
            wait_for(lambda: "Timeout" in site.output)
            assert not any(starts(site, run) for run in runs)
        finally:
            site.redis.process.send_signal(signal.SIGCONT)
        site.assert_done(*runs)


def test_redis_is_emptied(site):
    with site.checking_strings():
        run, _ = site.held()
        runs = site.sweeps(30)
        wait_for(lambda: site.queued_messages() >= 20)
        site.redis.ask("FLUSHALL")
        let_go(site, run)
        site.assert_done(run, *runs, *site.sweeps(1))


def test_postgres_drops_its_connections(site):
    with site.checking_strings():
        run, _ = site.held()
        waiting = site.sweeps(5)
        for _ in range(3):
            assert wait_for(site.postgres.drop_connections)
            assert site.api.get(f"sweeps/{run}/").json()["status"] == "running"
        waiting += site.sweeps(5)
        let_go(site, run)
        site.assert_done(run, *waiting)


def test_a_string_check_outlives_a_drop_in_the_middle_of_its_query(site):
    blocked = "FROM pg_stat_activity WHERE wait_event_type = 'Lock'"
    with site.postgres.connect() as holder, ThreadPoolExecutor(1) as pool:
        with holder.transaction():
            holder.execute("LOCK accounts_token")
            check = pool.submit(site.api.check_string)
            wait_for(lambda: site.postgres.query(f"SELECT pg_terminate_backend(pid, 5000) {blocked}"))
        assert check.result() == "fail"


def test_postgres_restarts(site):
    run, worker = site.held()
    waiting = site.sweeps(5)
    site.postgres.stop()
    try:
        let_go(site, run)
        refusal = site.api.post("string-checks/", json=STRING_CHECK)
        assert (refusal.status_code, refusal.headers["Retry-After"]) == (503, "5")
        assert requests.get(site.url + "/healthz").status_code == 503
        wait_for(lambda: "raised unexpected: OperationalError" in site.output)
    finally:
        site.postgres.start()
    assert site.api.check_string() == "fail"
    site.assert_done(run, tries=2)
    site.assert_done(*waiting)
    assert worker.poll() is None


def test_one_users_long_queue_does_not_hold_up_another(site):
    other = site.partner("other")
    weather = other.weather()
    first, _ = site.held()
    early = site.sweeps(30)
    last = site.api.sweep(site.weather, HELD_KWP)
    wanted = other.sweep(weather)
    wait_for(lambda: site.queued_messages() >= 28)
    let_go(site, first)
    assert other.outcome(wanted)["status"] == "done"  # in order of arrival it would wait for `last`
    let_go(site, last)
    site.assert_done(*early, last)


def test_a_task_is_delivered_twice(site):
    site.keep_workers(2)
    run, _ = site.held()
    with Celery(broker=site.redis.url, set_as_current=False, fixups=[]) as app:
        app.send_task("sizing.tasks.calculate", [run], queue="calculate")
        site.assert_done(*site.sweeps(1))
        let_go(site, run)
        result = site.api.outcome(run)
        app.send_task("sizing.tasks.calculate", [run], queue="calculate")
    site.assert_done(*site.sweeps(1), run)
    assert site.api.outcome(run) == result


def test_a_worker_is_killed_mid_run(site):
    site.keep_workers(2)
    with site.checking_strings():
        run, worker = site.held()
        waiting = site.sweeps(10)
        worker.kill()
        worker.wait()
        let_go(site, run)
        site.assert_done(run, tries=2)
        site.assert_done(*waiting)


def test_a_worker_that_is_told_to_stop_finishes_its_run(site):
    run, worker = site.held()
    worker.terminate()
    waiting = site.sweeps(5)
    let_go(site, run)
    assert worker.wait(PATIENCE_S) == 0
    site.assert_done(run)
    site.keep_workers(1)
    site.assert_done(*waiting)


def test_a_run_that_keeps_killing_its_worker_is_given_up(site):
    site.keep_workers(4)
    with site.checking_strings():
        run = site.api.sweep(site.weather, DEADLY_KWP)
        innocent = site.sweeps(5)
        assert "given up" in site.api.outcome(run)["error"]
        site.assert_done(*innocent)
    assert len(starts(site, run)) == 3
    assert [worker.poll() for worker in site.workers].count(None) == 1


def test_a_run_cannot_hold_a_worker_for_ever(site):
    site.keep_workers(0)
    worker = site.start("worker", env=site.env | {"PVWEB_RUN_TIME_LIMIT_S": "1"})
    assert "more than 1 s" in site.api.outcome(site.api.sweep(site.weather, HELD_KWP))["error"]
    stuck, _ = site.held(STUCK_KWP)
    assert worker.wait(PATIENCE_S) == 1
    let_go(site, stuck)
    site.keep_workers(1)
    site.assert_done(stuck, tries=2)
