"""A Redis, a PostgreSQL and separate pvweb processes, all started here on free loopback ports."""

import os
import pwd
import shutil
import signal
import socket
import subprocess
import tempfile
from contextlib import ExitStack, suppress
from pathlib import Path

import psycopg
import redis
import requests
from psycopg.rows import dict_row

from tests.server import PATIENCE_S, PVWEB, Site, free_port, wait_for

HOST = "127.0.0.1"
# Debian keeps PostgreSQL's server programs off PATH.
_VERSIONS = sorted(Path("/usr/lib/postgresql").glob("*/bin"), key=lambda path: -float(path.parent.name))
PATH = os.pathsep.join([*map(str, _VERSIONS), os.environ["PATH"]])


def absent_programs():
    return [name for name in ("redis-server", "initdb") if not shutil.which(name, path=PATH)]


def _accepts(port):
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0


class Redis:
    def __init__(self, folder, command=("redis-server", "--save", "")):
        self.port, self.folder, self.command = free_port(), folder, command
        self.url = f"redis://{HOST}:{self.port}/0"

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *error):
        self.stop()

    def start(self):
        command = [*self.command, "--bind", HOST, "--port", str(self.port)]
        self.process = subprocess.Popen(command, cwd=self.folder, stdout=subprocess.DEVNULL)
        wait_for(lambda: _accepts(self.port))

    def stop(self):
        self.process.kill()
        self.process.wait()

    def ask(self, *command):
        with redis.Redis.from_url(self.url) as client:
            return client.execute_command(*command)


class Postgres:
    """A new cluster. It refuses to run as root, and no other user may enter pytest's folders."""

    def __init__(self, user="pvweb", password="trial", name="pvweb"):
        self.port, self.user, self.password, self.name = free_port(), user, password, name
        self.url = f"postgres://{user}:{password}@{HOST}:{self.port}/{name}"

    def __enter__(self):
        self.folder = Path(tempfile.mkdtemp(prefix="pvweb-postgres-"))
        self.options = {"cwd": self.folder, "env": {"PATH": PATH}, "stdout": subprocess.DEVNULL}
        if os.geteuid() == 0:
            nobody = pwd.getpwnam("nobody")
            os.chown(self.folder, nobody.pw_uid, nobody.pw_gid)
            self.options |= {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
        (self.folder / "password").write_text(self.password)
        (self.folder / "password").chmod(0o644)
        create = ["initdb", "data", "--no-sync", "-E", "UTF8", "-A", "scram-sha-256", "--pwfile", "password"]
        subprocess.run([*create, "-U", self.user], check=True, **self.options)
        self.start()
        self.query(f"CREATE DATABASE {self.name}", database="postgres")
        return self

    def __exit__(self, *error):
        self.stop()
        shutil.rmtree(self.folder)

    def start(self):
        command = ["postgres", "-D", "data", "-h", HOST, "-p", str(self.port), "-k", str(self.folder)]
        self.process = subprocess.Popen(command, stderr=subprocess.DEVNULL, **self.options)
        wait_for(self._answers)

    def stop(self):
        self.process.send_signal(signal.SIGINT)
        self.process.wait(PATIENCE_S)

    def _answers(self):
        assert self.process.poll() is None, "PostgreSQL did not start"
        with suppress(psycopg.OperationalError):
            return self.query("SELECT 1", database="postgres")

    def connect(self, database=None):
        login = {"user": self.user, "password": self.password, "dbname": database or self.name}
        return psycopg.connect(host=HOST, port=self.port, autocommit=True, row_factory=dict_row, **login)

    def query(self, sql, *values, database=None):
        with self.connect(database) as connection:
            cursor = connection.execute(sql, values or None)
            return cursor.fetchall() if cursor.description else None

    def drop_connections(self):
        """How many there were."""
        others = "datname = current_database() AND pid <> pg_backend_pid()"
        return len(self.query(f"SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE {others}"))


class Company(Site):
    """`pvweb web` on a Redis and a PostgreSQL of its own. No two of its processes share a data folder."""

    def __init__(self, folder, web=(), **settings):
        super().__init__(folder, PVWEB_SECRET_KEY="for this trial only", **settings)
        self.web, self.started, self._stack = web, [], ExitStack()
        self.port = free_port()
        self.url = f"http://{HOST}:{self.port}"

    def __enter__(self):
        try:
            self.open()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *error):
        self.stop(*self.started)
        self._stack.close()

    def open(self):
        self.redis = self._stack.enter_context(Redis(self.folder))
        self.postgres = self._stack.enter_context(Postgres())
        self.env |= {"REDIS_URL": self.redis.url, "DATABASE_URL": self.postgres.url}
        self.start("web", "--port", str(self.port), *self.web)
        done = self.run("setup")
        assert done.returncode == 0, done.stderr
        wait_for(self.is_healthy)

    def is_healthy(self):
        with suppress(requests.ConnectionError):
            return requests.get(f"{self.url}/healthz", timeout=PATIENCE_S).ok

    def start(self, *arguments, env=None):
        data = self.folder / f"data-{len(self.started)}"
        env = (env or self.env) | {"PVWEB_DATA_DIR": str(data)}
        with self._log.open("a") as log:
            process = subprocess.Popen(
                [*PVWEB, *arguments], env=env, cwd=self.folder, stdout=log, stderr=log, process_group=0
            )
        process.data = data
        self.started.append(process)
        return process

    def start_workers(self, count=1):
        workers = [self.start("worker") for _ in range(count)]
        wait_for(lambda: all(w.poll() is not None or (w.data / "worker-alive").exists() for w in workers))
        return workers

    def stop(self, *processes):
        for process in processes:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
