import errno
import signal
import socket
import time
from contextlib import closing
from http.client import HTTPConnection, HTTPException
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser, call_command
from django.db import connections

from pvweb.processes import Child, stop

HOST = "127.0.0.1"
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


class Command(BaseCommand):
    help = "Set up, then run the site and a worker on 127.0.0.1."
    requires_system_checks = []
    stopping = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="8000 by default; 0 picks a free one")

    def handle(self, *, port: int, **options: Any) -> None:
        # Held here, so that requests wait rather than fail while the site starts or restarts.
        with _listen(port) as listener:
            self.stdout.write(f"Starting pvweb, with its data in {settings.DATA_DIR}")
            self.stdout.flush()
            call_command("setup")
            connections.close_all()
            for number in STOP_SIGNALS:
                if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # nohup
                    signal.signal(number, self._ask_to_stop)
            web = Child("web", "--fd", str(listener.fileno()), pass_fds=(listener.fileno(),))
            children = [web, Child("worker")]
            try:
                self._announce(web, listener.getsockname()[1])
                self._supervise(children)
            finally:
                stop(children)

    def _ask_to_stop(self, *args: Any) -> None:
        self.stopping = True

    def _announce(self, web: Child, port: int) -> None:
        while not self.stopping:
            if _answers(port):
                self.stdout.write(f"pvweb is ready at http://{HOST}:{port}/ (Ctrl-C stops it)")
                return self.stdout.flush()
            if web.ended:
                raise CommandError("The site did not start. Its messages are above.")
            time.sleep(0.05)

    def _supervise(self, children: list[Child]) -> None:
        while not self.stopping:
            for child in children:
                child.revive()
            time.sleep(0.25)


def _listen(port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise CommandError("The port must be from 0 to 65535.")
    try:
        return socket.create_server((HOST, port), backlog=2048)
    except OSError as error:
        cause = "is already in use" if error.errno == errno.EADDRINUSE else "is not open to this user"
        advice = "Choose another with `pvweb serve --port N` or `make run PORT=N`."
        raise CommandError(f"Port {port} {cause}. {advice}") from None


def _answers(port: int) -> bool:
    try:
        with closing(HTTPConnection(HOST, port, timeout=2)) as connection:
            connection.request("GET", "/healthz")
            return connection.getresponse().status == 200
    except (OSError, HTTPException):
        return False
