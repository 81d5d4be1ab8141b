"""docker-compose.yml's own commands and settings, run as plain processes on loopback."""

import re
import subprocess
import sys
from pathlib import Path

import yaml

from tests.server import PATIENCE_S, wait_for
from tests.services import HOST, PATH, Company, Postgres, Redis

ROOT = Path(__file__).parents[2]
_VARIABLE = re.compile(r"\$\$|\$\{(\w+):([-?])([^}]*)\}")


def read_services(variables):
    """With `${NAME:-default}`, `${NAME:?complaint}` and empty entries filled in as Compose documents them."""

    def value(found):
        if found[0] == "$$":
            return "$"
        if not variables.get(found[1]) and found[2] == "?":
            raise KeyError(found[1])
        return variables.get(found[1]) or found[3]

    services = yaml.safe_load(_VARIABLE.sub(value, (ROOT / "docker-compose.yml").read_text()))["services"]
    for service in services.values():
        given = {name: value or variables.get(name) for name, value in service["environment"].items()}
        service["environment"] = {name: value for name, value in given.items() if value is not None}
    return services


def documented(page, heading):
    """The first shell block under a heading of the manual."""
    text = (ROOT / "docs" / page).read_text()
    return re.search(rf"^#+ {heading}\n.*?```sh\n(.*?)```", text, re.M | re.S)[1]


class Compose(Company):
    def __init__(self, folder, variables):
        super().__init__(folder)
        self.services = read_services(variables)
        self.base = {"PATH": f"{Path(sys.executable).parent}:{PATH}", "HOME": str(folder)}

    def open(self):
        login = self.services["postgres"]["environment"]
        postgres = Postgres(login["POSTGRES_USER"], login["POSTGRES_PASSWORD"], login["POSTGRES_DB"])
        self.postgres = self._stack.enter_context(postgres)
        self.redis = self._stack.enter_context(Redis(self.folder, self.services["redis"]["command"]))
        self.env = self._environment("web") | {"PVWEB_DATA_DIR": str(self.folder / "data")}
        self.up()

    def _local(self, text):
        """Containers' names and ports become this machine's."""
        ports = {"5432": self.postgres.port, "6379": self.redis.port, "8000": self.port}
        text = re.sub(r"(?<=@)(postgres|redis)(?=:)|0\.0\.0\.0", HOST, text)
        return re.sub(r"\b(5432|6379|8000)\b", lambda found: str(ports[found[0]]), text)

    def _environment(self, name):
        return self.base | {
            key: self._local(text) for key, text in self.services[name]["environment"].items()
        }

    def _launch(self, name):
        program, *arguments = map(self._local, self.services[name]["command"])
        assert program == "pvweb"
        return self.start(*arguments, env=self._environment(name))

    def up(self):
        assert self.passes_check("postgres") and self.passes_check("redis")
        assert self._launch("setup").wait(PATIENCE_S) == 0, self.output
        self.site = self._launch("web")
        self.workers = [self._launch("worker") for _ in range(self.services["worker"]["deploy"]["replicas"])]
        wait_for(lambda: self.passes_check("web"), pause=0.5)
        wait_for(lambda: all(self.passes_check("worker", worker.data) for worker in self.workers), pause=0.2)

    def passes_check(self, name, data=None):
        kind, *command = map(self._local, self.services[name]["healthcheck"]["test"])
        env = self._environment(name) | {"PVWEB_DATA_DIR": str(data)}
        return (
            subprocess.run(command, shell=kind == "CMD-SHELL", env=env, capture_output=True).returncode == 0
        )

    def follow(self, script):
        """Do the manual's `docker compose` lines in turn. False if one fails."""
        postgres = self.postgres
        env = self.base | {"PGHOST": HOST, "PGPORT": str(postgres.port), "PGPASSWORD": postgres.password}
        for line in map(str.strip, script.split("&&")):
            if line == "docker compose stop web worker":
                self.stop(self.site, *self.workers)
            elif line == "docker compose up --detach":
                self.up()
            else:
                _, command = line.split("docker compose exec -T postgres ")
                if subprocess.run(command, shell=True, env=env, cwd=self.folder).returncode:
                    return False
        return True
