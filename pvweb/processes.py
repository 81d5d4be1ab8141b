"""The processes that `pvweb serve` keeps alive, and that never outlive it."""

import logging
import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress

logger = logging.getLogger(__name__)

SUPERVISED = "PVWEB_SUPERVISED"
RESTART_GAP_S = 5  # between starts, so that a process that cannot start does not spin
STOP_GRACE_S = 5


class Child:
    """A `pvweb` command in a process group of its own."""

    def __init__(self, *arguments: str, pass_fds: tuple[int, ...] = ()) -> None:
        self.arguments, self.pass_fds = arguments, pass_fds
        self._start()

    def _start(self) -> None:
        self.started = time.monotonic()
        self.process = subprocess.Popen(
            # -P: a folder named like one of our packages, where the user happens to stand, is not imported.
            [sys.executable, "-P", "-m", "pvweb", *self.arguments],
            stdin=subprocess.PIPE,
            env=os.environ | {SUPERVISED: "1"},
            pass_fds=self.pass_fds,
            start_new_session=True,
        )

    @property
    def ended(self) -> bool:
        return self.process.poll() is not None

    def revive(self) -> None:
        if self.ended and time.monotonic() - self.started > RESTART_GAP_S:
            logger.warning(
                "%s ended with status %s: starting it again", self.arguments[0], self.process.poll()
            )
            self.kill()
            self._start()

    def kill(self) -> None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.communicate()


def stop(children: list[Child]) -> None:
    for child in children:
        child.process.terminate()
    deadline = time.monotonic() + STOP_GRACE_S
    for child in children:
        with suppress(subprocess.TimeoutExpired):
            child.process.wait(max(0, deadline - time.monotonic()))
        child.kill()


def end_with_supervisor() -> None:
    """In a child: standard input is a pipe that closes when the supervisor dies, even by `kill -9`."""

    def watch() -> None:
        os.read(0, 1)
        os.killpg(0, signal.SIGKILL)

    if os.environ.pop(SUPERVISED, None):
        threading.Thread(target=watch, daemon=True).start()
