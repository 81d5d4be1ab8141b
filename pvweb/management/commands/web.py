import os
from argparse import SUPPRESS
from typing import Any

from django.core.management import BaseCommand, CommandParser
from gunicorn.app.base import BaseApplication

from pvweb.wsgi import application

THREADS = 16


class Server(BaseApplication):
    def __init__(self, bind: str) -> None:
        self.bind = bind
        super().__init__()

    def load_config(self) -> None:
        options = {
            "bind": self.bind,
            "worker_class": "gthread",
            "threads": THREADS,
            "keepalive": 20,
            "graceful_timeout": 2,
            "loglevel": os.environ.get("PVWEB_LOG_LEVEL", "warning"),
            "control_socket_disable": True,
        }
        for name, value in options.items():
            if name in self.cfg.settings:  # older releases have no control socket
                self.cfg.set(name, value)

    def load(self) -> Any:
        return application


class Command(BaseCommand):
    help = "Run the site, without a worker. Run `pvweb setup` first."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--fd", type=int, help=SUPPRESS)  # the socket that `serve` has opened

    def handle(self, *, host: str, port: int, fd: int | None, **options: Any) -> None:
        Server(f"{host}:{port}" if fd is None else f"fd://{fd}").run()
