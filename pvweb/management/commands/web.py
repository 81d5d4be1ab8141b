import gc
import os
from argparse import SUPPRESS
from typing import Any

from django.core.management import BaseCommand, CommandParser
from gunicorn.app.base import BaseApplication

from pvweb.wsgi import application

THREADS = 16  # in each process, and each keeps a connection to the database


class Server(BaseApplication):
    def __init__(self, **options: Any) -> None:
        self.options = options
        super().__init__()

    def load_config(self) -> None:
        options = {
            "worker_class": "gthread",
            "threads": THREADS,
            "keepalive": 20,
            "loglevel": os.environ.get("PVWEB_LOG_LEVEL", "warning"),
            "control_socket_disable": True,
        }
        for name, value in (options | self.options).items():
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
        parser.add_argument("--processes", type=int, default=1, choices=range(1, 65), metavar="N")
        parser.add_argument("--fd", type=int, help=SUPPRESS)  # the socket that `serve` has opened

    def handle(self, *, host: str, port: int, processes: int, fd: int | None, **options: Any) -> None:
        gc.freeze()  # a full collection over the imported libraries would stall every request
        bind, grace_s = (f"{host}:{port}", 20) if fd is None else (f"fd://{fd}", 2)
        Server(bind=bind, workers=processes, graceful_timeout=grace_s).run()
